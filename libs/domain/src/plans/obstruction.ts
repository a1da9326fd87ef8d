import { getOrCreate } from '../support/collections';
import type { Placement } from './plan';
import { blockingStands, type SizeLimit, type Stand } from '../problem/stand';

/** Why two placements cannot hold at the same time. For `sizeLimit`, `by` is the one that limits. */
export type Obstruction =
  | { readonly rule: 'minGap' | 'blocking' }
  | { readonly rule: 'sizeLimit'; readonly by: Placement; readonly limit: SizeLimit };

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
  const limit = by.stand.sizeLimits?.find(
    ({ fromSize, stand, maxSize }) =>
      stand === other.stand.name && by.stay.size >= fromSize && other.stay.size > maxSize,
  );
  return limit && { rule: 'sizeLimit', by, limit };
}
