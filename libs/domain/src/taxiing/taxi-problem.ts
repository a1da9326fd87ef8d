import { overlap } from '../problem/closure';
import type { Layout } from './layout';
import type { MovementId, MovementKind } from './movement';
import { ruleOf, type TaxiRules } from '../problem/rules';
import { minutes, type Metres, type Minutes } from '../support/units';

/** A movement as a router sees it. */
export interface TaxiMovement extends MovementId {
  readonly blockTime: Minutes;
  /** The layout node where it leaves or joins the runway. */
  readonly runwayNode: string;
  readonly size: number;
  readonly wingspan: Metres;
  /** Every stand that the stay could be given. */
  readonly stands: readonly string[];
  /** Indices of the layout's edges that it may not use, in rising order. */
  readonly closedEdges?: readonly number[];
}

/** All that routing needs. It says nothing of stand costs. */
export interface TaxiProblem {
  readonly layout: Layout;
  readonly movements: readonly TaxiMovement[];
  readonly rules: TaxiRules;
}

/** Gives the edges that are closed at any time at which a movement may be under way, if there are any. */
export function closedEdgesOf({ edges }: Layout, rules: TaxiRules) {
  const closable = [...edges.keys()].filter((index) => edges[index].closures?.length);
  const margin = ruleOf(rules, 'closureMarginMinutes');
  return (kind: MovementKind, blockTime: Minutes): number[] | undefined => {
    const from = minutes(kind === 'arrival' ? blockTime - margin : blockTime);
    const underWay = { from, until: minutes(from + margin) };
    const closed = closable.filter((index) =>
      edges[index].closures?.some((closure) => overlap(closure, underWay)),
    );
    return closed.length > 0 ? closed : undefined;
  };
}
