import {
  allowsTows,
  getOrCreate,
  PlanView,
  plural,
  provesOptimal,
  type ApronPlan,
  type Scenario,
  type Terms,
} from '@standplan/domain';
import type { Board } from './board';
import type { Trait } from './filter';
import { directRoutes, figuresOf, recordedOf, scoreOf, type PlanFigures } from './scoring';
import { count } from './words';

/** A plan's figures under a title, to set beside another's. */
export interface Column extends PlanFigures {
  readonly title: 'This plan' | 'Recorded' | 'Without feedback' | 'Last plan';
}

const recordedFigures = new WeakMap<Scenario, PlanFigures>();

/** This plan's first, then the recorded plan's, and then those of the plan that it came from. */
export function columnsOf({ snapshot, score, view, traffic }: Board): Column[] {
  const { scenario, run, edited, changes, earlier } = snapshot;
  const recorded = recordedOf(scenario);
  const scoreRecorded = (plan: ApronPlan) => {
    const own = PlanView.of(scenario, plan);
    return figuresOf(own, scoreOf(own, traffic && directRoutes(own)));
  };
  // The figures of a replan's run include the cost of its changes, which the plan's own do not.
  const withoutFeedback = edited || changes ? undefined : run?.loop?.withoutFeedback;
  const columns: (Column | undefined)[] = [
    { title: 'This plan', ...figuresOf(view, score) },
    recorded && {
      title: 'Recorded',
      ...getOrCreate(recordedFigures, scenario, () => scoreRecorded(recorded)),
    },
    withoutFeedback && { title: 'Without feedback', ...withoutFeedback },
    earlier && { title: 'Last plan', ...earlier },
  ];
  return columns.filter((column) => column !== undefined);
}

/** One figure of every column. */
export interface Measure {
  readonly label: string;
  readonly values: readonly (string | undefined)[];
  /** What to show on the chart to see it. */
  readonly trait?: Trait;
  readonly alarming?: boolean;
}

const hasGroups = ({ scenario }: Board) => scenario.stands.some(({ groups }) => groups.length > 0);

/** The figures that mean something at this airport. */
export function measuresOf(board: Board, columns: readonly Column[]): Measure[] {
  const { stands, stays, rules } = board.scenario;
  const measure = (
    label: string,
    value: (column: Column) => number | undefined,
    trait?: Trait,
  ) => ({
    label,
    values: columns.map(value).map((each) => (each === undefined ? undefined : count(each))),
    trait,
  });
  const term = (name: keyof Terms) => (column: Column) => column.terms[name];
  const bussed = (column: Column) => column.bussed ?? Math.round(column.terms.remote);
  const [own] = columns;
  return [
    measure(
      'On a contact stand',
      (column) => stays.length - column.terms.unassigned - bussed(column),
    ),
    stands.some(({ kind }) => kind === 'remote') && measure('On a remote stand', bussed, 'Remote'),
    {
      ...measure('With no stand', term('unassigned'), 'No stand'),
      alarming: own.terms.unassigned > 0,
    },
    (allowsTows(board.scenario) || columns.some(term('tows'))) &&
      measure('Tows', term('tows'), 'Towed'),
    measure(
      `Gaps under ${rules.preferredGapMinutes} min`,
      ({ tightGaps }) => tightGaps,
      'Tight gaps',
    ),
    hasGroups(board) &&
      measure('Push-back conflicts', term('apronConflicts'), 'Push-back conflicts'),
    board.traffic !== undefined &&
      measure('Taxi conflicts', term('taxiConflicts'), 'Taxi conflicts'),
    own.delayMinutes > 0 &&
      measure('Minutes of waiting', ({ title, delayMinutes }) =>
        title === 'Recorded' ? undefined : delayMinutes,
      ),
    {
      ...measure('Broken rules', ({ brokenRules }) => brokenRules, 'Broken rules'),
      alarming: own.brokenRules > 0,
    },
  ].filter((each) => each !== false);
}

/** How far from optimal the plan can be. Nothing once it has been edited or replanned, or if no bound is known. */
export function qualityOf({ snapshot: { run, edited, changes }, score }: Board) {
  if (edited || changes || run?.lowerBound === undefined) return undefined;
  if (provesOptimal(run.lowerBound, score.cost))
    return { label: 'From optimal', brief: '0%, proven', sentence: 'This plan is proven optimal.' };
  if (run.lowerBound <= 0) return undefined;
  const over =
    Math.ceil((10_000 * (score.standCost - run.lowerBound)) / run.lowerBound - 1e-6) / 100;
  const percent = `${Math.max(0, over).toFixed(2)}%`;
  return {
    label: 'Stand cost from optimal',
    brief: `≤ ${percent}`,
    sentence: `The stand cost, ${score.standCost.toFixed(2)}, is at most ${percent} from optimal.`,
  };
}

/** The plan in a sentence. */
export function headlineOf(board: Board): string {
  const total = board.scenario.stays.length;
  if (total === 0) return 'The schedule has no stays.';
  const without = new Set(board.barsOn(undefined).map(({ stay }) => stay)).size;
  const placed =
    without === 0
      ? `All ${plural(total, 'stay')}`
      : `${count(total - without)} of ${plural(total, 'stay')}`;
  const found = [
    plural(board.findingsOf('tightGap').length, 'tight gap'),
    hasGroups(board) && plural(board.findingsOf('pushBack').length, 'push-back conflict'),
    board.traffic && plural(board.findingsOf('taxi').length, 'taxi conflict'),
    board.score.violations.length > 0 && plural(board.score.violations.length, 'broken rule'),
  ].filter((part) => typeof part === 'string');
  return `${placed} ${total - without === 1 ? 'has' : 'have'} a stand, with ${new Intl.ListFormat('en-GB').format(found)}.`;
}
