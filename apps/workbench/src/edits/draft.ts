import { dayAsKnown } from '@standplan/analysis';
import {
  isPlaced,
  movementLabel,
  onStand,
  ownerOf,
  PERIOD_KINDS,
  PlanView,
  sameStands,
  standsOf,
  stayName,
  TaxiGraph,
  towSlots,
  withStand,
  type ApronPlan,
  type Change,
  type Itinerary,
  type PeriodKind,
  type Plan,
  type PublishedStay,
  type Route,
  type Scenario,
  type Stay,
} from '@standplan/domain';
import { directRoutes, type PlanFigures, type Planned, type Snapshot } from '@standplan/views';
import type { OpenedSubject } from '../protocol';
import { editedScenario, obstacleTo } from './edited-scenario';
import type { Edit, NewPlan, Step } from './step';

/** A plan as it was made, with what it was made for. */
export interface StoredPlan extends Planned {
  /** The itineraries' stands, as the released routes give them. */
  readonly plan: Plan;
  /** Of the files that it was made from. */
  readonly fingerprint: string;
  readonly stays: ReadonlyMap<string, PublishedStay>;
  readonly figures: PlanFigures;
}

/** Where the steps have led. */
export interface Draft extends Snapshot {
  readonly held: ReadonlyMap<string, readonly PeriodKind[]>;
  /** The plan as a replan needs it: with the stays and stands that have gone since, and without new ones. */
  readonly published: ApronPlan;
  readonly cancelled: OpenedSubject['cancelled'];
  /** Since the plan was made. */
  readonly movedByHand: readonly Change[];
  /** The stays as they were when the plan was made. */
  readonly publishedStays?: StoredPlan['stays'];
}

type Move = Extract<Edit, { type: 'move' }>;

/** The reason of a change that the planner made. */
export const BY_HAND = 'moved by hand';

export const lastPlanOf = (steps: readonly Step[]): NewPlan | undefined =>
  steps.findLast((step) => step.type === 'plan');

function heldAfter(steps: readonly Step[]): Map<string, readonly PeriodKind[]> {
  const held = new Map<string, readonly PeriodKind[]>();
  for (const step of steps) {
    if (step.type === 'plan' && (step.source === 'recorded' || step.source === 'file'))
      held.clear();
    if (step.type !== 'move' && step.type !== 'pin' && step.type !== 'unpin') continue;
    const { stay, parts = PERIOD_KINDS } = step;
    const isHeld = (kind: PeriodKind) =>
      parts.includes(kind) ? step.type !== 'unpin' : held.get(stay)?.includes(kind);
    held.set(stay, PERIOD_KINDS.filter(isHeld));
  }
  return held;
}

/** A stay that may no longer be towed goes with its arrival. */
function moved(scenario: Scenario, stay: Stay, itinerary: Itinerary, move: Move): Itinerary {
  const { parts, stand } = move;
  if (parts && (itinerary.tows.length > 0 || towSlots(scenario, stay).length > 0))
    return withStand(scenario, stay, itinerary, parts, stand);
  return !parts || parts.includes('arrival') ? onStand(stand) : itinerary;
}

/** A movement keeps its route while its ends and its stay's times are the same. Any other takes the shortest. */
function mendedRoutes(view: PlanView<Scenario>, stored: StoredPlan): readonly Route[] | undefined {
  const { layout, stays } = view.problem;
  if (!layout || !stored.routes) return undefined;
  const known = new Map(stored.routes.map((route) => [movementLabel(route), route]));
  const retimed = new Set(
    stays.flatMap(({ id, onBlock, offBlock }) => {
      const before = stored.stays.get(id);
      return before?.onBlock === onBlock && before.offBlock === offBlock ? [] : id;
    }),
  );
  return directRoutes(view)?.map((direct) => {
    const old =
      retimed.has(direct.stay) || retimed.has(ownerOf(direct.stay))
        ? undefined
        : known.get(movementLabel(direct));
    const holds =
      old &&
      [0, -1].every((end) => old.nodes.at(end) === direct.nodes.at(end)) &&
      TaxiGraph.of(layout).follow(old.nodes);
    return holds ? old : direct;
  });
}

function movesByHand(made: ApronPlan, view: PlanView, moves: readonly Move[]): Change[] {
  return [...new Set(moves.map(({ stay }) => stay))].flatMap((id): Change[] => {
    const [from, to] = [made.get(id) ?? onStand(null), view.itineraryOf(id)].map(standsOf);
    const name = stayName(view.periodsOf(id)[0].stay);
    return sameStands(from, to) ? [] : [{ id, name, kind: 'moved', from, to, reason: BY_HAND }];
  });
}

/**
 * Takes the steps from the files as they are now, passing over those that no longer apply.
 * `stored` is the last plan among them. Without one, no stay has a stand.
 */
export function draftOf(subject: OpenedSubject, all: readonly Step[], stored?: StoredPlan): Draft {
  const steps = all.filter((step) => !obstacleTo(step, subject.scenario));
  const since = steps.slice(steps.findLastIndex(({ type }) => type === 'plan') + 1);
  const moves = since.filter((step) => step.type === 'move');
  const now = steps.findLast((step) => step.type === 'now')?.at ?? undefined;
  const published = new Map(stored?.itineraries);
  const { scenario, plan: made } = dayAsKnown(editedScenario(subject.scenario, steps), {
    published,
    publishedStays: stored?.stays,
    now,
    cancelled: subject.cancelled,
  });
  const plan = new Map(made);
  for (const move of moves) {
    const stay = scenario.stays.find(({ id }) => id === move.stay);
    if (!stay) continue;
    const itinerary = moved(scenario, stay, plan.get(stay.id) ?? onStand(null), move);
    for (const each of [plan, published]) each.set(stay.id, itinerary);
  }
  // This leaves out the stays and stands that have gone, and gives new stays no stand.
  const view = PlanView.of(scenario, PlanView.of(scenario, plan).plan);

  const edited =
    stored?.fingerprint !== subject.fingerprint ||
    since.some(({ type }) => type !== 'pin' && type !== 'now');
  const byHand = movesByHand(made, view, moves);
  const kept = stored?.changes?.filter(({ id }) => !byHand.some((change) => change.id === id));
  return {
    ...subject,
    scenario,
    itineraries: view.plan,
    routes: stored && (edited ? mendedRoutes(view, stored) : stored.routes),
    run: stored?.run,
    alerts: stored?.alerts,
    earlier: edited ? stored?.figures : stored.earlier,
    changes: byHand.length > 0 ? [...byHand, ...(kept ?? [])] : kept,
    now,
    held: new Map([...heldAfter(steps)].filter(([id]) => view.periodsOf(id).some(isPlaced))),
    edited,
    published,
    movedByHand: byHand,
    publishedStays: stored?.stays,
  };
}
