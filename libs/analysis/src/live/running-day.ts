import {
  CLEARING_MINUTES,
  FLIGHT_KINDS,
  minutes,
  type FlightKind,
  type Minutes,
  type Scenario,
  type Stay,
} from '@standplan/domain';
import { blockTimeOf } from './facts';
import { leastGroundOf } from './told-stay';

/** While a day is run, a stand can change until this long before on-block. */
export const LIVE_FREEZE_MINUTES = 10;

/** A feed that announces its departures does so at least this long before them. */
const DEPARTURE_NOTICE_MINUTES = 10;

/** An arrival of which nothing has been heard by this long after it should have left again is no longer waited for. */
const GIVEN_UP_MINUTES = 120;

/** A feed announces its flights if this share of those that have happened, and this many, had an estimate first. */
const ANNOUNCED = { share: 0.9, least: 3 };

export interface Moment {
  readonly now: Minutes;
  readonly freezeMinutes: number;
  /** When the feed began. It says nothing of what was due before. */
  readonly since: number;
}

export interface RunningDay {
  readonly scenario: Scenario;
  /** Whether its feed gives an estimate before each arrival. */
  readonly announces: boolean;
  /** Whether a flight has had no estimate, from a feed that would give one before it comes or goes. */
  readonly isSilent: (stay: Stay, kind: FlightKind) => boolean;
  /** The first minute at which a flight that is still to come can happen. */
  readonly soonest: (stay: Stay, kind: FlightKind) => number;
}

function habitsOf(stays: readonly Stay[], kind: FlightKind, since: number) {
  const done = stays.flatMap((stay) =>
    (stay[kind]?.actual ?? -Infinity) > since ? (stay[kind] ?? []) : [],
  );
  const told = done.filter(({ estimated }) => estimated !== undefined).length;
  return {
    reports: stays.some((stay) => stay[kind]?.done),
    announces: told >= ANNOUNCED.least && told >= ANNOUNCED.share * done.length,
  };
}

/**
 * What follows from a feed's silence: a flight that it would have reported has not happened, and one
 * that it would have announced is not about to. The minimum gap is a buffer for delays, and gives way to them.
 */
export function runningDay(told: Scenario, { now, freezeMinutes, since }: Moment): RunningDay {
  const [arrival, departure] = FLIGHT_KINDS.map((kind) => habitsOf(told.stays, kind, since));
  const habits = { arrival, departure };
  const silent = new Set<string>();
  const isSilent = ({ id }: Stay, kind: FlightKind) => silent.has(`${kind} ${id}`);
  const quietUntil = {
    arrival: now + freezeMinutes + 1,
    departure: now + DEPARTURE_NOTICE_MINUTES + 1,
  };
  const stays = told.stays.map((stay): Stay => {
    const isToCome = (kind: FlightKind) => {
      const { done, cancelled } = stay[kind] ?? { done: true };
      return (
        habits[kind].reports &&
        !done &&
        !cancelled &&
        !stay.departure?.done &&
        blockTimeOf(stay, kind) >= since
      );
    };
    const [comes, leaves] = FLIGHT_KINDS.map(isToCome);
    if (!comes && !leaves) return stay;
    const isQuiet = (kind: FlightKind) =>
      isToCome(kind) && habits[kind].announces && stay[kind]?.estimated === undefined;
    const isAwaited = isQuiet('arrival') && now < stay.offBlock + GIVEN_UP_MINUTES;
    const isHeldUp =
      isQuiet('departure') && (isAwaited || !isQuiet('arrival')) && (comes || !!stay.arrival?.done);
    if (isAwaited) silent.add(`arrival ${stay.id}`);
    if (isHeldUp) silent.add(`departure ${stay.id}`);
    const onBlock = isAwaited ? Math.max(stay.onBlock, quietUntil.arrival) : stay.onBlock;
    const offBlock = Math.max(
      stay.offBlock,
      onBlock > stay.onBlock ? onBlock + leastGroundOf(stay) : -Infinity,
      isHeldUp ? quietUntil.departure : -Infinity,
    );
    return {
      ...stay,
      onBlock: minutes(onBlock),
      offBlock: minutes(offBlock),
      ...(comes && { arrival: { ...stay.arrival, done: false } }),
      ...(leaves && { departure: { ...stay.departure, done: false } }),
    };
  });
  const minGapMinutes = minutes(Math.min(CLEARING_MINUTES, told.rules.minGapMinutes));
  return {
    scenario: { ...told, stays, timings: [...(told.timings ?? []), { when: {}, minGapMinutes }] },
    announces: arrival.announces,
    isSilent,
    soonest: (stay, kind) => (isSilent(stay, kind) ? quietUntil[kind] : now + 1),
  };
}
