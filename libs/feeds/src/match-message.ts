import {
  blockTimeOf,
  makeAStay,
  scheduledTimeOf,
  TIME_FACTS,
  type Facts,
  type Update,
} from '@standplan/analysis';
import {
  FLIGHT_KINDS,
  isSameType,
  plainNumber,
  sizeOfType,
  type Scenario,
  type Stay,
} from '@standplan/domain';
import { MINUTES_PER_DAY } from '@standplan/tables';
import { around } from './feed-time';
import type { Message, Subject } from './message';

export type Matched =
  | {
      readonly update: Update;
      /** Why a part of it is left out. */
      readonly reservations: readonly string[];
    }
  | {
      readonly fault: string;
      /** Its stay may yet be added. */
      readonly isUnmatched?: boolean;
    };

/** No time of a stay is further than this from its schedule's. */
const FURTHEST_MINUTES = 2 * MINUTES_PER_DAY;

/** Clocks differ. */
const SKEW_MINUTES = 5;

/** An IATA code and an ICAO code cannot be compared. */
const differ = (a?: string, b?: string) =>
  !!a && a.length === b?.length && a.toUpperCase() !== b.toUpperCase();

/** How far a stay is from being the one that is meant, in minutes. */
function distanceOf({ name, kind, airport, window }: Subject, stay: Stay, now?: number): number {
  if (!kind) return stay.id === name ? 0 : Infinity;
  // A schedule with no flight numbers may have them as its ids.
  const number =
    stay[kind]?.number ?? (FLIGHT_KINDS.some((end) => stay[end]?.number) ? '' : stay.id);
  if (
    plainNumber(number) !== plainNumber(name) ||
    differ(airport, kind === 'arrival' ? stay.origin : stay.destination)
  )
    return Infinity;
  const {
    from = -Infinity,
    until = Infinity,
    near = 0,
  } = window ?? (now === undefined ? {} : { ...around(now), until: now + MINUTES_PER_DAY });
  const times = [scheduledTimeOf(stay, kind), blockTimeOf(stay, kind)].filter(
    (time) => from <= time && time <= until,
  );
  return Math.min(...times.map((time) => Math.abs(time - near)));
}

function aircraftOf(
  { aircraft }: Subject,
  stay: Stay | undefined,
  { stays }: Pick<Scenario, 'stays'>,
) {
  if (!aircraft) return undefined;
  const { type = '', size } = aircraft;
  // Another spelling of its type, or its family's, is no other aircraft.
  if (stay && size === undefined && isSameType(type, stay.aircraftType))
    return { type: stay.aircraftType, size: stay.size };
  const known =
    size ?? stays.find(({ aircraftType }) => aircraftType === type)?.size ?? sizeOfType(type);
  return known === undefined ? undefined : { type, size: known };
}

function faultIn(facts: Facts, stay: Stay | undefined, sent: number): string | undefined {
  const early = (['AIBT', 'AOBT'] as const).find(
    (name) => (facts[name] ?? -Infinity) > sent + SKEW_MINUTES,
  );
  if (early) return `its ${early} is later than the message itself`;
  if (facts.AIBT && facts.AOBT && facts.AOBT < facts.AIBT) return 'its AOBT is before its AIBT';
  const [due, dueOut] = [
    facts.SIBT ?? (stay && scheduledTimeOf(stay, 'arrival')),
    facts.SOBT ?? (stay && scheduledTimeOf(stay, 'departure')),
  ];
  if (facts.SIBT && facts.SOBT && facts.SOBT <= facts.SIBT) return 'its SOBT is not after its SIBT';
  const stray = TIME_FACTS.find((name) => {
    const kind = name.endsWith('IBT') ? 'arrival' : 'departure';
    const own = stay ? scheduledTimeOf(stay, kind) : kind === 'arrival' ? due : dueOut;
    return Math.abs((facts[name] ?? NaN) - (own ?? NaN)) > FURTHEST_MINUTES;
  });
  return stray && `its ${stray} is more than two days from the schedule's time`;
}

/** Finds the stay that a message is about. `latest` is the last minute at which it can have been sent. */
export function matchMessage(
  { subjects, stamp }: Message,
  day: Pick<Scenario, 'stays' | 'stands' | 'now'>,
  latest = Infinity,
): Matched {
  const sent = stamp === undefined ? undefined : stamp / 60_000;
  const found = subjects
    .flatMap((subject) =>
      day.stays.map((stay) => ({
        subject,
        stay,
        apart: distanceOf(subject, stay, sent ?? day.now),
      })),
    )
    .filter(({ apart }) => apart < Infinity)
    .sort((a, b) => a.apart - b.apart);
  const { subject = subjects[0], stay } = found.at(0) ?? {};
  const isBlind = !subject.window && (sent ?? day.now) === undefined;
  if (found.some((other) => other.stay !== stay && (isBlind || other.apart === found[0].apart)))
    return {
      fault: `more than one stay has flight ${subject.name}; give its id, or its scheduled time`,
    };
  const aircraft = aircraftOf(subject, stay, day);
  const { stand: named, ...others } = subject.facts;
  const stand = day.stands.find(({ name }) => name.toUpperCase() === named?.toUpperCase())?.name;
  const facts = {
    ...others,
    stand,
    ...(!stay && { added: true }),
    [subject.aircraft?.ofDeparture ? 'departureAircraft' : 'aircraft']: aircraft,
  };
  if (!stay && (subject.kind || !makeAStay(facts)))
    return {
      isUnmatched: true,
      fault: subject.kind
        ? `the day has no flight ${subject.name} at about that time`
        : `the day has no stay ${subject.name}, and a new one needs SIBT, SOBT and a known aircraftType or a size`,
    };
  const fault = faultIn(facts, stay, sent ?? latest);
  if (fault) return { fault };
  const reservations = [
    named && !stand && `there is no stand ${named}`,
    subject.aircraft &&
      !aircraft &&
      `type ${subject.aircraft.type ?? ''} is not known, so the size stays as it was`,
  ].filter((text) => typeof text === 'string');
  return { update: { stay: stay?.id ?? subject.name, facts, stamp }, reservations };
}
