import type { Closure } from '../problem/closure';
import type { Metres } from '../support/units';

/** Degrees on WGS 84. */
export type LonLat = readonly [longitude: number, latitude: number];

export interface Place {
  /** Metres east and north of any origin, for maps and to speed up route finding. */
  readonly x: number;
  readonly y: number;
  /** Where on Earth it is, if the layout says. For files only: it does not reach the services. */
  readonly lonLat?: LonLat;
}

export interface LayoutNode extends Place {
  readonly id: string;
  /** The stand that this node is, if any. */
  readonly stand?: string;
}

export interface LayoutEdge {
  readonly from: string;
  readonly to: string;
  readonly length: Metres;
  readonly oneWay: boolean;
  /** Routes may cross a runway at a node, but never follow one of its edges. */
  readonly runway: boolean;
  /** Wider aircraft may not use the edge. */
  readonly maxWingspan?: Metres;
  /** The taxiway that it is part of. */
  readonly name?: string;
  /** The points that it passes between its ends. For maps only: they do not reach the services. */
  readonly bends?: readonly Place[];
  readonly closures?: readonly Closure[];
}

export interface Layout {
  readonly nodes: readonly LayoutNode[];
  readonly edges: readonly LayoutEdge[];
}
