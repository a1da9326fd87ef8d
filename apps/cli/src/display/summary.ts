import {
  bussedCount,
  movementLabel,
  PlanView,
  plural,
  scoreInScenario,
  scorePlan,
  tightGapsOf,
  whyUnassigned,
  type Plan,
  type PlanningOutcome,
  type Scenario,
  type Score,
} from '@standplan/domain';
import type { Result } from '@standplan/results';
import type { LoadedScenario } from '@standplan/scenarios';
import { table } from './text';

const MAX_UNASSIGNED_SHOWN = 5;

const STOP_REASONS: Record<PlanningOutcome['stopReason'], string> = {
  converged: 'Finished',
  'time-limit': 'Reached the time limit',
  'round-limit': 'Reached the limit on rounds',
  interrupted: 'Stopped early',
  'service-failed': 'Cut short by a failed service',
};

export function describeScenario({ name, description, scenario }: LoadedScenario): string {
  const size = `${plural(scenario.stays.length, 'stay')}, ${plural(scenario.stands.length, 'stand')}`;
  return [`${name}: ${size}`, description].filter(Boolean).join('\n');
}

function column(
  scenario: Scenario,
  plan: Plan,
  { terms, cost, violations }: Pick<Score, 'terms' | 'cost' | 'violations'>,
  routed: boolean,
): Map<string, string> {
  const { preferredGapMinutes } = scenario.rules;
  const view = new PlanView(scenario, plan);
  const bussed = bussedCount(view);
  const figures: [string, number | string | false][] = [
    ['Stays on a contact stand', scenario.stays.length - terms.unassigned - bussed],
    ['Stays on a remote stand', scenario.stands.some(({ kind }) => kind === 'remote') && bussed],
    ['Stays with no stand', terms.unassigned],
    ['Tows', scenario.rules.towAfterMinutes !== undefined && terms.tows],
    [`Gaps under ${preferredGapMinutes} min`, tightGapsOf(view).length],
    [
      'Push-back conflicts',
      scenario.stands.some(({ groups }) => groups.length > 0) && terms.apronConflicts,
    ],
    ['Taxi conflicts', routed && terms.taxiConflicts],
    ['Broken rules', violations.length],
    ['Cost', cost.toFixed(2)],
  ];
  return new Map(
    figures.filter(([, value]) => value !== false).map(([label, value]) => [label, String(value)]),
  );
}

function comparison(
  { scenario, recorded }: LoadedScenario,
  { solution }: PlanningOutcome,
  isReplan: boolean,
): string[] {
  const routed = solution.routes !== undefined;
  const columns = [
    column(
      scenario,
      solution.plan,
      { ...solution, violations: isReplan ? scorePlan(scenario, solution.plan).violations : [] },
      routed,
    ),
  ];
  if (recorded)
    columns.push(column(scenario, recorded, scoreInScenario(scenario, recorded), routed));
  const rows = [...columns[0].keys()].map((label) => [
    label,
    ...columns.map((figures) => figures.get(label) ?? ''),
  ]);
  if (!recorded) return table(rows);
  const note = routed
    ? ['  (The recorded plan has no routes, so it is scored on shortest paths.)']
    : [];
  return [...table([['', 'This plan', 'Recorded'], ...rows]), ...note];
}

function unassignedLines(scenario: Scenario, plan: Plan): string[] {
  const view = new PlanView(scenario, plan);
  const stays = scenario.stays.filter(({ id }) =>
    view.partsOf(id).some((part) => !view.standOf(part)),
  );
  const lines = stays
    .slice(0, MAX_UNASSIGNED_SHOWN)
    .map((stay) => `No stand for ${stay.id}: ${whyUnassigned(view, stay)}.`);
  const more = stays.length - lines.length;
  return more > 0 ? [...lines, `… and ${more} more; plan.csv gives each reason.`] : lines;
}

export function describeDelays({
  delays,
  delayMinutes,
}: Pick<Score, 'delays' | 'delayMinutes'>): string[] {
  if (delays.length === 0) return [];
  const longest = delays.reduce((a, b) => (b.seconds > a.seconds ? b : a));
  const behind =
    longest.causedBy.length > 0
      ? `, behind ${longest.causedBy.map(movementLabel).join(' and ')}`
      : '';
  const waits = (seconds: number) => `${(seconds / 60).toFixed(1)} min`;
  return [
    `Delay: ${delayMinutes.toFixed(1)} min over ${plural(delays.length, 'movement')}. The longest is ${waits(longest.seconds)}: ${movementLabel(longest)}${behind}.`,
    ...delays.flatMap(({ stay, seconds, runsInto }) =>
      runsInto
        ? [
            `${stay} waits ${waits(seconds)} on its stand, and is still there when ${runsInto} is due.`,
          ]
        : [],
    ),
  ];
}

function ruleCosts({ plannerRules }: Result): string[] {
  return plannerRules
    .filter(({ stays }) => stays > 0)
    .map(({ name, stays }) => `The rule "${name}" is paid for by ${plural(stays, 'stay')}.`);
}

function gains({ baseline, solution }: PlanningOutcome): string[] {
  if (!baseline) return [];
  const [what, before, after] =
    baseline.delayMinutes > 0
      ? ['delay in minutes', Math.round(baseline.delayMinutes), Math.round(solution.delayMinutes)]
      : ['taxi conflicts', baseline.terms.taxiConflicts, solution.terms.taxiConflicts];
  return after < before
    ? [`Planning stands with taxiing cut ${what} from ${before} to ${after}.`]
    : [];
}

function quality({ status, lowerBound, standCost }: Result): string[] {
  if (status === 'optimal') return ['This plan is proven optimal.'];
  if (!lowerBound) return [];
  const percent = Math.ceil((10_000 * (standCost - lowerBound)) / lowerBound - 1e-6) / 100;
  return [
    `The stand cost, ${standCost.toFixed(2)}, is at most ${Math.max(0, percent).toFixed(2)}% from optimal.`,
  ];
}

/** What a planner wants to know of a run. */
export function summarise(
  loaded: LoadedScenario,
  outcome: PlanningOutcome,
  result: Result,
): string[] {
  const { solution, rounds } = outcome;
  const looped = solution.routes !== undefined && result.options.taxi === 'loop';
  return [
    ...comparison(loaded, outcome, result.replan !== undefined),
    '',
    ...unassignedLines(loaded.scenario, solution.plan),
    ...describeDelays(result),
    ...ruleCosts(result),
    ...gains(outcome),
    ...quality(result),
    `${STOP_REASONS[outcome.stopReason]} after ${looped ? `${plural(rounds.length, 'round')} and ` : ''}${result.seconds.toFixed(1)} s.`,
  ];
}
