import {
  MAX_DELAY_MINUTES,
  MAX_DELAY_SPREAD,
  MAX_WEIGHT,
  minutes,
  overLimits,
  partId,
  throwIfAny,
  type StandRules,
  type StandsInTurn,
  type Stay,
  type StayDelays,
  type StayPart,
} from '@standplan/domain';
import * as wire from '../generated/standplan/v1/stand_problem';
import {
  enumCodec,
  inRange,
  instant,
  invalid,
  listOf,
  named,
  optionalDimension,
  optionalInRange,
  optionalInstant,
  sizeGroup,
  unlessEmpty,
} from './checks';
import { decodeFlight, encodeFlight } from './flight';
import { decodePeriod } from './period';

const MAX_TOW_NUMBER = 10_000;

const partKind = enumCodec("a part's kind", {
  arrival: wire.PartKind.PART_KIND_ARRIVAL,
  parking: wire.PartKind.PART_KIND_PARKING,
  departure: wire.PartKind.PART_KIND_DEPARTURE,
});

const encodePart = (part: StayPart): wire.StayPart => ({
  ...part,
  kind: partKind.encode(part.kind),
  towBars: listOf(part.towBars).map(({ from, to }) => ({
    fromStands: listOf(from),
    toStands: listOf(to),
  })),
});

function decodePart({ id, offBlock }: wire.Stay, part: wire.StayPart, rules: StandRules): StayPart {
  const kind = partKind.decode(part.kind);
  const expected = partId(part.of, kind);
  if ((kind === 'parking' ? id.replace(/\d+$/, '') : id) !== expected)
    invalid(`the id of the part ${id} is not "${expected}"`);
  const usual = minutes(offBlock + (kind === 'departure' ? 0 : Math.ceil(rules.minGapMinutes)));
  return {
    of: part.of,
    kind,
    whole: decodePeriod(id, part.whole),
    heldUntil: optionalInstant(`held_until of ${id}`, part.heldUntil) ?? usual,
    towNumber: optionalInRange(`tow_number of ${id}`, part.towNumber, 1, MAX_TOW_NUMBER),
    towBars: part.towBars.map(({ fromStands, toStands }) => ({
      from: unlessEmpty(fromStands),
      to: unlessEmpty(toStands),
    })),
  };
}

function decodePins(pins: wire.StandsInTurn | undefined): StandsInTurn | undefined {
  const given = Object.entries<string>({ ...pins }).filter(([, stand]) => stand);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

function decodeDelays(delays: wire.Delays, id: string): StayDelays {
  const { arrival, departure, spread } = delays;
  throwIfAny(overLimits({ 'delays of one stay': arrival.length }));
  if (arrival.length !== departure.length) invalid(`the delays of ${id} are not in pairs`);
  for (const delay of [...arrival, ...departure])
    inRange(`a delay of ${id}`, delay, -MAX_DELAY_MINUTES, MAX_DELAY_MINUTES);
  inRange(`the spread of the delays of ${id}`, spread, 0, MAX_DELAY_SPREAD);
  return { arrival, departure, spread, ...(delays.current && { current: true }) };
}

/** The receiver may know nothing of taxiways, so the stands that the stay cannot reach are barred. */
export const encodeStay = (stay: Stay): wire.Stay => ({
  ...stay,
  needs: listOf(stay.needs),
  barredStands: [
    ...new Set([...listOf(stay.barredStands), ...Object.values(stay.unreachable ?? {}).flat()]),
  ],
  towedIn: !stay.taxisIn,
  towedOut: !stay.taxisOut,
  pinnedStand: stay.pinnedStand ?? '',
  pins: stay.pins && wire.StandsInTurn.create(stay.pins),
  origin: stay.origin ?? '',
  destination: stay.destination ?? '',
  tags: listOf(stay.tags),
  publishedStand: stay.publishedStand ?? '',
  publishedDepartureStand: stay.publishedDepartureStand ?? '',
  frozen: stay.frozen ?? false,
  part: stay.part && encodePart(stay.part),
  arrival: stay.arrival && encodeFlight(stay.arrival),
  departure: stay.departure && encodeFlight(stay.departure),
  registration: stay.registration ?? '',
  wingspanMetres: stay.wingspan,
  lengthMetres: stay.length,
  standCosts: new Map(stay.standCosts),
  delays: stay.delays && {
    arrival: listOf(stay.delays.arrival),
    departure: listOf(stay.delays.departure),
    spread: stay.delays.spread,
    current: stay.delays.current ?? false,
  },
});

export function decodeStay(given: wire.Stay, rules: StandRules): Stay {
  const { id, towedIn, towedOut, wingspanMetres, lengthMetres, ...stay } = given;
  return {
    ...stay,
    id: named("a stay's id", id),
    size: sizeGroup(`size of ${id}`, stay.size),
    wingspan: optionalDimension(`wingspan_metres of ${id}`, wingspanMetres),
    length: optionalDimension(`length_metres of ${id}`, lengthMetres),
    registration: stay.registration || undefined,
    arrival: stay.arrival && decodeFlight(stay.arrival, id),
    departure: stay.departure && decodeFlight(stay.departure, id),
    onBlock: minutes(instant(`on_block of ${id}`, stay.onBlock)),
    offBlock: minutes(instant(`off_block of ${id}`, stay.offBlock)),
    delays: stay.delays && decodeDelays(stay.delays, id),
    standCosts:
      stay.standCosts.size > 0
        ? new Map(
            [...stay.standCosts].map(([stand, cost]) => [
              stand,
              inRange(`stand_costs of ${id}`, cost, 0, MAX_WEIGHT),
            ]),
          )
        : undefined,
    taxisIn: !towedIn,
    taxisOut: !towedOut,
    pinnedStand: stay.pinnedStand || undefined,
    pins: decodePins(stay.pins),
    origin: stay.origin || undefined,
    destination: stay.destination || undefined,
    publishedStand: stay.publishedStand || undefined,
    publishedDepartureStand: stay.publishedDepartureStand || undefined,
    frozen: stay.frozen || undefined,
    part: stay.part && decodePart(given, stay.part, rules),
  };
}
