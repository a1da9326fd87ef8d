import { overLimits, throwIfAny, type Scenario, type Stand } from '@standplan/domain';
import type { FaultLog, Source, TimeZone } from '@standplan/tables';
import { readClosures } from './read-closures';
import { readPlannerRules } from './read-planner-rules';
import { readSizeLimits } from './read-size-limits';
import type { RuleSettings } from './rule-settings';

interface Context {
  readonly settings: RuleSettings;
  readonly sourceOf: (named: string | undefined) => Source | undefined;
  readonly timeZone: TimeZone;
  /** Those of other terminals too, which the tables may name. */
  readonly allStands: readonly Stand[];
}

/** Adds the closures, size limits and planner's rules that the scenario's tables hold. */
export async function withRuleTables(
  scenario: Scenario,
  { settings, sourceOf, timeZone, allStands }: Context,
  log: FaultLog,
): Promise<Scenario> {
  const [closuresSource, limitsSource, rulesSource] = [
    settings.closures,
    settings.sizeLimits,
    settings.plannerRules,
  ].map((named) => sourceOf(named));
  // With no stands, which is a fault already, every name would be reported as unknown.
  if (allStands.length === 0) return scenario;
  const { layout, stays } = scenario;
  const airport = { stands: allStands, stays, layout };
  const closures = closuresSource && (await readClosures(closuresSource, airport, timeZone, log));
  const limits = limitsSource && (await readSizeLimits(limitsSource, allStands, log));
  const rules = rulesSource && (await readPlannerRules(rulesSource, airport, timeZone, log));
  throwIfAny(
    overLimits({ "planner's rules": rules?.length ?? 0 }).map((fault) => ({
      file: rulesSource?.file,
      ...fault,
    })),
  );

  const kept = new Set(scenario.stands.map(({ name }) => name));
  return {
    ...scenario,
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
    plannerRules: rules?.map((rule) => ({
      ...rule,
      stands: rule.stands.filter((name) => kept.has(name)),
    })),
  };
}
