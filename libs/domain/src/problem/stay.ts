import type { Metres, Minutes } from '../support/units';
import type { Period } from './closure';
import { FLIGHT_KINDS, type Flight, type FlightKind } from './flight';

/** What an aircraft is on a stand for. One that is not towed does all three on one. */
export const PERIOD_KINDS = ['arrival', 'parking', 'departure'] as const;
export type PeriodKind = (typeof PERIOD_KINDS)[number];

/** The stand that an aircraft arrives on, the one that it is towed to, and the one that it leaves from. */
export type StandsInTurn = Readonly<Partial<Record<PeriodKind, string>>>;

/** What the schedule says that an aircraft did, or was planned by hand to do. */
export interface StayRecord extends StandsInTurn {
  /** When it was towed off its arrival stand, and when the tow to its departure stand began. */
  readonly towOff?: Minutes;
  readonly towOn?: Minutes;
  /** Those of the two for which the schedule has a column, and no time: such a tow has not begun. */
  readonly toCome?: readonly ('towOff' | 'towOn')[];
}

/** A time for a tow. */
export interface TowSlot extends Period {
  /** Odd for a tow off, which starts on time, and even for a tow on, which ends on time. They rise through a stay. */
  readonly number: number;
  /** On the day: it is overdue, so it need not leave the usual time to board. */
  readonly urgent?: boolean;
}

/** No tow may go from one of these stands to one of those. A list that is absent has all. */
export interface TowBar {
  readonly from?: readonly string[];
  readonly to?: readonly string[];
}

/** In a replan: a stretch of a stay, up to the next tow that it has had or could have. */
export interface Stretch {
  /** Absent for the first. */
  readonly tow?: TowSlot;
  readonly publishedStand?: string;
  /** Null: it gets no stand. */
  readonly fixedOn?: string | null;
  /** Fixed whatever that clashes with. */
  readonly frozen?: boolean;
}

/** Marks one of the parts that optimisers see a stay as, if it may be towed. */
export interface StayPart {
  /** The id of the whole stay. */
  readonly of: string;
  readonly kind: PeriodKind;
  readonly whole: Period;
  /** When the next part begins. Until then the aircraft may still be on this one's stand. */
  readonly heldUntil: Minutes;
  /** Of a tow to this part. Absent: 1 for parking, and 2 for the departure. */
  readonly towNumber?: number;
  readonly towBars?: readonly TowBar[];
}

/**
 * How far a stay's block times may move, in minutes; early is negative. On a day it has the delays at
 * one index of the two lists, each index as likely as the next, and each time is off by a normal amount besides.
 */
export interface StayDelays {
  /** Equally long. Empty: only the normal amounts. */
  readonly arrival: readonly number[];
  readonly departure: readonly number[];
  /** The standard deviation of those amounts. */
  readonly spread: number;
  /** They allow for all that is known on the day, so they do not shrink as a time comes near. An end with only zeros is then certain. */
  readonly current?: boolean;
}

/** One aircraft on the ground, from on-block to off-block. */
export interface Stay {
  readonly id: string;
  readonly airline: string;
  /** For a flight that names none. Empty: any terminal will do. */
  readonly terminal: string;
  readonly aircraftType: string;
  readonly size: number;
  /** Absent: that of its type or, failing that, the most in its size group. */
  readonly wingspan?: Metres;
  readonly length?: Metres;
  readonly registration?: string;
  /** With one flight given, the other is missing. With neither, nothing is known of them. */
  readonly arrival?: Flight;
  readonly departure?: Flight;
  /** The times that it is planned for. */
  readonly onBlock: Minutes;
  readonly offBlock: Minutes;
  /** Absent: those times hold. If any stay has these, optimisers minimise the expected cost. */
  readonly delays?: StayDelays;
  /** Those of both flights. One that neither flight lists is a need of each. */
  readonly needs: readonly string[];
  /** The airport that it comes from, and the one that it leaves for. */
  readonly origin?: string;
  readonly destination?: string;
  /** Free labels for the planner's rules to test. Unlike needs, they ask nothing of a stand. */
  readonly tags?: readonly string[];
  /** False when the aircraft is towed in, so that this end has no movement. */
  readonly taxisIn: boolean;
  readonly taxisOut: boolean;
  /** For the whole stay, with no tow. */
  readonly pinnedStand?: string;
  /** For single periods. */
  readonly pins?: StandsInTurn;
  readonly recorded?: StayRecord;
  /** By the name of a stand: what it adds to the term `preferences` there. */
  readonly standCosts?: ReadonlyMap<string, number>;
  /** Stands that it may not use although it fits them. */
  readonly barredStands?: readonly string[];
  /** Stands that its wings or a closed taxiway keep it from taxiing to, or from. `withinReach` works them out. */
  readonly unreachable?: Readonly<Partial<Record<FlightKind, readonly string[]>>>;
  /** In a replan: the stand that it costs a change to leave. */
  readonly publishedStand?: string;
  /** The same for its departing flight, if that was published on another. */
  readonly publishedDepartureStand?: string;
  /** Its pins hold even where they clash, and the rest is still planned. */
  readonly frozen?: boolean;
  /** In a replan, these replace its pins and the usual times of its tows. */
  readonly stretches?: readonly Stretch[];
  readonly part?: StayPart;
}

/** The id that the schedule has for a stay, or for the stay that this is a part of. */
export const wholeId = ({ id, part }: Pick<Stay, 'id' | 'part'>) => part?.of ?? id;

export const byOnBlock = (a: Stay, b: Stay) => a.onBlock - b.onBlock;

/** The ends of a stay at which passengers leave or board. */
export function flightsOf(stay: Stay): readonly FlightKind[] {
  const flown = FLIGHT_KINDS.filter((kind) => stay[kind] && !stay[kind].cancelled);
  return flown.length > 0 ? flown : FLIGHT_KINDS;
}

/** What people call a flight: its number, or else the id of its stay. */
export const flightName = (stay: Stay, kind: FlightKind) => stay[kind]?.number || wholeId(stay);

/** What people call a stay, such as BA12/BA13. */
export function stayName(stay: Pick<Stay, 'id' | 'part' | FlightKind>): string {
  const numbers = new Set(FLIGHT_KINDS.flatMap((kind) => stay[kind]?.number || []));
  return numbers.size > 0 ? [...numbers].join('/') : wholeId(stay);
}

export const terminalOf = (stay: Stay, kind: FlightKind) => stay[kind]?.terminal || stay.terminal;

/** What the stand of one flight must provide. */
export function needsOf(stay: Stay, kind: FlightKind): readonly string[] {
  const own = stay[kind]?.needs ?? [];
  const others = stay[kind === 'arrival' ? 'departure' : 'arrival']?.needs ?? [];
  if (own.length + others.length === 0) return stay.needs;
  return [...new Set([...stay.needs.filter((need) => !others.includes(need)), ...own])];
}

/** In turn, each once for as long as the aircraft is on it. */
export const standsInTurn = (stands: StandsInTurn = {}) =>
  PERIOD_KINDS.flatMap((kind) => stands[kind] ?? []).filter(
    (stand, index, all) => stand !== all[index - 1],
  );
