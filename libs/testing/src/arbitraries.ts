import {
  metres,
  minutes,
  OPTIONAL_WEIGHTS,
  Random,
  standProblemFaults,
  standsOpenTo,
  periodOf,
  wholeId,
  type Plan,
  TERM_NAMES,
  type Combination,
  type Layout,
  type Scenario,
} from '@standplan/domain';
import fc from 'fast-check';
import { layoutOf, scenarioOf, stand, stay } from '@standplan/fixtures';

/** Every property test runs from a fixed seed. STANDPLAN_TEST_SEED tries another. */
export const seeded = (numRuns: number) => ({
  seed: Number(process.env.STANDPLAN_TEST_SEED ?? 2014),
  numRuns,
});

export const rarely = <T>(value: fc.Arbitrary<T>, usual: T) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 4 }, { arbitrary: value, weight: 1 });
export const evenly = <T>(...values: T[]) => fc.noBias(fc.constantFrom(...values));
export const between = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const numbered = (count: number) => Array.from({ length: count }, (_, index) => String(index + 1));

const arbitraryStand = (name: string, names: string[]) =>
  fc
    .record({
      terminal: evenly('T', 'T', 'T', 'U', ''),
      kind: rarely(fc.constant<'remote' | 'contact'>('remote'), 'contact'),
      maxSize: between(3, 6),
      allowTypes: rarely(fc.constant<string[]>(['BIG']), []),
      denyTypes: rarely(fc.constant<string[]>(['ODD']), []),
      denySizes: rarely(fc.constant<number[]>([2]), []),
      blocks: rarely(fc.subarray(names, { maxLength: Math.min(2, names.length) }), []),
      groups: evenly<string[]>([], ['G'], ['G'], ['H'], ['G', 'H']),
      provides: evenly<string[]>([], ['customs']),
    })
    .map((parts) => stand(name, parts));

/** Times fall on a five-minute grid, so that gaps and margins are often met exactly. */
const arbitraryStay = (id: string, names: string[], slots: number) =>
  fc
    .record({
      on: between(0, slots),
      length: between(1, 12),
      airline: evenly('X', 'Y'),
      terminal: evenly('T', 'T', ''),
      aircraftType: evenly('320', '320', 'BIG', 'ODD'),
      size: between(2, 5),
      needs: rarely(fc.constant<string[]>(['customs']), []),
      taxisIn: rarely(fc.boolean(), true),
      taxisOut: rarely(fc.boolean(), true),
      pinnedStand: rarely<string | undefined>(
        fc.option(fc.constantFrom(...names), { nil: undefined, freq: 2 }),
        undefined,
      ),
    })
    .map(({ on, length, ...parts }) => stay(id, 5 * on, 5 * (on + length), parts));

/** Drops pins until none clash. */
export function withoutFaults(scenario: Scenario): Scenario {
  const clashing = new Set(standProblemFaults(scenario).map(({ subject }) => subject?.name));
  return {
    ...scenario,
    stays: scenario.stays.map((each) =>
      clashing.has(wholeId(each)) ? { ...each, pinnedStand: undefined, pins: undefined } : each,
    ),
  };
}

/** Scenarios without a layout that use every rule and term but those of `withApronRules`. */
export const arbitraryScenario = (maxStays: number, maxStands: number): fc.Arbitrary<Scenario> =>
  fc
    .tuple(between(Math.floor(maxStays / 3), maxStays), between(1, maxStands))
    .chain(([stayCount, standCount]) => {
      const names = numbered(standCount);
      const slots = Math.ceil((12 * stayCount) / standCount);
      const uses = ['X', 'Y'].flatMap((airline) =>
        names.map((name) => between(0, 9).map((count) => ({ airline, stand: name, count }))),
      );
      return fc
        .record({
          stands: fc.tuple(...names.map((name) => arbitraryStand(name, names))),
          stays: fc.tuple(
            ...numbered(stayCount).map((id) => arbitraryStay(`S${id}`, names, slots)),
          ),
          history: fc.oneof(fc.constant([]), fc.tuple(...uses)),
          rules: fc.record({
            minGapMinutes: evenly(0, 4.5, 15, 15).map(minutes),
            preferredGapMinutes: evenly(0, 30, 60, 60).map(minutes),
            apronMarginMinutes: evenly(0, 5, 15).map(minutes),
          }),
          weights: fc.record(
            Object.fromEntries(
              TERM_NAMES.filter((name) => !(name in OPTIONAL_WEIGHTS)).map((name) => [
                name,
                name === 'unassigned' ? evenly(1, 60, 60) : evenly(0, 0.5, 1, 3),
              ]),
            ),
          ),
        })
        .map((parts) => withoutFaults(scenarioOf(parts)));
    });

export function arbitraryCombinations({ stays, stands }: Scenario): fc.Arbitrary<Combination[]> {
  if (stays.length === 0) return fc.constant([]);
  const member = fc.record({
    stay: fc.constantFrom(...stays.map(({ id }) => id)),
    stands: fc.subarray(
      stands.map(({ name }) => name),
      { minLength: 1 },
    ),
  });
  const combination = fc.record({
    members: fc.uniqueArray(member, {
      minLength: 1,
      maxLength: Math.min(3, stays.length),
      selector: (each) => each.stay,
    }),
    severity: evenly(0.4, 1, 2),
    cause: evenly(undefined, 'one', 'another'),
  });
  return fc.array(combination, { maxLength: 6 });
}

/** A tree of junctions with some more edges, on which the stands, IN and OUT hang. */
export const arbitraryLayout = (stands: readonly string[], junctions = 6): fc.Arbitrary<Layout> => {
  const junction = between(0, junctions - 1);
  const length = evenly(0, 20, 50, 100, 150, 200, 250, 300, 400, 500, 600);
  const hung = (name: string, on: fc.Arbitrary<number>) =>
    fc.tuple(on, length).map(([to, long]) => `${name}-J${to} ${long}`);
  const extra = fc
    .tuple(junction, evenly('-', '-', '>', '='), junction, length)
    .map(([a, kind, b, long]) => `J${a}${kind}J${b} ${long}`);
  return fc
    .tuple(
      fc.tuple(
        ...numbered(junctions - 1).map((index) => hung(`J${index}`, between(0, Number(index) - 1))),
      ),
      fc.tuple(...['IN', 'OUT', ...stands].map((name) => hung(name, junction))),
      fc.array(extra, { minLength: junctions, maxLength: 2 * junctions }),
    )
    .map((lines) => {
      // Only the further edges are narrow, so that every aircraft can reach every stand.
      const { nodes, edges } = layoutOf(...lines.flat());
      const isNarrow = (index: number) =>
        index >= edges.length - lines[2].length && index % 3 === 0;
      return {
        nodes,
        edges: edges.map((edge, index) =>
          isNarrow(index) ? { ...edge, maxWingspan: metres(30) } : edge,
        ),
      };
    });
};

export const arbitraryAirport = (maxStays: number, maxStands: number): fc.Arbitrary<Scenario> =>
  arbitraryScenario(maxStays, maxStands).chain((scenario) =>
    fc
      .tuple(
        arbitraryLayout(scenario.stands.map(({ name }) => name)),
        evenly(0, 30, 100, 100),
        evenly(0, 2.5, 5, 5),
      )
      .map(([layout, maxDetourPercent, margin]) => ({
        ...scenario,
        layout,
        rules: { ...scenario.rules, maxDetourPercent, taxiMarginMinutes: minutes(margin) },
      })),
  );

/** Each stay on any stand that fits. Stays may well clash, which is nothing to a router. */
export function somePlan(scenario: Scenario, seed: number): Plan {
  const random = new Random(seed);
  return new Map(
    scenario.stays.map((each) => {
      const fitting = standsOpenTo(periodOf(scenario, each), scenario);
      return [each.id, fitting.length > 0 ? random.pick(fitting).name : null];
    }),
  );
}
