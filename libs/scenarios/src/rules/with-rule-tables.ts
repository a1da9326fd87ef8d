import {
  overLimits,
  throwIfAny,
  type PlannerRule,
  type Scenario,
  type Timing,
} from '@standplan/domain';
import type { FaultLog, Row, Source, TimeZone } from '@standplan/tables';
import type { ScenarioFile } from '../read-scenario-file';
import type { ListedStand } from '../read-stands';
import { readClosures } from './read-closures';
import { readPlannerRules } from './read-planner-rules';
import { readSizeLimits } from './read-size-limits';
import { readTimings } from './read-timings';

interface Context {
  readonly settings: ScenarioFile;
  readonly sourceOf: (named: string | undefined) => Source | undefined;
  readonly timeZone: TimeZone;
  /** Those of other terminals too, which the tables may name. */
  readonly allStands: readonly ListedStand[];
}

interface Ruled {
  readonly scenario: Scenario;
  /** The row of each of the scenario's `plannerRules`. */
  readonly ruleRows: ReadonlyMap<PlannerRule, Row<never>>;
}

const gapsOf = (stands: readonly ListedStand[]): Timing[] =>
  stands.flatMap(({ value, minGap }) =>
    minGap === undefined ? [] : { when: {}, stands: [value.name], minGapMinutes: minGap },
  );

/** Adds the closures, size limits, timings and planner's rules that the scenario's tables hold. */
export async function withRuleTables(
  scenario: Scenario,
  { settings, sourceOf, timeZone, allStands }: Context,
  log: FaultLog,
): Promise<Ruled> {
  const [closuresSource, limitsSource, timingsSource, rulesSource] = [
    settings.closures,
    settings.sizeLimits,
    settings.timings,
    settings.plannerRules,
  ].map((named) => sourceOf(named));
  // With no stands, which is a fault already, every name would be reported as unknown.
  if (allStands.length === 0) return { scenario, ruleRows: new Map() };
  const { layout, stays } = scenario;
  const ownTypes = [
    ...new Set(stays.map(({ aircraftType }) => aircraftType)),
    ...Object.keys(settings.aircraftTypes ?? {}),
  ];
  const airport = { stands: allStands.map(({ value }) => value), stays, layout, ownTypes };
  const closures = closuresSource && (await readClosures(closuresSource, airport, timeZone, log));
  const limits = limitsSource && (await readSizeLimits(limitsSource, airport, log));
  const timed = timingsSource && (await readTimings(timingsSource, airport, log));
  const rules = rulesSource && (await readPlannerRules(rulesSource, airport, timeZone, log));
  throwIfAny(
    overLimits({ "planner's rules": rules?.length ?? 0 }).map((fault) => ({
      file: rulesSource?.file,
      ...fault,
    })),
  );

  const kept = new Set(scenario.stands.map(({ name }) => name));
  const keptOf = (names: readonly string[]) => names.filter((name) => kept.has(name));
  const ruleRows = new Map(
    rules?.map(({ value, row }) => [{ ...value, stands: keptOf(value.stands) }, row]),
  );
  const timings = [...gapsOf(allStands), ...(timed ?? [])]
    .map((timing) => ({ ...timing, stands: timing.stands && keptOf(timing.stands) }))
    .filter(({ stands }) => stands?.length !== 0);
  const ruled = {
    ...scenario,
    standsFirst: settings.weights?.unassigned === undefined,
    stands: scenario.stands.map((stand) => ({
      ...stand,
      closures: closures?.byStand.get(stand.name),
      sizeLimits: limits?.get(stand.name)?.filter((limit) => kept.has(limit.stand)),
    })),
    layout:
      layout && closures
        ? {
            ...layout,
            edges: layout.edges.map((edge, index) => ({
              ...edge,
              closures: closures.byEdge.get(index),
            })),
          }
        : layout,
    plannerRules: rules && [...ruleRows.keys()],
    timings: timings.length > 0 ? timings : undefined,
  };
  return { scenario: ruled, ruleRows };
}
