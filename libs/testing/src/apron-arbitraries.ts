import {
  inParts,
  metres,
  minutes,
  RULE_EFFECTS,
  RULE_MOMENTS,
  type RuleEffect,
  type Scenario,
} from '@standplan/domain';
import fc from 'fast-check';
import { between, evenly, rarely, withoutFaults } from './arbitraries';
import { at, layoutOf } from '@standplan/fixtures';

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
    fc
      .tuple(arbitraryPeriod(scenario), evenly(false, false, true))
      .map(([period, arrivalsOnly]) => ({ ...period, reason: 'works', arrivalsOnly })),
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
          maxSize: evenly(1, 2, 3, 4, 12),
          fromWingspan: evenly(undefined, undefined, metres(34)),
          fromTypes: rarely(fc.constant<string[]>(['B*']), []),
          maxWingspan: evenly(undefined, undefined, metres(29)),
          onlyTypes: rarely(fc.constant<string[]>(['320']), []),
          denyTypes: rarely(fc.constant<string[]>(['ODD']), []),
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
          flights: rarely(evenly<string[]>(['IN*'], ['OUT?']), []),
          sizes: rarely(fc.constant<number[]>([3, 4]), []),
          periods: fc.array(arbitraryPeriod(scenario), { maxLength: 1 }),
          moment: evenly(...RULE_MOMENTS),
        }),
      }),
      { minLength: 1, maxLength: 4 },
    )
    .map((rules) => ({ ...scenario, plannerRules: rules }));

/** Each flight has a terminal and needs of its own, and some are missing or cancelled. */
const flights: Extension = (scenario) =>
  eachOf(scenario.stays, (stay) => {
    const flight = (prefix: string) =>
      fc.record({
        number: fc.constant(prefix + stay.id.slice(1)),
        terminal: evenly(undefined, undefined, 'T', 'U'),
        needs: evenly<string[]>([], [], ['customs']),
        cancelled: rarely(fc.boolean(), false),
      });
    return fc
      .tuple(fc.option(flight('IN'), { nil: undefined }), flight('OUT'))
      .map(([arrival, departure]) => {
        const needs = [...new Set([...(arrival?.needs ?? []), ...departure.needs])];
        return { ...stay, arrival, departure, needs };
      });
  }).map((stays) => ({ ...scenario, stays }));

const lengths: Extension = (scenario) =>
  fc
    .tuple(
      eachOf(scenario.stands, (stand) =>
        evenly(undefined, metres(35), metres(40)).map((maxLength) => ({ ...stand, maxLength })),
      ),
      eachOf(scenario.stays, (stay) =>
        evenly(undefined, metres(35), metres(41)).map((length) => ({ ...stay, length })),
      ),
    )
    .map(([stands, stays]) => ({ ...scenario, stands, stays }));

const timings: Extension = (scenario) => {
  const some = (...values: number[]) => evenly(undefined, ...values.map(minutes));
  const timing = fc.record({
    when: evenly({}, { airlines: ['X'] }, { sizes: [4, 5] }),
    stands: fc.option(fc.subarray(namesOf(scenario), { minLength: 1 }), {
      nil: undefined,
      freq: 2,
    }),
    minGapMinutes: some(0, 10, 25, 40),
    towAfterMinutes: rarely(some(60, 100), undefined),
    towArrivalMinutes: rarely(some(5, 30), undefined),
    towDepartureMinutes: rarely(some(5, 30), undefined),
    towMinutes: rarely(some(5, 20), undefined),
  });
  return fc
    .array(timing, { minLength: 1, maxLength: 3 })
    .map((rows) => ({ ...scenario, timings: rows }));
};

/** The long stays begin together, so that their tows want the one tug at once. */
const oneTug: Extension = (scenario) =>
  evenly(0, 5, 15).map((apart) => ({
    ...scenario,
    stays: scenario.stays.map((stay, index) => {
      const onBlock = at(index * (apart / 5));
      return index % 3 === 0
        ? { ...stay, onBlock, offBlock: minutes(onBlock + stay.offBlock - stay.onBlock) }
        : stay;
    }),
    rules: { ...scenario.rules, maxTowsAtOnce: 1 },
  }));

const periodPins: Extension = (scenario) => {
  const pin = evenly(undefined, undefined, ...namesOf(scenario));
  return eachOf(scenario.stays, (stay) =>
    fc
      .record({ arrival: pin, parking: rarely(pin, undefined), departure: pin })
      .map((pins) =>
        stay.offBlock - stay.onBlock > 75 && Object.values(pins).some(Boolean)
          ? { ...stay, pins, pinnedStand: undefined }
          : stay,
      ),
  ).map((stays) => ({ ...scenario, stays }));
};

/** The stands lie along one taxiway, of which some stretches close. */
const closedWays: Extension = (scenario) => {
  const names = namesOf(scenario);
  const { nodes, edges } = layoutOf(
    ...names.flatMap((name) => [`IN>${name} 100`, `${name}>OUT 100`]),
    ...names.slice(1).map((name, index) => `${names[index]}-${name} 100`),
  );
  return eachOf(edges, (edge) =>
    arbitraryPeriod(scenario).map((period) =>
      edge.oneWay ? edge : { ...edge, closures: [{ ...period, reason: '' }] },
    ),
  ).map((closing) => ({ ...scenario, layout: { nodes, edges: closing } }));
};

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
      rules: inParts(scenario).rules,
      timings: inParts(scenario).timings,
      weights: { ...scenario.weights, changes },
    }));

const EXTENSIONS = {
  tows,
  oneTug,
  flights,
  lengths,
  timings,
  periodPins,
  closedWays,
  closures,
  sizeLimits,
  plannerRules,
  publishedStands,
};
export type ApronRule = keyof typeof EXTENSIONS;
export const APRON_RULES = Object.keys(EXTENSIONS) as ApronRule[];
/** Those that leave the stays whole. */
export const PLANNING_RULES = APRON_RULES.filter((rule) => rule !== 'publishedStands');

/** Scenarios that also use these rules. */
export const withApronRules = (
  scenarios: fc.Arbitrary<Scenario>,
  rules: readonly ApronRule[] = APRON_RULES,
) => rules.reduce((made, rule) => made.chain(EXTENSIONS[rule]), scenarios).map(withoutFaults);
