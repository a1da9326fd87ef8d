import { matchesType, wingspanOf } from '../aircraft/aircraft';
import { blockingStands, type SizeLimit, type Stand } from '../problem/stand';
import type { StandPeriod } from '../problem/stand-period';
import type { Stay } from '../problem/stay';
import { timingOf, type Timed } from '../problem/timing';
import { getOrCreate } from '../support/collections';

/** A period on a stand. */
export interface Placement extends StandPeriod {
  readonly stand: Stand;
}

/** The first minute at which another aircraft may use the stand, or one that it obstructs. */
export const clearAt = (problem: Timed, { stay, until, heldUntil }: StandPeriod, stand: string) =>
  Math.max(until + timingOf(problem, 'minGapMinutes', stay, stand), heldUntil);

/** Whether two aircraft are too close in time for one stand, or for two that obstruct each other. */
export const areTooClose = (problem: Timed, a: Placement, b: Placement) =>
  a.from < clearAt(problem, b, b.stand.name) &&
  b.from < clearAt(problem, a, a.stand.name) &&
  a.stay.id !== b.stay.id;

const isOneOf = (types: readonly string[], { aircraftType }: Stay) =>
  types.some((type) => matchesType(type, aircraftType));

/** Whether an aircraft on the limit's own stand brings it into force. */
export const setsOff = ({ fromSize, fromWingspan, fromTypes = [] }: SizeLimit, stay: Stay) =>
  stay.size >= fromSize &&
  (fromWingspan === undefined || wingspanOf(stay) >= fromWingspan) &&
  (fromTypes.length === 0 || isOneOf(fromTypes, stay));

/** How a limit that is in force keeps an aircraft off the other stand, to follow "limited to". */
export function excessOver(limit: SizeLimit, stay: Stay): string | undefined {
  const { maxSize, maxWingspan, onlyTypes = [], denyTypes = [] } = limit;
  if (stay.size > maxSize) return `size ${maxSize}`;
  if (maxWingspan !== undefined && wingspanOf(stay) > maxWingspan)
    return `a wingspan of ${maxWingspan} m`;
  if (onlyTypes.length > 0 && !isOneOf(onlyTypes, stay)) return `type ${onlyTypes.join(' or ')}`;
  return isOneOf(denyTypes, stay) ? `types other than ${stay.aircraftType}` : undefined;
}

/** Why two placements cannot hold at the same time. For `sizeLimit`, `by` is the one that limits. */
export type Obstruction =
  | { readonly rule: 'minGap' | 'blocking' }
  | {
      readonly rule: 'sizeLimit';
      readonly by: Placement;
      readonly limit: SizeLimit;
      /** To follow "limited to". */
      readonly to: string;
    };

/** Which stands get in each other's way, whatever the time. */
export class Obstructions {
  private static readonly known = new WeakMap<readonly Stand[], Obstructions>();
  private readonly blocking: ReadonlyMap<string, ReadonlySet<string>>;
  private readonly related = new Map<string, Set<string>>();

  private constructor(stands: readonly Stand[]) {
    this.blocking = blockingStands(stands);
    for (const [name, others] of this.blocking) this.related.set(name, new Set([name, ...others]));
    for (const { name, sizeLimits = [] } of stands) {
      for (const { stand } of sizeLimits) {
        this.related.get(name)?.add(stand);
        this.related.get(stand)?.add(name);
      }
    }
  }

  static of(stands: readonly Stand[]): Obstructions {
    return getOrCreate(Obstructions.known, stands, () => new Obstructions(stands));
  }

  /** The stand itself, and those on which an aircraft can be in its way. */
  around(stand: string): ReadonlySet<string> {
    return this.related.get(stand) ?? new Set();
  }

  between(a: Placement, b: Placement): Obstruction | undefined {
    if (a.stand.name === b.stand.name) return { rule: 'minGap' };
    if (this.blocking.get(a.stand.name)?.has(b.stand.name)) return { rule: 'blocking' };
    return limitBroken(a, b) ?? limitBroken(b, a);
  }
}

function limitBroken(by: Placement, other: Placement): Obstruction | undefined {
  for (const limit of by.stand.sizeLimits ?? []) {
    const to =
      limit.stand === other.stand.name && setsOff(limit, by.stay) && excessOver(limit, other.stay);
    if (to) return { rule: 'sizeLimit', by, limit, to };
  }
  return undefined;
}
