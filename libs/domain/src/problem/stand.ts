import type { Closure } from './closure';

export const STAND_KINDS = ['contact', 'remote'] as const;
export type StandKind = (typeof STAND_KINDS)[number];

/** While this stand has an aircraft of `fromSize` or more, the other takes at most `maxSize`. */
export interface SizeLimit {
  readonly fromSize: number;
  readonly stand: string;
  readonly maxSize: number;
}

export interface Stand {
  readonly name: string;
  /** Empty: serves every terminal. */
  readonly terminal: string;
  readonly kind: StandKind;
  readonly maxSize: number;
  readonly allowTypes: readonly string[];
  readonly denyTypes: readonly string[];
  readonly denySizes: readonly number[];
  /** Stands that cannot be used at the same time. Holds both ways, even if listed once. */
  readonly blocks: readonly string[];
  /** The push-back areas that the stand shares with others. */
  readonly groups: readonly string[];
  readonly provides: readonly string[];
  readonly sizeLimits?: readonly SizeLimit[];
  readonly closures?: readonly Closure[];
}

/** Each stand's name, with the names of all the other stands that it blocks or that block it. */
export function blockingStands(stands: readonly Stand[]): Map<string, Set<string>> {
  const blocking = new Map(stands.map((stand) => [stand.name, new Set<string>()]));
  for (const { name, blocks } of stands) {
    for (const other of blocks) {
      if (other === name || !blocking.has(other)) continue;
      blocking.get(name)?.add(other);
      blocking.get(other)?.add(name);
    }
  }
  return blocking;
}
