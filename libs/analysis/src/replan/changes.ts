import {
  byOnBlock,
  Obstructions,
  overlap,
  minutes,
  PlanView,
  wholeId,
  whyUnassigned,
  type Change,
  type Plan,
  type Scenario,
} from '@standplan/domain';
import { differs, itineraryOf } from '../itinerary';
import { Disturbances } from './disturbances';
import type { ReplanRequest } from './published';

const placementsOf = (view: PlanView, id: string) =>
  view.partsOf(id).flatMap((stay) => {
    const stand = view.standOf(stay);
    return stand ? [{ stay, stand }] : [];
  });

/** Why a stay that could have kept its stand gains from a disturbance by moving. */
function opportunity(disturbances: Disturbances, view: PlanView, id: string): string | undefined {
  const news = disturbances.news.get(id);
  if (news) return `it ${news}, which makes this cheaper`;
  const { stands, rules } = view.problem;
  for (const { stay, stand } of placementsOf(view, id)) {
    const needed = {
      from: minutes(stay.onBlock - rules.minGapMinutes),
      until: minutes(stay.offBlock + rules.minGapMinutes),
    };
    const around = Obstructions.of(stands).around(stand.name);
    const room = disturbances.freed.find((each) => around.has(each.stand) && overlap(each, needed));
    if (room) return `stand ${stand.name} is cheaper, and free since ${room.by} ${room.why}`;
  }
  return undefined;
}

/**
 * The reason for each change that goes back to a disturbance: directly, or by making room for one
 * that does. All other changes can be undone together without a clash.
 */
export function neededChanges(
  disturbances: Disturbances,
  view: PlanView,
  changed: readonly string[],
): Map<string, string> {
  const reasons = new Map<string, string>();
  const trace = (whyOf: (id: string) => string | undefined) => {
    const queue: string[] = [];
    const note = (id: string, why: string | undefined) => {
      if (why === undefined || reasons.has(id)) return;
      reasons.set(id, why);
      queue.push(id);
    };
    for (const id of changed) note(id, whyOf(id));
    for (const id of queue) {
      for (const placement of placementsOf(view, id)) {
        for (const other of disturbances.view.inTheWay(placement).map(({ stay }) => wholeId(stay)))
          if (changed.includes(other))
            note(other, `it makes room for ${id} on stand ${placement.stand.name}`);
      }
    }
  };
  trace((id) => disturbances.forced.get(id));
  trace((id) => opportunity(disturbances, view, id));
  return reasons;
}

/** In order of on-block. The published itinerary also shows what its view cannot: a stand that is gone, or a tow that is. */
export function changedStays(
  { stays }: Scenario,
  disturbances: Disturbances,
  view: PlanView,
): string[] {
  const isChanged = (id: string) =>
    differs(disturbances.view, view, id) ||
    JSON.stringify(disturbances.publishedItinerary(id)) !== JSON.stringify(itineraryOf(view, id));
  return stays
    .toSorted(byOnBlock)
    .map(({ id }) => id)
    .filter(isChanged);
}

/** What differs between the published plan and a new one, and why. */
export function changesOf(scenario: Scenario, request: ReplanRequest, plan: Plan): Change[] {
  const disturbances = new Disturbances(scenario, request);
  const view = new PlanView(scenario, plan);
  const changed = changedStays(scenario, disturbances, view);
  const reasons = neededChanges(disturbances, view, changed);
  return [
    ...changed.map((id): Change => {
      const [from, to] = [disturbances.publishedItinerary(id), itineraryOf(view, id)];
      const homeless = view.partsOf(id).find((part) => !view.standOf(part));
      const reason = reasons.get(id) ?? 'it makes the plan cheaper';
      return {
        id,
        kind: from.length > 0 ? 'moved' : 'new',
        from,
        to,
        reason: homeless ? `${reason}; ${whyUnassigned(view, { ...homeless, id })}` : reason,
      };
    }),
    ...disturbances.cancelled.map((id): Change => ({
      id,
      kind: 'cancelled',
      from: disturbances.publishedItinerary(id),
      to: [],
      reason: 'it is no longer in the schedule',
    })),
  ];
}
