import { groupBy } from '../support/collections';
import { Obstructions } from './obstruction';
import type { Stand } from '../problem/stand';
import type { StandProblem } from '../problem/stand-problem';
import { byOnBlock, gapBetween, PART_KINDS, partId, wholeId, type Stay } from '../problem/stay';
import { planInParts } from '../tows/fold';
import { inParts, previousPartId } from '../tows/stay-parts';

/**
 * Stay id to stand name; null for a stay that is unassigned. A towed stay arrives on that stand, and
 * has two more entries, `ID#parking` and `ID#departure`.
 */
export type Plan = ReadonlyMap<string, string | null>;

export interface Placement {
  readonly stay: Stay;
  readonly stand: Stand;
}

/**
 * A plan joined with its problem. A stay on a stand that does not exist counts as unassigned. Each
 * stay that may be towed is seen as its three parts, whether it is towed or not.
 */
export class PlanView {
  readonly problem: StandProblem;
  readonly plan: Plan;
  /** In order of on-block. */
  readonly placements: readonly Placement[];
  private readonly standByStay: ReadonlyMap<string, Stand>;
  private readonly queues: ReadonlyMap<string, readonly Placement[]>;
  private stays?: ReadonlyMap<string, Stay>;

  constructor(problem: StandProblem, plan: Plan) {
    this.problem = inParts(problem);
    this.plan = planInParts(problem, plan);
    const stands = new Map(problem.stands.map((stand) => [stand.name, stand]));
    this.placements = this.problem.stays.toSorted(byOnBlock).flatMap((stay) => {
      const stand = stands.get(this.plan.get(stay.id) ?? '');
      return stand ? [{ stay, stand }] : [];
    });
    this.standByStay = new Map(this.placements.map(({ stay, stand }) => [stay.id, stand]));
    this.queues = groupBy(this.placements, ({ stand }) => stand.name);
  }

  /** For a whole stay that is seen in parts, the stand that it arrives on. */
  standOf({ id }: Stay): Stand | undefined {
    return this.standByStay.get(id) ?? this.standByStay.get(partId(id, 'arrival'));
  }

  stay(id: string): Stay | undefined {
    return (this.stays ??= new Map(this.problem.stays.map((stay) => [stay.id, stay]))).get(id);
  }

  /** What the id stands for: one stay or part, or all the parts of a stay. */
  partsOf(id: string): Stay[] {
    const stay = this.stay(id);
    return stay ? [stay] : PART_KINDS.flatMap((kind) => this.stay(partId(id, kind)) ?? []);
  }

  /** The placements of other aircraft that this one would clash with. */
  inTheWay(placement: Placement): Placement[] {
    const { stands, rules } = this.problem;
    const obstructions = Obstructions.of(stands);
    return [...obstructions.around(placement.stand.name)].flatMap((name) =>
      (this.queues.get(name) ?? []).filter(
        (other) =>
          gapBetween(placement.stay, other.stay) < rules.minGapMinutes &&
          wholeId(other.stay) !== wholeId(placement.stay) &&
          obstructions.between(placement, other),
      ),
    );
  }

  /** In order of on-block. */
  staysOn(stand: string): Stay[] {
    return (this.queues.get(stand) ?? []).map(({ stay }) => stay);
  }

  /** Each stay that has a next one on its stand, with that one. An aircraft that is not towed between two parts does not follow itself. */
  *successions(): Generator<[Placement, Placement]> {
    for (const queue of this.queues.values()) {
      for (let i = 1; i < queue.length; i++) {
        const [first, second] = [queue[i - 1], queue[i]];
        if (!second.stay.part || previousPartId(second.stay) !== first.stay.id)
          yield [first, second];
      }
    }
  }
}

export const samePlan = (a: Plan, b: Plan) =>
  a.size === b.size && [...a].every(([stay, stand]) => b.get(stay) === stand);
