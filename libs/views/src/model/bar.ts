import {
  groupBy,
  occupationsOf,
  type Occupation,
  type PartKind,
  type Period,
  type PlanView,
  type Stand,
  type Stay,
} from '@standplan/domain';
import type { Finding } from './finding';
import type { Snapshot } from './snapshot';

/** An unbroken time of one aircraft on one stand, or on none. A towed stay has two or three. */
export interface Bar {
  /** The stay's id for its first bar, and for a later one the id of its first part. */
  readonly key: string;
  readonly name: string;
  /** The stay with the times of this bar. */
  readonly stay: Stay;
  readonly period: Period;
  readonly whole: Stay;
  /** The stay, or the parts of it, that the plan has entries for. */
  readonly parts: readonly Stay[];
  /** Set if the stay is towed. */
  readonly part?: PartKind;
  readonly stand?: Stand;
  readonly pinned: boolean;
  readonly findings: Finding[];
}

export function barsOf(view: PlanView, { scenario, held }: Snapshot): Bar[] {
  const wholes = new Map(scenario.stays.map((stay) => [stay.id, stay]));
  const barOf = (
    { id, parts, stand, from, until }: Occupation,
    index: number,
    all: Occupation[],
  ): Bar => {
    const whole = wholes.get(id) ?? parts[0];
    const kinds = parts.flatMap(({ part }) => part?.kind ?? []);
    const part =
      all.length > 1 ? (kinds.find((kind) => kind !== 'parking') ?? 'parking') : undefined;
    return {
      key: index === 0 ? id : parts[0].id,
      name: part ? `${id} (${part})` : id,
      stay: { ...whole, onBlock: from, offBlock: until },
      period: { from, until },
      ...{ whole, parts, part, stand },
      pinned: parts.some(
        (each) => each.pinnedStand !== undefined || held?.has(each.id) || held?.has(id),
      ),
      findings: [],
    };
  };
  return [...groupBy(occupationsOf(view), ({ id }) => id).values()]
    .flatMap((own) => own.map(barOf))
    .sort((a, b) => a.stay.onBlock - b.stay.onBlock);
}
