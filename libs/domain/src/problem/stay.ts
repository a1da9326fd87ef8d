import type { Period } from './closure';
import type { Flight } from './flight';
import { minutes, type Metres, type Minutes } from '../support/units';

export const PART_KINDS = ['arrival', 'parking', 'departure'] as const;
export type PartKind = (typeof PART_KINDS)[number];

/** Marks one of the three parts of a stay that may be towed. */
export interface StayPart {
  /** The id of the whole stay. */
  readonly of: string;
  readonly kind: PartKind;
  readonly whole: Period;
  /** When the next part begins. Until then the aircraft may still be on this one's stand. */
  readonly heldUntil: Minutes;
}

/** The stand that an aircraft arrives on, the one that it is towed to, and the one that it leaves from. */
export type StandsInTurn = Readonly<Partial<Record<PartKind, string>>>;

/** What the schedule says that an aircraft did, or was planned by hand to do. */
export interface StayRecord extends StandsInTurn {
  /** When it was towed off its arrival stand, and when the tow to its departure stand began. */
  readonly towOff?: Minutes;
  readonly towOn?: Minutes;
}

/** One aircraft on the ground, from on-block to off-block. */
export interface Stay {
  readonly id: string;
  readonly airline: string;
  /** Empty: any terminal will do. */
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
  /** Stands that it may not use although it fits them, such as those that its wings keep it from. */
  readonly barredStands?: readonly string[];
  /** In a replan: the stand that it costs a change to leave. */
  readonly publishedStand?: string;
  /** Pinned because it is too late to move. Two such stays may clash, and the rest is still planned. */
  readonly frozen?: boolean;
  /** Frozen on a stand that has no way to or from the runway, so that this end is not routed. */
  readonly cutOff?: boolean;
  readonly part?: StayPart;
}

export const partId = (stay: string, kind: PartKind) => `${stay}#${kind}`;

export const towId = (stay: string, tow: 1 | 2) => `${stay}#tow${tow}`;

/** The ids that towing a stay brings into plans and routes. */
export const towingIds = (stay: string) => [
  ...PART_KINDS.map((kind) => partId(stay, kind)),
  towId(stay, 1),
  towId(stay, 2),
];

/** The id that the schedule has for a stay, or for the stay that this is a part of. */
export const wholeId = ({ id, part }: Stay) => part?.of ?? id;

export const stayLabel = ({ id, part }: Stay) => (part ? `${part.of} (${part.kind})` : id);

export const wholePeriod = ({ onBlock, offBlock, part }: Stay): Period =>
  part?.whole ?? { from: onBlock, until: offBlock };

export const heldPeriod = ({ onBlock, offBlock, part }: Stay): Period => ({
  from: onBlock,
  until: part?.heldUntil ?? offBlock,
});

export const byOnBlock = (a: Stay, b: Stay) => a.onBlock - b.onBlock;

/** The time between two stays, in either order. Negative when they overlap. */
export const gapBetween = (a: Stay, b: Stay): Minutes =>
  minutes(Math.max(b.onBlock - a.offBlock, a.onBlock - b.offBlock));
