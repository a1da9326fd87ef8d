// IATA's Aviation Information Data Exchange. docs/feeds.md says which schema and samples this follows.
import { TIMES_OF, type Facts } from '@standplan/analysis';
import { FLIGHT_KINDS, type FlightKind, type Minutes } from '@standplan/domain';
import { MINUTES_PER_DAY, parseDay, TimeZone } from '@standplan/tables';
import { around, BadMessage, stampIn, timeIn } from './feed-time';
import type { Message, Subject } from './message';
import { allAt, findAll, parseXml, textAt, type Element } from './xml-tree';

/** The schema has all times in UTC. */
const UTC = new TimeZone('UTC');
const LONGEST_FLIGHT_MINUTES = 20 * 60;

const ENDS = {
  arrival: { qualifier: 'ONB', otherAirport: 'DepartureAirport', resource: 'Arrival' },
  departure: { qualifier: 'OFB', otherAirport: 'ArrivalAirport', resource: 'Departure' },
} as const;

/** Cancelled, diverted, and not operating. */
const NOT_COMING = ['DX', 'DV', 'NOP'];
const REINSTATED = 'SQ';

function timesAt(leg: Element, kind: FlightKind): Facts {
  const { scheduled, estimated, actual } = TIMES_OF[kind];
  const names: Partial<Record<string, string>> = {
    SCT: scheduled,
    EST: estimated,
    ACT: actual,
    TAR: kind === 'departure' ? 'TOBT' : undefined,
  };
  const times = allAt(leg, 'LegData', 'OperationTime').flatMap(
    ({ attributes, text }): [string, Minutes | null][] => {
      const name =
        attributes.OperationQualifier === ENDS[kind].qualifier && names[attributes.TimeType ?? ''];
      const isNil = attributes.nil === 'true' || attributes.nil === '1';
      return name && (isNil || text.trim()) ? [[name, isNil ? null : timeIn(name, text, UTC)]] : [];
    },
  );
  return Object.fromEntries(times);
}

function windowOf(leg: Element, kind: FlightKind): Subject['window'] {
  const [own, other] = [
    kind,
    kind === 'arrival' ? ('departure' as const) : ('arrival' as const),
  ].map((end) => {
    const times = timesAt(leg, end);
    return (
      times[TIMES_OF[end].scheduled] ?? (Object.values(times) as (Minutes | null)[]).find(Boolean)
    );
  });
  if (own) return around(own);
  if (other)
    return kind === 'arrival'
      ? { near: other, from: other, until: other + LONGEST_FLIGHT_MINUTES }
      : { near: other, from: other - LONGEST_FLIGHT_MINUTES, until: other };
  // This is the date, in UTC, on which it is due to leave.
  const day = parseDay(textAt(leg, 'LegIdentifier', 'OriginDate')?.slice(0, 10) ?? '');
  if (day === undefined) return undefined;
  const from = day * MINUTES_PER_DAY;
  return {
    near: from,
    from,
    until: from + MINUTES_PER_DAY + (kind === 'arrival' ? LONGEST_FLIGHT_MINUTES : -1),
  };
}

function cancellationOf(leg: Element, kind: FlightKind): boolean | undefined {
  const codes = allAt(leg, 'LegData', 'OperationalStatus').map(({ text }) =>
    text.trim().toUpperCase(),
  );
  if (codes.includes(REINSTATED)) return false;
  // A flight that is diverted has left all the same.
  return (
    codes.some((code) => NOT_COMING.includes(code) && (code !== 'DV' || kind === 'arrival')) ||
    undefined
  );
}

/** One that is only planned is another system's plan, which is not this one's to follow. */
const actualStandOf = (leg: Element) =>
  allAt(leg, 'LegData', 'AirportResources')
    .filter(({ attributes }) => attributes.Usage === 'Actual')
    .flatMap((resources) => allAt(resources, 'Resource'))
    .filter(({ attributes }) => attributes.DepartureOrArrival === ENDS.arrival.resource)
    .map((resource) => textAt(resource, 'AircraftParkingPosition'))
    .find(Boolean);

const numberOf = (leg: Element) =>
  ['Airline', 'FlightNumber', 'OperationalSuffix']
    .map((part) => textAt(leg, 'LegIdentifier', part) ?? '')
    .join('');

/** A leg does not say which of its ends is this airport, so it is offered as both. */
function subjectsOf(leg: Element): Subject[] {
  if (!textAt(leg, 'LegIdentifier', 'FlightNumber'))
    throw new BadMessage('the leg has no flight number');
  const [subType, type, registration] = ['AircraftSubType', 'AircraftType', 'Registration'].map(
    (name) => textAt(leg, 'LegData', 'AircraftInfo', name),
  );
  return FLIGHT_KINDS.map((kind) => ({
    name: numberOf(leg),
    kind,
    airport: textAt(leg, 'LegIdentifier', ENDS[kind].otherAirport),
    window: windowOf(leg, kind),
    facts: {
      ...timesAt(leg, kind),
      [`${kind}Cancelled`]: cancellationOf(leg, kind),
      ...(kind === 'arrival' && { registration, stand: actualStandOf(leg) }),
    },
    aircraft:
      (subType ?? type)
        ? { type: (subType ?? type)?.toUpperCase(), ofDeparture: kind === 'departure' }
        : undefined,
  }));
}

/** A message for each flight leg. `attempt` sets a bad one aside, and lets the others through. */
export function aidxMessages(
  xml: string,
  attempt: (text: string, read: () => Omit<Message, 'text'>) => Message,
): Message[] {
  const roots = findAll(parseXml(xml), /^IATA_AIDX_FlightLeg(NotifRQ|RS)$/);
  if (roots.length === 0)
    throw new BadMessage('it is XML, but no IATA_AIDX_FlightLegNotifRQ or IATA_AIDX_FlightLegRS');
  return roots.flatMap((root) => {
    const { TimeStamp } = root.attributes;
    const stamp = TimeStamp ? stampIn('TimeStamp', TimeStamp, UTC) : undefined;
    const legs = allAt(root, 'FlightLeg');
    if (legs.length === 0) return { text: 'AIDX message with no legs', stamp, subjects: [] };
    return legs.map((leg) => {
      const known = ['DepartureAirport', 'ArrivalAirport', 'OriginDate'].map((name) =>
        textAt(leg, 'LegIdentifier', name),
      );
      return attempt(['AIDX leg', numberOf(leg), ...known].filter(Boolean).join(' '), () => ({
        stamp,
        subjects: subjectsOf(leg),
      }));
    });
  });
}
