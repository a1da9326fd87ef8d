import {
  inParts,
  minutes,
  RULE_EFFECTS,
  RULE_MOMENTS,
  type RuleEffect,
  type Scenario,
} from '@standplan/domain';
import fc from 'fast-check';
import { between, evenly, rarely, withoutFaults } from './arbitraries';
import { at } from './builders';

type Extension = (scenario: Scenario) => fc.Arbitrary<Scenario>;

const namesOf = ({ stands }: Scenario) => stands.map(({ name }) => name);
const eachOf = <T, U>(items: readonly T[], of: (item: T) => fc.Arbitrary<U>) =>
  fc.tuple(...items.map(of));

const arbitraryPeriod = ({ stays }: Scenario) =>
  fc
    .tuple(
      between(0, Math.max(0, ...stays.map(({ offBlock }) => offBlock - at(0)))),
      evenly(1, 20, 60),
    )
    .map(([from, length]) => ({ from: at(from), until: at(from + length) }));

const arbitraryClosures = (scenario: Scenario) =>
  fc.array(
    arbitraryPeriod(scenario).map((period) => ({ ...period, reason: 'works' })),
    { maxLength: 2 },
  );

/** Every third stay is made long enough to tow. */
const tows: Extension = (scenario) =>
  fc.tuple(evenly(0, 0.3, 0.3, 2), evenly(5, 20)).map(([weight, onStand]) => ({
    ...scenario,
    stays: scenario.stays.map((stay, index) =>
      index % 3 === 0 ? { ...stay, offBlock: minutes(stay.offBlock + 75) } : stay,
    ),
    rules: {
      ...scenario.rules,
      towAfterMinutes: minutes(70),
      towArrivalMinutes: minutes(onStand),
      towDepartureMinutes: minutes(10),
    },
    weights: { ...scenario.weights, tows: weight },
  }));

const closures: Extension = (scenario) =>
  eachOf(scenario.stands, (stand) =>
    arbitraryClosures(scenario).map((closed) => ({ ...stand, closures: closed })),
  ).map((stands) => ({ ...scenario, stands }));

const sizeLimits: Extension = (scenario) =>
  eachOf(scenario.stands, (stand) =>
    fc
      .array(
        fc.record({
          stand: evenly(...namesOf(scenario)),
          fromSize: between(3, 5),
          maxSize: between(1, 4),
        }),
        { minLength: 1, maxLength: 2 },
      )
      .map((limits) => ({
        ...stand,
        sizeLimits: limits.filter((limit) => limit.stand !== stand.name),
      })),
  ).map((stands) => ({ ...scenario, stands }));

const plannerRules: Extension = (scenario) =>
  fc
    .array(
      fc.record({
        name: evenly('one', 'another'),
        effect: evenly<RuleEffect>(...RULE_EFFECTS, 'allow'),
        stands: fc.subarray(namesOf(scenario), { minLength: 1 }),
        weight: evenly(0, 0.7, 5),
        when: fc.record({
          airlines: evenly<string[]>([], ['x'], ['Y']),
          sizes: rarely(fc.constant<number[]>([3, 4]), []),
          periods: fc.array(arbitraryPeriod(scenario), { maxLength: 1 }),
          moment: evenly(...RULE_MOMENTS),
        }),
      }),
      { minLength: 1, maxLength: 4 },
    )
    .map((rules) => ({ ...scenario, plannerRules: rules }));

/** In parts, each with a stand of its own, as a replan has them. */
const publishedStands: Extension = (scenario) =>
  fc
    .tuple(
      eachOf(inParts(scenario).stays, (stay) =>
        fc
          .tuple(evenly(undefined, ...namesOf(scenario)), rarely(fc.boolean(), false))
          .map(([publishedStand, held]) => ({
            ...stay,
            publishedStand,
            pinnedStand: stay.pinnedStand ?? (held ? publishedStand : undefined),
          })),
      ),
      evenly(0.4, 10, 100),
    )
    .map(([stays, changes]) => ({
      ...scenario,
      stays,
      rules: { ...scenario.rules, towAfterMinutes: undefined },
      weights: { ...scenario.weights, changes },
    }));

const EXTENSIONS = { tows, closures, sizeLimits, plannerRules, publishedStands };
export type ApronRule = keyof typeof EXTENSIONS;
export const APRON_RULES = Object.keys(EXTENSIONS) as ApronRule[];

/** Scenarios that also use these rules. */
export const withApronRules = (
  scenarios: fc.Arbitrary<Scenario>,
  rules: readonly ApronRule[] = APRON_RULES,
) => rules.reduce((made, rule) => made.chain(EXTENSIONS[rule]), scenarios).map(withoutFaults);
