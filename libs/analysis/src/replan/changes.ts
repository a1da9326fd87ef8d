import {
  byOnBlock,
  flightName,
  flightsOf,
  isPlaced,
  minutes,
  Obstructions,
  overlap,
  sameItinerary,
  sameStands,
  standsOf,
  stayName,
  whyUnassigned,
  type Change,
  type FlightChange,
  type PlanView,
  type Stay,
} from '@standplan/domain';
import type { Disturbances, FreedRoom } from './disturbances';

/** Why a stay has moved to room that is newly free, if it has. */
function roomTaken(view: PlanView, id: string, freed: readonly FreedRoom[]): string | undefined {
  const { stands, rules } = view.problem;
  for (const { from, until, stand } of view.periodsOf(id).filter(isPlaced)) {
    const needed = {
      from: minutes(from - rules.minGapMinutes),
      until: minutes(until + rules.minGapMinutes),
    };
    const around = Obstructions.of(stands).around(stand.name);
    const room = freed.find((each) => around.has(each.stand) && overlap(each, needed));
    if (room) return `stand ${stand.name} is cheaper, and free since ${room.why}`;
  }
  return undefined;
}

/** Why a stay that could have kept its stand gains from a disturbance by moving. */
function opportunity(disturbances: Disturbances, view: PlanView, id: string): string | undefined {
  const news = disturbances.news.get(id);
  if (news) return `it ${news}, which makes this cheaper`;
  const reopened = disturbances.reopened.get(id);
  const stand = standsOf(view.itineraryOf(id)).find((name) => name && reopened?.includes(name));
  return stand ? `stand ${stand} is open to it now` : roomTaken(view, id, disturbances.freed);
}

/** The ids of the stays that a plan has otherwise than the published one would, in order of on-block. */
export const changedStays = ({ itineraries }: Disturbances, view: PlanView): string[] =>
  view.problem.stays
    .toSorted(byOnBlock)
    .map(({ id }) => id)
    .filter((id) => !sameItinerary(itineraries.get(id), view.itineraryOf(id)));

/**
 * The reason for each change that goes back to a disturbance: directly, by making room for one that
 * does, or by giving a stand that one has left to a stay that had none. All other changes can be
 * undone together without a clash.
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
      for (const period of view.periodsOf(id).filter(isPlaced)) {
        const why = `it makes room for ${stayName(period.stay)} on stand ${period.stand.name}`;
        for (const { stay } of disturbances.view.inTheWay(period, period.stand))
          if (changed.includes(stay.id)) note(stay.id, why);
      }
    }
  };
  trace((id) => disturbances.forced.get(id));
  trace((id) => opportunity(disturbances, view, id));
  const left = [...reasons.keys()].flatMap((id) =>
    disturbances.view
      .periodsOf(id)
      .filter(isPlaced)
      .map(({ from, until, stand, stay }) => ({
        ...{ from, until, stand: stand.name },
        why: `${stayName(stay)} has moved`,
      })),
  );
  trace((id) =>
    disturbances.publishedStands(id).includes(null) ? roomTaken(view, id, left) : undefined,
  );
  return reasons;
}

function flightChanges({ flights }: Disturbances, view: PlanView, stay: Stay): FlightChange[] {
  return flightsOf(stay).flatMap((kind) => {
    const [from, to] = [
      flights.standOf(stay, kind),
      view.periodAt(stay, kind)?.stand?.name ?? null,
    ];
    return from === undefined || from === to
      ? []
      : { kind, name: flightName(stay, kind), from, to };
  });
}

function changeOf(
  disturbances: Disturbances,
  view: PlanView,
  stay: Stay,
  cause: string | undefined,
): Change | undefined {
  const { id } = stay;
  const itinerary = view.itineraryOf(id);
  const [from, to] = [disturbances.publishedStands(id), standsOf(itinerary)];
  const flights = flightChanges(disturbances, view, stay);
  const news = disturbances.news.get(id);
  const change = { id, name: stayName(stay), from, to, flights };
  if (!sameStands(from, to)) {
    const reason = cause ?? disturbances.forced.get(id) ?? 'it makes the plan cheaper';
    const homeless = view.periodsOf(id).find(({ stand }) => !stand);
    return {
      ...change,
      kind: from.length > 0 ? 'moved' : 'new',
      reason: homeless ? `${reason}; ${whyUnassigned(view, homeless)}` : reason,
    };
  }
  const swapped = flights.at(-1);
  if (swapped) {
    const other = flightName(stay, swapped.kind === 'arrival' ? 'departure' : 'arrival');
    const reason = `${swapped.name} is now flown by the aircraft of ${other}`;
    return { ...change, kind: 'moved', from: [swapped.from], to: [swapped.to], reason };
  }
  const published = disturbances.request.published.get(id) ?? itinerary;
  const shifts = itinerary.tows.flatMap((tow, index) => {
    const shift = tow.from - published.tows[index].from;
    const when = `${Math.abs(shift)} min ${shift > 0 ? 'later' : 'earlier'}`;
    return shift === 0 ? [] : `its tow to stand ${tow.to ?? 'none'} is ${when}`;
  });
  if (shifts.length === 0) return undefined;
  const why = news ? `it ${news}` : cause;
  return { ...change, kind: 'retimed', reason: `${shifts.join(' and ')}${why ? `: ${why}` : ''}` };
}

/** What differs between the published plan and a new one, and why. */
export function changesOf(disturbances: Disturbances, view: PlanView): Change[] {
  const reasons = neededChanges(disturbances, view, changedStays(disturbances, view));
  return [
    ...view.problem.stays
      .toSorted(byOnBlock)
      .flatMap((stay) => changeOf(disturbances, view, stay, reasons.get(stay.id)) ?? []),
    ...disturbances.cancelled.map((id): Change => ({
      id,
      name: disturbances.nameOf(id),
      kind: 'cancelled',
      from: disturbances.publishedStands(id),
      to: [],
      reason: disturbances.request.cancelled?.includes(id)
        ? 'it is cancelled'
        : 'it is no longer in the schedule',
    })),
  ];
}
