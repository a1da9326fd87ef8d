import { itineraryOf, type PublishedStay } from '@standplan/analysis';
import {
  foldedPlan,
  inParts,
  movementLabel,
  PART_KINDS,
  partId,
  planInParts,
  PlanView,
  TaxiGraph,
  type Change,
  type PartKind,
  type Plan,
  type Route,
  type Scenario,
} from '@standplan/domain';
import {
  directRoutes,
  type PlanFigures,
  type Planned,
  type Snapshot,
  type Subject,
} from '@standplan/views';
import { editedScenario, obstacleTo } from './edited-scenario';
import type { NewPlan, Step } from './step';

/** A plan as it was made, with what it was made for. */
export interface StoredPlan extends Planned {
  /** Of the files that it was made from. */
  readonly fingerprint: string;
  readonly stays: ReadonlyMap<string, PublishedStay>;
  readonly figures: PlanFigures;
}

/** Where the steps have led. */
export interface Draft extends Snapshot {
  readonly held: ReadonlySet<string>;
  /** The plan as a replan needs it: with the stays and stands that have gone since, and without new ones. */
  readonly published: Plan;
  /** Since the plan was made. */
  readonly movedByHand: readonly Change[];
  /** The stays as they were when the plan was made. */
  readonly publishedStays?: StoredPlan['stays'];
}

/** The reason of a change that the planner made. */
export const BY_HAND = 'moved by hand';

export const lastPlanOf = (steps: readonly Step[]): NewPlan | undefined =>
  steps.findLast((step) => step.type === 'plan');

/** `ids` are those of the scenario in parts. A stay that may no longer be towed goes with its arrival. */
function keysOf(
  { stay, parts }: { stay: string; parts?: readonly PartKind[] },
  ids: ReadonlySet<string>,
): string[] {
  const keys = (parts ?? PART_KINDS).map((kind) => partId(stay, kind));
  return !parts || (ids.has(stay) && parts.includes('arrival')) ? [stay, ...keys] : keys;
}

function heldAfter(steps: readonly Step[], ids: ReadonlySet<string>): Set<string> {
  const held = new Set<string>();
  for (const step of steps) {
    if (step.type === 'move' || step.type === 'pin')
      for (const key of keysOf(step, ids)) held.add(key);
    if (step.type === 'unpin')
      for (const key of [step.stay, ...keysOf(step, ids)]) held.delete(key);
    if (step.type === 'plan' && (step.source === 'recorded' || step.source === 'file'))
      held.clear();
  }
  return held;
}

/** An entry for each stay of the scenario and no other, on a stand that it has or on none. */
function fitted(scenario: Scenario, plan: Plan): Plan {
  const view = new PlanView(scenario, plan);
  const entries = view.problem.stays.map(
    (stay) => [stay.id, view.standOf(stay)?.name ?? null] as const,
  );
  return foldedPlan(scenario, new Map(entries));
}

/** A movement keeps its route while its ends and its stay's times are the same. Any other takes the shortest. */
function mendedRoutes(
  scenario: Scenario,
  plan: Plan,
  stored: StoredPlan,
): readonly Route[] | undefined {
  const { layout, stays } = scenario;
  if (!layout || !stored.routes) return undefined;
  const known = new Map(stored.routes.map((route) => [movementLabel(route), route]));
  const retimed = new Set(
    stays.flatMap(({ id, onBlock, offBlock }) => {
      const before = stored.stays.get(id);
      return before?.onBlock === onBlock && before.offBlock === offBlock
        ? []
        : [id, `${id}#tow1`, `${id}#tow2`];
    }),
  );
  return directRoutes(scenario, plan)?.map((direct) => {
    const old = retimed.has(direct.stay) ? undefined : known.get(movementLabel(direct));
    const holds =
      old &&
      [0, -1].every((end) => old.nodes.at(end) === direct.nodes.at(end)) &&
      TaxiGraph.of(layout).follow(old.nodes);
    return holds ? old : direct;
  });
}

function movesByHand(
  scenario: Scenario,
  made: Plan,
  plan: Plan,
  moved: ReadonlySet<string>,
): Change[] {
  const [before, after] = [made, plan].map((each) => new PlanView(scenario, each));
  return [...moved].flatMap((id): Change[] => {
    const [from, to] = [itineraryOf(before, id), itineraryOf(after, id)];
    return JSON.stringify(from) === JSON.stringify(to)
      ? []
      : [{ id, kind: 'moved', from, to, reason: BY_HAND }];
  });
}

/**
 * Takes the steps from the files as they are now, passing over those that no longer apply.
 * `stored` is the last plan among them. Without one, no stay has a stand.
 */
export function draftOf(
  subject: Subject & { fingerprint: string },
  all: readonly Step[],
  stored?: StoredPlan,
): Draft {
  const steps = all.filter((step) => !obstacleTo(step, subject.scenario));
  const scenario = editedScenario(subject.scenario, steps);
  const since = steps.slice(steps.findLastIndex(({ type }) => type === 'plan') + 1);
  const moves = since.filter((step) => step.type === 'move');
  const made = stored?.plan ?? new Map<string, null>();
  const published = new Map(planInParts(scenario, made));
  const ids = new Set(inParts(scenario).stays.map(({ id }) => id));
  for (const move of moves) {
    for (const key of keysOf(move, ids)) {
      if (ids.has(key)) published.set(key, move.stand);
      else published.delete(key);
    }
  }
  const plan = fitted(scenario, published);

  const edited =
    stored?.fingerprint !== subject.fingerprint ||
    since.some(({ type }) => type !== 'pin' && type !== 'now');
  const byHand =
    moves.length > 0
      ? movesByHand(scenario, made, plan, new Set(moves.map(({ stay }) => stay)))
      : [];
  const kept = stored?.changes?.filter(({ id }) => !byHand.some((change) => change.id === id));
  const held = heldAfter(steps, ids);
  return {
    ...subject,
    scenario,
    plan,
    routes: stored && (edited ? mendedRoutes(scenario, plan, stored) : stored.routes),
    run: stored?.run,
    alerts: stored?.alerts,
    earlier: edited ? stored?.figures : stored.earlier,
    changes: byHand.length > 0 ? [...byHand, ...(kept ?? [])] : kept,
    now: steps.findLast((step) => step.type === 'now')?.at ?? undefined,
    held: new Set([...held].filter((id) => ids.has(id) && published.get(id))),
    edited,
    published: foldedPlan(scenario, published),
    movedByHand: byHand,
    publishedStays: stored?.stays,
  };
}
