import { groupBy } from './collections';
import type { Stand } from './stand';
import type { StandProblem } from './stand-problem';
import { byOnBlock, type Stay } from './stay';

/** Stay id to stand name; null for a stay that is unassigned. */
export type Plan = ReadonlyMap<string, string | null>;

export interface Placement {
  readonly stay: Stay;
  readonly stand: Stand;
}

/** A plan joined with its problem. A stay on a stand that does not exist counts as unassigned. */
export class PlanView {
  /** In order of on-block. */
  readonly placements: readonly Placement[];
  private readonly standByStay: ReadonlyMap<Stay, Stand>;
  private readonly queues: ReadonlyMap<string, readonly Placement[]>;

  constructor(
    readonly problem: StandProblem,
    readonly plan: Plan,
  ) {
    const stands = new Map(problem.stands.map((stand) => [stand.name, stand]));
    this.placements = problem.stays.toSorted(byOnBlock).flatMap((stay) => {
      const stand = stands.get(plan.get(stay.id) ?? '');
      return stand ? [{ stay, stand }] : [];
    });
    this.standByStay = new Map(this.placements.map(({ stay, stand }) => [stay, stand]));
    this.queues = groupBy(this.placements, ({ stand }) => stand.name);
  }

  standOf(stay: Stay): Stand | undefined {
    return this.standByStay.get(stay);
  }

  /** In order of on-block. */
  staysOn(stand: string): Stay[] {
    return (this.queues.get(stand) ?? []).map(({ stay }) => stay);
  }

  /** Each stay that has a next one on its stand, with that one. */
  *successions(): Generator<[Placement, Placement]> {
    for (const queue of this.queues.values()) {
      for (let i = 1; i < queue.length; i++) yield [queue[i - 1], queue[i]];
    }
  }
}

export const samePlan = (a: Plan, b: Plan) =>
  a.size === b.size && [...a].every(([stay, stand]) => b.get(stay) === stand);
