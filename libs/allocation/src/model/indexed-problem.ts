import {
  apronPairs,
  blockingStands,
  byOnBlock,
  crowdsOf,
  fits,
  gapPrice,
  getOrCreate,
  groupBy,
  minutes,
  placementCost,
  shareGroup,
  type Combination,
  type Plan,
  type StandProblem,
  type Stay,
} from '@standplan/domain';
import { choicesFrom, type Assignment, type Cause, type Model, type Peak, type StandSet } from './model';

function scaleOf({ weights, history }: StandProblem, combinations: readonly Combination[]) {
  const positive = (values: number[]) => values.filter((value) => value > 0);
  const soft = positive([
    weights.gap,
    weights.size,
    weights.apronConflicts,
    history.length > 0 ? weights.airline : 0,
    combinations.length > 0 ? weights.taxiConflicts : 0,
  ]);
  const fine = Math.min(...soft, ...positive([weights.unassigned, weights.remote, weights.peakConflicts]));
  return fine === Infinity ? { coarse: 1, fine: 1 } : { coarse: Math.max(fine, ...soft), fine };
}

/** A problem's `Model`, and the way between its indices and the domain's names. */
export class IndexedProblem {
  readonly model: Model;
  private readonly stays: readonly Stay[];
  private readonly stayIndex: ReadonlyMap<string, number>;
  private readonly standIndex: ReadonlyMap<string, number>;
  private readonly standSets = new Map<string, StandSet>();

  constructor(
    readonly problem: StandProblem,
    combinations: readonly Combination[] = [],
  ) {
    const { stands, rules, weights } = problem;
    const stays = (this.stays = problem.stays.toSorted(byOnBlock));
    this.stayIndex = new Map(stays.map((stay, index) => [stay.id, index]));
    this.standIndex = new Map(stands.map((stand, index) => [stand.name, index]));

    const onBlock = Int32Array.from(stays, (stay) => stay.onBlock);
    const clearAt = Int32Array.from(stays, (stay) => stay.offBlock + Math.ceil(rules.minGapMinutes));
    const blockers = [...blockingStands(stands).values()].map((names) => Int32Array.from(names, (name) => this.stand(name)));
    const costs = this.placementCosts(clearAt, blockers);
    const groups = new Map(
      [...new Set(stands.flatMap((stand) => stand.groups))].map((group) => [
        group,
        this.standSet(stands.filter((stand) => stand.groups.includes(group)).map(({ name }) => name)),
      ]),
    );
    this.model = {
      stayCount: stays.length,
      standCount: stands.length,
      onBlock,
      offBlock: Int32Array.from(stays, (stay) => stay.offBlock),
      clearAt,
      placementCost: costs,
      choices: choicesFrom(costs, stands.length),
      gapCost: Float64Array.from(
        { length: weights.gap > 0 ? Math.ceil(rules.preferredGapMinutes) : 0 },
        (_, gap) => weights.gap * gapPrice(minutes(gap), rules),
      ),
      blockers,
      groups: [...new Set(groups.values())],
      apron: {
        cost: weights.apronConflicts,
        pairs: weights.apronConflicts > 0 ? apronPairs(problem).map(([a, b]) => [this.stay(a.id), this.stay(b.id)]) : [],
        neighbours: stands.map((stand) => this.standSet(stands.filter((other) => shareGroup(stand, other)).map(({ name }) => name))),
      },
      peaks: this.peaks(groups),
      causes: weights.taxiConflicts > 0 ? this.causes(combinations) : [],
      scale: scaleOf(problem, combinations),
    };
  }

  planOf(assignment: Assignment): Plan {
    return new Map(this.stays.map(({ id }, stay) => [id, this.problem.stands.at(assignment[stay])?.name ?? null]));
  }

  /** Not necessarily valid. Stays that the plan leaves out are unassigned. */
  assignmentOf(plan: Plan): Assignment {
    return Int32Array.from(this.stays, ({ id }) => this.stand(plan.get(id) ?? ''));
  }

  private stay(id: string): number {
    return this.stayIndex.get(id) ?? -1;
  }

  private stand(name: string): number {
    return this.standIndex.get(name) ?? this.problem.stands.length;
  }

  private standSet(names: readonly string[]): StandSet {
    const { length } = this.problem.stands;
    const indices = names.map((name) => this.stand(name)).filter((stand) => stand < length);
    return getOrCreate(this.standSets, indices.sort((a, b) => a - b).join(), () => {
      const set = new Uint8Array(length + 1);
      for (const stand of indices) set[stand] = 1;
      return set;
    });
  }

  /** Stands that a pinned stay takes or blocks are ruled out here, so no method can disturb a pin. */
  private placementCosts(clearAt: Int32Array, blockers: readonly Int32Array[]): Float64Array {
    const { stays, problem } = this;
    const width = problem.stands.length + 1;
    const costOf = placementCost(problem);
    const costs = new Float64Array(stays.length * width).fill(Infinity);
    stays.forEach((stay, index) => {
      problem.stands.forEach((stand, column) => {
        if (fits(stay, stand)) costs[index * width + column] = costOf(stay, stand);
      });
      if (stay.pinnedStand === undefined) costs[index * width + width - 1] = problem.weights.unassigned;
    });
    stays.forEach(({ pinnedStand, onBlock }, pinned) => {
      if (pinnedStand === undefined) return;
      const taken = [this.stand(pinnedStand), ...blockers[this.stand(pinnedStand)]];
      for (let other = 0; other < stays.length && stays[other].onBlock < clearAt[pinned]; other++) {
        if (other === pinned || clearAt[other] <= onBlock) continue;
        for (const stand of taken) costs[other * width + stand] = Infinity;
      }
    });
    return costs;
  }

  private peaks(groups: ReadonlyMap<string, StandSet>): Peak[] {
    const cost = this.problem.weights.peakConflicts;
    if (cost === 0) return [];
    const crowds = crowdsOf(this.problem).map(({ group, stays }) => ({
      stays: stays.map(({ id }) => this.stay(id)),
      stands: groups.get(group) ?? this.standSet([]),
    }));
    return [{ cost, crowds }];
  }

  private causes(combinations: readonly Combination[]): Cause[] {
    const relevant = combinations.filter(
      ({ members, severity }) => severity > 0 && members.every(({ stay }) => this.stayIndex.has(stay)),
    );
    return [...groupBy(relevant, (combination) => combination.cause ?? combination).values()].map((alike) =>
      alike.map(({ members, severity }) => ({
        cost: severity * this.problem.weights.taxiConflicts,
        members: members.map(({ stay, stands }) => ({ stay: this.stay(stay), stands: this.standSet(stands) })),
      })),
    );
  }
}
