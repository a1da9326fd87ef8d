import type { ReplanRequest } from '@standplan/analysis';
import {
  isPlaced,
  movementLabel,
  onStand,
  ownerOf,
  PlanView,
  sameStands,
  standsOf,
  stayName,
  TaxiGraph,
  type ApronPlan,
  type Change,
  type Route,
  type Scenario,
} from '@standplan/domain';
import { directRoutes } from '@standplan/views';
import type { DayView, OpenedSubject } from '../protocol';
import type { Day, DaySoFar, StoredPlan } from './day';
import { BY_HAND } from './hand-moves';

/** Routes, with the stays as they were when these were found. */
export type Routed = Pick<StoredPlan, 'routes' | 'stays'>;

/** A day with its routes and changes, as it is shown and exported. */
export interface Draft {
  readonly snapshot: DayView['snapshot'];
  readonly request: ReplanRequest;
  /** Since the plan was made. */
  readonly movedByHand: readonly Change[];
}

/** A movement keeps its route while its ends and its stay's times are the same. Any other takes the shortest. */
function mendedRoutes(view: PlanView<Scenario>, stored: Routed): readonly Route[] | undefined {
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

function changesSince(
  before: ApronPlan,
  view: PlanView,
  reasonOf: (id: string) => string | undefined,
): Change[] {
  return view.problem.stays.flatMap((stay): Change | [] => {
    const { id } = stay;
    const [from, to] = [before.get(id) ?? onStand(null), view.itineraryOf(id)].map(standsOf);
    const reason = reasonOf(id);
    return !reason || sameStands(from, to)
      ? []
      : { id, name: stayName(stay), kind: 'moved', from, to, reason };
  });
}

interface Background extends DaySoFar {
  /** The plan that was published first. */
  readonly baseline?: ApronPlan;
  /** The place in the journal of the last news. */
  readonly newsSeq: number;
  /** Newer than the stored plan's. */
  readonly routed?: Routed;
}

export function draftOf(subject: OpenedSubject, day: Day, soFar: Background): Draft {
  const { scenario, now, reasons, request } = day;
  const { stored, steps, baseline, published, routed = stored } = soFar;
  // This leaves out the stays and stands that have gone, and gives new stays no stand.
  const view = PlanView.of(scenario, PlanView.of(scenario, day.plan).plan);
  const last = steps.findLastIndex(({ type }) => type === 'plan');
  const edited =
    stored?.fingerprint !== subject.fingerprint ||
    !!soFar.run ||
    soFar.newsSeq > steps[last].seq ||
    steps.slice(last + 1).some(({ type }) => type !== 'pin' && type !== 'now');
  const byHand = changesSince(day.made, view, (id) =>
    reasons.get(id) === BY_HAND ? BY_HAND : undefined,
  );
  const kept = stored?.changes?.filter(({ id }) => !byHand.some((change) => change.id === id));
  const routes = routed && (edited ? mendedRoutes(view, routed) : routed.routes);
  const sincePublished = (first: ApronPlan) =>
    changesSince(first, view, (id) => reasonFor(id, day, stored, published?.get(id)?.reason)).map(
      (change): Change => (first.has(change.id) ? change : { ...change, kind: 'new', from: [] }),
    );
  const { name, description, zone } = subject;
  return {
    snapshot: {
      ...{ name, description, zone, scenario, routes, now, edited },
      itineraries: view.plan,
      run: stored?.run,
      alerts: soFar.run ? day.assumed : stored?.alerts,
      earlier: edited ? stored?.figures : stored.earlier,
      changes: baseline
        ? sincePublished(baseline)
        : byHand.length > 0
          ? [...byHand, ...(kept ?? [])]
          : kept,
      held: new Map([...request.held].filter(([id]) => view.periodsOf(id).some(isPlaced))),
    },
    request: { ...request, publishedRoutes: routes },
    movedByHand: byHand,
  };
}

/** Why a stay is not where it was first published. */
export const reasonFor = (id: string, { reasons }: Day, stored?: StoredPlan, earlier?: string) =>
  reasons.get(id) ??
  stored?.changes?.find((change) => change.id === id)?.reason ??
  (earlier || 'the planner changed the plan');
