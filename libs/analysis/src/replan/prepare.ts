import {
  clashesOf,
  exclusion,
  inParts,
  isLongEnough,
  minutes,
  movementLabel,
  partsView,
  pinBetween,
  standAt,
  towFault,
  towSlot,
  towSlots,
  usualSlot,
  withSlots,
  type ApronPlan,
  type Itinerary,
  type PeriodKind,
  type Scenario,
  type StandPeriod,
  type Stay,
  type Stretch,
  type Tow,
  type TowSlot,
} from '@standplan/domain';
import type { Disturbances } from './disturbances';
import { keptRoutes } from './kept-routes';
import { frozenUntil } from './request';

/** The ids of the stays whose next tow cannot go ahead, so that it is not frozen. `stays` have them all frozen. */
function withDoomedTows(disturbances: Disturbances, stays: readonly Stay[]): Set<string> {
  const { view, request, itineraries } = disturbances;
  const parts = inParts({ ...view.problem, stays });
  const fixed = partsView(
    parts,
    new Map(parts.stays.map(({ id, pinnedStand }) => [id, pinnedStand ?? null])),
  );
  const open = view.tows.filter(({ later }) => !later.towIn?.begun);
  const towTo = ({ stay, from }: StandPeriod) =>
    open.find(({ later }) => later.stay.id === stay.id && later.from <= from && from < later.until);
  const doomed = [
    ...clashesOf(fixed).flatMap(({ first, second }) => {
      const tows = [second, first].flatMap((period) => towTo(period) ?? []);
      return tows.find(({ later }) => later.pin === undefined) ?? tows;
    }),
    ...open.filter(
      (tow) =>
        (!tow.later.towIn?.urgent && towFault(view, tow)) ||
        (tow.later.pin === undefined &&
          exclusion(tow.later, tow.later.stand, view.problem.plannerRules)),
    ),
  ];
  const shortened = [...itineraries].filter(
    ([id, { tows }]) => tows.length < (request.published.get(id)?.tows.length ?? 0),
  );
  return new Set([...doomed.map(({ stay }) => stay.id), ...shortened.map(([id]) => id)]);
}

/** When a stay could have a tow that was not published, from this time on. */
function newSlots(
  { view, request }: Disturbances,
  given: Stay,
  earliest: number,
  isTowed: boolean,
): TowSlot[] {
  const scenario = view.problem;
  const stay = { ...given, pinnedStand: undefined };
  const on = usualSlot(scenario, stay, 2);
  const dueOut = [stay.departure?.scheduled, request.publishedStays?.get(stay.id)?.offBlock];
  const isLate = dueOut.some((time) => time !== undefined && time < stay.offBlock);
  const usual = towSlots(scenario, stay, { isLate });
  // An aircraft that has been towed off can be towed back, however short its stay has become.
  const slots = usual.length === 0 && isTowed && !isLongEnough(scenario, stay) ? [on] : usual;
  return slots.flatMap((slot) => {
    if (slot.from >= earliest) return slot;
    return slot.number === 1 && earliest <= on.from
      ? towSlot(1, earliest, slot.until - slot.from)
      : [];
  });
}

const kindsOfStretch = (before?: TowSlot, after?: TowSlot): PeriodKind[] =>
  before
    ? [after ? 'parking' : 'departure']
    : after
      ? ['arrival']
      : ['arrival', 'parking', 'departure'];

interface Standing {
  readonly itinerary?: Itinerary;
  /** Its arrival stand can no longer change. */
  readonly isDue: boolean;
  readonly isTaxiingIn: boolean;
  readonly fixedTows: readonly Tow[];
}

function stretchesOf(disturbances: Disturbances, stay: Stay, standing: Standing): Stretch[] {
  const { view, request, flights } = disturbances;
  const { itinerary, isDue, isTaxiingIn, fixedTows } = standing;
  const existing = (name?: string | null) =>
    view.problem.stands.find((stand) => stand.name === name)?.name;
  const arrivesOn = existing(flights.standOf(stay, 'arrival'));
  const isTowed = fixedTows.some(({ begun }) => begun);
  if (stay.pinnedStand !== undefined && !isTowed)
    return [{ publishedStand: arrivesOn, fixedOn: stay.pinnedStand, frozen: true }];
  // An aircraft that came in without a stand has been parked by hand.
  const isIn = stay.onBlock <= (request.now ?? -Infinity);
  if (itinerary?.stand === null && isIn) return [{ fixedOn: null }];

  // A tow that is due may not find a stand, so the next chance comes straight after it.
  const due = itinerary?.tows.findLast(({ from }) => from <= frozenUntil(request));
  const earliest = Math.max(frozenUntil(request), (due?.until ?? -Infinity) + 1);
  const slots = withSlots(itinerary?.tows ?? [], newSlots(disturbances, stay, earliest, isTowed));
  // Only a pin for its arrival turns round an aircraft that is taxiing in.
  const isBound = isIn || (isTaxiingIn && stay.pins?.arrival === undefined);
  const held = request.held?.get(stay.id) ?? [];
  return [undefined, ...slots].map((slot, index): Stretch => {
    const next = slots.at(index);
    const own = existing(itinerary && standAt(itinerary, slot?.until ?? -Infinity));
    const fixed = fixedTows.find((tow) => tow === slot);
    const isKept =
      (slot ? fixed !== undefined : isDue) ||
      kindsOfStretch(slot, next).some((kind) => held.includes(kind));
    const hasBegun = slot ? fixed?.begun : isBound && own !== undefined;
    const pin = hasBegun ? undefined : pinBetween({ ...stay, pinnedStand: undefined }, slot, next);
    const fixedOn = pin ?? (isKept ? own : undefined);
    return {
      tow: slot && { number: slot.number, from: slot.from, until: slot.until, urgent: slot.urgent },
      publishedStand: slot ? own : arrivesOn,
      ...(fixedOn !== undefined && { fixedOn, frozen: true }),
    };
  });
}

/** The scenario to plan on the day: each stay in stretches, with their published stands and what is frozen. */
export function prepare(disturbances: Disturbances): Scenario {
  const { view, request, itineraries, flights } = disturbances;
  const limit = minutes(frozenUntil(request));
  const routes = keptRoutes(view, request);
  const underWay = new Set(routes.map(movementLabel));
  const inStretches = (stay: Stay, isDoomed: boolean): Stay => {
    const itinerary = itineraries.get(stay.id);
    const isTaxiingIn = underWay.has(movementLabel({ stay: stay.id, kind: 'arrival' }));
    const stretches = stretchesOf(disturbances, stay, {
      itinerary,
      isDue: stay.onBlock <= limit || isTaxiingIn,
      isTaxiingIn,
      fixedTows:
        itinerary?.tows.filter(({ begun, from }) => begun ?? (from <= limit && !isDoomed)) ?? [],
    });
    return {
      ...stay,
      stretches,
      publishedDepartureStand: flights.standOf(stay, 'departure') ?? undefined,
    };
  };
  const frozen = view.problem.stays.map((stay) => inStretches(stay, false));
  const doomed = withDoomedTows(disturbances, frozen);
  const stays = view.problem.stays.map((stay) => inStretches(stay, doomed.has(stay.id)));
  const diverted = new Set(
    stays
      .filter(({ id, stretches }) => stretches?.[0].fixedOn !== itineraries.get(id)?.stand)
      .map(({ id }) => id),
  );
  const kept = routes.filter(({ stay }) => !diverted.has(stay));
  return {
    ...view.problem,
    stays,
    keptRoutes: kept.length > 0 ? kept : undefined,
    frozenUntil: request.now === undefined ? undefined : limit,
  };
}

/** A prepared stay that has just this itinerary left. */
export function fixedTo(stay: Stay, itinerary: Itinerary): Stay {
  const { stretches = [] } = stay;
  const slots = withSlots(
    itinerary.tows,
    stretches.flatMap(({ tow }) => tow ?? []),
  );
  return {
    ...stay,
    stretches: [undefined, ...slots].map((tow) => {
      const begins = tow?.until ?? -Infinity;
      const fixedOn = standAt(itinerary, begins);
      const before = stretches.findLast((each) => !each.tow || each.tow.from <= begins);
      return { tow, publishedStand: before?.publishedStand, fixedOn, frozen: fixedOn !== null };
    }),
  };
}

/** A prepared scenario that is held to a plan, which leaves only its routing to do, and the stays that it lacks. */
export const heldTo = (prepared: Scenario, plan: ApronPlan): Scenario => ({
  ...prepared,
  stays: prepared.stays.map((stay) => {
    const itinerary = plan.get(stay.id);
    return itinerary ? fixedTo(stay, itinerary) : stay;
  }),
});
