import {
  brokenRules,
  clearAt,
  groupBy,
  isPlaced,
  minutes,
  onStand,
  PlanView,
  scoreStands,
  standsOpenTo,
  stayName,
  towSlots,
  withStand,
  type ApronPlan,
  type Closure,
  type PeriodKind,
  type PlannedPeriod,
  type Scenario,
  type Stand,
  type Stay,
} from '@standplan/domain';
import { freeStands } from './replan/disturbances';

export type RemedyStep =
  | {
      readonly type: 'move';
      readonly stay: string;
      readonly stand: string;
      readonly parts?: PeriodKind[];
    }
  | {
      readonly type: 'retime';
      readonly stay: string;
      readonly onBlock: Stay['onBlock'];
      readonly offBlock: Stay['offBlock'];
    }
  | ({ readonly type: 'reopen'; readonly stand: string } & Pick<Closure, 'from' | 'until'>);

/** A way to give a stay a stand that breaks no rule. */
export interface Remedy {
  readonly kind: 'free' | 'move' | 'tow' | 'wait' | 'reopen';
  readonly text: string;
  readonly steps: readonly RemedyStep[];
  /** In the cost of the stands. */
  readonly change: number;
  /** For which the aircraft is held up, which no cost shows. */
  readonly delayMinutes?: number;
}

type Idea = Omit<Remedy, 'change'>;

const LONGEST_WAIT_MINUTES = 180;
/** Of each kind, so many are priced and so many are shown. */
const MOST = { priced: 12, shown: 2 };

function* ideasOn(
  view: PlanView<Scenario>,
  period: PlannedPeriod,
  stand: Stand,
  mayMove: (period: PlannedPeriod) => boolean,
): Generator<Idea> {
  const { problem } = view;
  const { stay } = period;
  const park = { type: 'move', stay: stay.id, stand: stand.name } as const;
  const others = view.inTheWay(period, stand);
  if (others.length === 0) {
    yield { kind: 'free', text: `Use stand ${stand.name}, which is free`, steps: [park] };
    return;
  }
  const wait =
    Math.max(...others.map((other) => clearAt(problem, other, other.stand.name))) - period.from;
  if (wait > 0 && wait <= LONGEST_WAIT_MINUTES) {
    const [onBlock, offBlock] = [
      stay.onBlock + wait,
      Math.max(stay.offBlock, Math.min(stay.offBlock + wait, stay.onBlock + wait + 60)),
    ].map(minutes);
    const later =
      offBlock > stay.offBlock ? `, and leave ${offBlock - stay.offBlock} min late` : '';
    yield {
      kind: 'wait',
      text: `Wait ${wait} min for stand ${stand.name}${later}`,
      delayMinutes: wait,
      steps: [{ type: 'retime', stay: stay.id, onBlock, offBlock }, park],
    };
  }
  const [other] = others;
  if (others.length > 1 || !other.arrives || !other.departs) return;
  const elsewhere = (some: PlanView, own: PlannedPeriod) =>
    freeStands(some, own)
      .filter((each) => each !== other.stand)
      .slice(0, 3);
  const who = stayName(other.stay);
  for (const { name } of mayMove(other) ? elsewhere(view, other) : [])
    yield {
      kind: 'move',
      text: `Move ${who} to stand ${name}, and use stand ${stand.name}`,
      steps: [{ type: 'move', stay: other.stay.id, stand: name }, park],
    };
  if (towSlots(problem, other.stay).length < 2) return;
  const split = PlanView.of(
    problem,
    new Map(view.plan).set(
      other.stay.id,
      withStand(problem, other.stay, onStand(other.stand.name), ['parking'], null),
    ),
  );
  const parked = split.periodsOf(other.stay.id)[1];
  for (const { name } of mayMove(parked) ? elsewhere(split, parked) : [])
    yield {
      kind: 'tow',
      text: `Tow ${who} to stand ${name} and back, and use stand ${stand.name}`,
      steps: [{ type: 'move', stay: other.stay.id, stand: name, parts: ['parking'] }, park],
    };
}

function reopenings({ problem }: PlanView<Scenario>, period: PlannedPeriod): Idea[] {
  const open = standsOpenTo(period, problem);
  return problem.stands.flatMap((stand) =>
    (open.includes(stand) ? [] : (stand.closures ?? []))
      .filter(({ from, until }) => from < period.until && period.from < until)
      .map(({ from, until, reason }): Idea => ({
        kind: 'reopen',
        text: `Reopen stand ${stand.name}${reason && ` (${reason})`}, and use it`,
        steps: [
          { type: 'reopen', stand: stand.name, from, until },
          { type: 'move', stay: period.stay.id, stand: stand.name },
        ],
      })),
  );
}

function afterSteps(view: PlanView<Scenario>, steps: readonly RemedyStep[]): PlanView<Scenario> {
  let { stays, stands } = view.problem;
  const plan = new Map(view.plan);
  for (const step of steps) {
    if (step.type === 'retime')
      stays = stays.map((stay) =>
        stay.id === step.stay ? { ...stay, onBlock: step.onBlock, offBlock: step.offBlock } : stay,
      );
    else if (step.type === 'reopen')
      stands = stands.map((stand) =>
        stand.name === step.stand
          ? { ...stand, closures: stand.closures?.filter(({ from }) => from !== step.from) }
          : stand,
      );
    else {
      const [{ stay }] = view.periodsOf(step.stay);
      plan.set(
        stay.id,
        step.parts
          ? withStand(view.problem, stay, view.itineraryOf(stay.id), step.parts, step.stand)
          : onStand(step.stand),
      );
    }
  }
  return PlanView.of({ ...view.problem, stays, stands }, plan);
}

/** The best few of each kind for a stay that has no stand, the least harmful first. `mayMove` tells what may make room. */
export function remediesFor(
  scenario: Scenario,
  plan: ApronPlan,
  id: string,
  mayMove: (period: PlannedPeriod) => boolean,
): Remedy[] {
  const view = PlanView.of(scenario, new Map(plan).set(id, onStand(null)));
  const period = view.periodsOf(id).at(0);
  if (!period || PlanView.of(scenario, plan).periodsOf(id).every(isPlaced)) return [];
  const ideas = [
    ...standsOpenTo(period, scenario).flatMap((stand) => [
      ...ideasOn(view, period, stand, (other) => other.pin === undefined && mayMove(other)),
    ]),
    ...reopenings(view, period),
  ].sort((a, b) => (a.delayMinutes ?? 0) - (b.delayMinutes ?? 0));
  const [{ cost }, broken] = [scoreStands(PlanView.of(scenario, plan)), brokenRules(view).length];
  const byHarm = (a: Remedy, b: Remedy) =>
    (a.delayMinutes ?? 0) - (b.delayMinutes ?? 0) || a.change - b.change;
  return [...groupBy(ideas, ({ kind }) => kind).values()]
    .flatMap((alike) =>
      alike
        .slice(0, MOST.priced)
        .flatMap((idea) => {
          const score = scoreStands(afterSteps(view, idea.steps));
          return score.violations.length > broken ? [] : { ...idea, change: score.cost - cost };
        })
        .sort(byHarm)
        .slice(0, MOST.shown),
    )
    .sort(byHarm);
}
