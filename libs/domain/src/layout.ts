import type { Closure } from './closure';
import type { Metres } from './units';

export interface LayoutNode {
  readonly id: string;
  /** Metres east and north of any origin. They only speed up route finding. */
  readonly x: number;
  readonly y: number;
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
  readonly closures?: readonly Closure[];
}

export interface Layout {
  readonly nodes: readonly LayoutNode[];
  readonly edges: readonly LayoutEdge[];
}
