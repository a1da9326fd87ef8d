import {
  allowsTows,
  brokenRules,
  bussedCount,
  movementNames,
  periodName,
  PlanView,
  plural,
  recordedPlan,
  scoreWithTaxiing,
  tightGapsOf,
  whyUnassigned,
  type MovementId,
  type PlanningOutcome,
  type Scenario,
  type Score,
  type Solution,
  type Violation,
} from '@standplan/domain';
import type { Result } from '@standplan/results';
import type { LoadedScenario } from '@standplan/scenarios';
import { firstFew, table } from './text';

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
  view: PlanView<Scenario>,
  { terms, cost, violations }: Pick<Score, 'terms' | 'cost' | 'violations'>,
  routed: boolean,
  hasTows: boolean,
): Map<string, string> {
  const scenario = view.problem;
  const { preferredGapMinutes } = scenario.rules;
  const bussed = bussedCount(view);
  const figures: [string, number | string | false][] = [
    ['Stays on a contact stand', scenario.stays.length - terms.unassigned - bussed],
    ['Stays on a remote stand', scenario.stands.some(({ kind }) => kind === 'remote') && bussed],
    ['Stays with no stand', terms.unassigned],
    ['Tows', (allowsTows(scenario) || hasTows) && terms.tows],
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
  view: PlanView<Scenario>,
  solution: Solution & Pick<Score, 'violations'>,
  isReplan: boolean,
): string[] {
  const routed = solution.routes !== undefined;
  const plan = isReplan ? undefined : recordedPlan(view.problem);
  const recorded = plan && PlanView.of(view.problem, plan);
  const hasTows = [view, recorded].some((each) => each?.tows.length);
  const columns = [column(view, solution, routed, hasTows)];
  if (recorded) columns.push(column(recorded, scoreWithTaxiing(recorded), routed, hasTows));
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

function unassignedLines(view: PlanView): string[] {
  const homeless = view.periods.filter(({ stand }) => !stand);
  return firstFew(
    homeless.map((period) => `No stand for ${periodName(period)}: ${whyUnassigned(view, period)}.`),
    'plan.csv gives each reason',
  );
}

const brokenLines = (violations: readonly Violation[]) =>
  firstFew(
    violations.map(({ message }) => `Broken rule: ${message}.`),
    '"standplan check" lists them',
  );

export function describeDelays(
  view: PlanView,
  { delays, delayMinutes }: Pick<Score, 'delays' | 'delayMinutes'>,
): string[] {
  if (delays.length === 0) return [];
  const nameOf = movementNames(view);
  const label = (movement: MovementId) =>
    view.periodsOf(movement.stay).length > 0
      ? `${nameOf(movement)} ${movement.kind}`
      : nameOf(movement);
  const longest = delays.reduce((a, b) => (b.seconds > a.seconds ? b : a));
  const behind =
    longest.causedBy.length > 0 ? `, behind ${longest.causedBy.map(label).join(' and ')}` : '';
  const waits = (seconds: number) => `${(seconds / 60).toFixed(1)} min`;
  return [
    `Delay: ${delayMinutes.toFixed(1)} min over ${plural(delays.length, 'movement')}. The longest is ${waits(longest.seconds)}: ${label(longest)}${behind}.`,
    ...delays.flatMap((delay) =>
      delay.runsInto
        ? `${nameOf(delay)} waits ${waits(delay.seconds)} on its stand, and is still there when ${nameOf({ stay: delay.runsInto, kind: 'arrival' })} is due.`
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
  const view = PlanView.of(loaded.scenario, solution.itineraries);
  const [violations, isReplan] = [brokenRules(view), result.replan !== undefined];
  return [
    ...comparison(view, { ...solution, violations }, isReplan),
    '',
    ...unassignedLines(view),
    // A replan lists those that still matter as alerts.
    ...(isReplan ? [] : brokenLines(violations)),
    ...describeDelays(view, result),
    ...ruleCosts(result),
    ...gains(outcome),
    ...quality(result),
    `${STOP_REASONS[outcome.stopReason]} after ${looped ? `${plural(rounds.length, 'round')} and ` : ''}${result.seconds.toFixed(1)} s.`,
  ];
}
