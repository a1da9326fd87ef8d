import {
  allowsTows,
  byOnBlock,
  closedStands,
  FLIGHT_KINDS,
  PERIOD_KINDS,
  whyUnassigned,
  type Flight,
  type FlightKind,
  type Itinerary,
  type Minutes,
  type PlanView,
  type Stay,
} from '@standplan/domain';
import type { TimeZone } from '@standplan/tables';
import { BLOCKS, NO_STAND, pinColumn, plannedTime, UNTIL } from './plan-columns';
import { resultRows, timeCell, type Columns, type ResultCell } from './result-table';

type Item = Stay & { readonly itinerary: Itinerary };

/** The stand after each tow number, up to 2 at least. Where the stay has no such tow, it repeats the last. */
const standsByTow = ({ stand, tows }: Itinerary) =>
  Array.from({ length: tows.length && Math.max(2, tows[tows.length - 1].number) }, (_, index) => {
    const last = tows.findLast(({ number }) => number <= index + 1);
    return (last ? last.to : stand) ?? NO_STAND;
  });

const TOW_COLUMNS: Columns<Item> = {
  parking_stand: ({ itinerary }) => standsByTow(itinerary).slice(0, -1).join('|'),
  departure_stand: ({ itinerary }) => standsByTow(itinerary).at(-1),
};

const eachFlight = (
  nameOf: (kind: FlightKind) => string,
  cellOf: (flight: Flight, kind: FlightKind, stay: Stay) => ResultCell,
): Columns<Stay> =>
  Object.fromEntries(
    FLIGHT_KINDS.map((kind) => [
      nameOf(kind),
      (stay: Stay) => stay[kind] && cellOf(stay[kind], kind, stay),
    ]),
  );

/** What tells people which aircraft is meant. */
export const NAME_COLUMNS: Columns<Stay> = {
  ...eachFlight(
    (kind) => `${kind}_flight`,
    ({ number }) => number,
  ),
  registration: ({ registration }) => registration,
};

/** Under the names that a schedule has for them. */
const FLIGHT_COLUMNS: Columns<Stay> = {
  ...NAME_COLUMNS,
  origin: ({ origin }) => origin,
  destination: ({ destination }) => destination,
  ...eachFlight(
    (kind) => `${kind}_terminal`,
    ({ terminal }, _, stay) => (terminal === stay.terminal ? undefined : terminal),
  ),
  ...eachFlight(
    (kind) => `${kind}_traffic`,
    ({ traffic }) => traffic,
  ),
  ...eachFlight(
    (kind) => `${kind}_needs`,
    ({ needs }) => needs?.join('|'),
  ),
  ...eachFlight(
    (kind) => `scheduled_${BLOCKS[kind]}`,
    ({ scheduled }, kind, stay) =>
      timeCell(scheduled === plannedTime(stay, kind) ? undefined : scheduled),
  ),
  ...eachFlight(
    (kind) => `estimated_${BLOCKS[kind]}`,
    ({ estimated }) => timeCell(estimated),
  ),
  ...eachFlight(
    (kind) => `actual_${BLOCKS[kind]}`,
    ({ actual }) => timeCell(actual),
  ),
  ...eachFlight(
    (kind) => `${kind}_status`,
    ({ cancelled }) => (cancelled ? 'cancelled' : undefined),
  ),
};

const PIN_COLUMNS: Columns<Stay> = Object.fromEntries(
  PERIOD_KINDS.map((kind) => [pinColumn(kind), ({ pins }: Stay) => pins?.[kind]]),
);

function noteOf(
  view: PlanView,
  { id, pinnedStand, pins, itinerary }: Item,
  rough?: boolean,
): string {
  const homeless = view.periodsOf(id).find(({ stand }) => !stand);
  if (homeless) return `unassigned: ${whyUnassigned(view, homeless, rough)}`;
  if (itinerary.tows.length > 0) return 'towed';
  return pinnedStand !== undefined || pins ? 'pinned' : '';
}

/** `knownAt` is the time of day at which a replan was made. */
export function planRows(
  view: PlanView,
  zone: TimeZone,
  knownAt?: Minutes,
  rough?: boolean,
): ResultCell[][] {
  const { problem } = view;
  const items = problem.stays
    .toSorted(byOnBlock)
    .map((stay) => ({ ...stay, itinerary: view.itineraryOf(stay.id) }));
  const hasTows = allowsTows(problem) || items.some(({ itinerary }) => itinerary.tows.length > 0);
  return resultRows<Item>(
    items,
    {
      id: ({ id }) => id,
      stand: ({ itinerary }) => itinerary.stand ?? undefined,
      terminal: ({ terminal }) => terminal,
      airline: ({ airline }) => airline,
      aircraft_type: ({ aircraftType }) => aircraftType,
      size: ({ size }) => size,
      on_block: ({ onBlock }) => timeCell(onBlock),
      off_block: ({ offBlock }) => timeCell(offBlock),
      note: (item) => noteOf(view, item, rough),
      ...(hasTows && TOW_COLUMNS),
    },
    {
      tow_times: ({ itinerary: { tows } }) =>
        tows.map(({ from, until }) => zone.format(from) + UNTIL + zone.format(until)).join('|'),
      ...FLIGHT_COLUMNS,
      ...PIN_COLUMNS,
      closed_stands: (stay) => closedStands(problem, stay).join('|'),
      known_at: () => timeCell(knownAt),
    },
  );
}
