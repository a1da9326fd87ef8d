import { FLIGHT_KINDS, type FlightKind } from '../problem/flight';
import { wholeId, type Stay } from '../problem/stay';
import type { Minutes } from '../support/units';

export const MOVEMENT_KINDS = FLIGHT_KINDS;
export type MovementKind = FlightKind;

export interface MovementId {
  readonly stay: string;
  readonly kind: MovementKind;
}

/** The taxi in before a stay, or the taxi out after it. */
export interface Movement {
  readonly stay: Stay;
  readonly kind: MovementKind;
  /** On-block for an arrival, off-block for a departure. */
  readonly blockTime: Minutes;
}

/** The movements of the stays, in order of block time. */
export function movementsOf(stays: readonly Stay[]): Movement[] {
  const movements: Movement[] = [];
  for (const stay of stays) {
    if (stay.taxisIn) movements.push({ stay, kind: 'arrival', blockTime: stay.onBlock });
    if (stay.taxisOut) movements.push({ stay, kind: 'departure', blockTime: stay.offBlock });
  }
  return movements.sort((a, b) => a.blockTime - b.blockTime);
}

export interface Encounter {
  readonly movement: Movement;
  /** Other stays' movements in the other direction, within the margin. */
  readonly opposite: readonly Movement[];
}

/** Each movement, with those it would meet on the apron if their stands shared a group. */
export function apronEncounters(stays: readonly Stay[], margin: Minutes): Encounter[] {
  const all = movementsOf(stays).map((movement) => ({ movement, opposite: [] as Movement[] }));
  all.forEach(({ movement, opposite }, index) => {
    for (let next = index + 1; next < all.length; next++) {
      const later = all[next].movement;
      if (later.blockTime - movement.blockTime > margin) break;
      if (later.kind === movement.kind || wholeId(later.stay) === wholeId(movement.stay)) continue;
      opposite.push(later);
      all[next].opposite.push(movement);
    }
  });
  return all;
}

/** Names a movement; distinct for distinct movements. */
export const movementLabel = ({ stay, kind }: MovementId) => `${stay} ${kind}`;
