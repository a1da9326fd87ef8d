import {
  getOrCreate,
  mergedMembers,
  standsOpenTo,
  wholeId,
  type Combination,
  type CombinationMember,
  type PlannedPeriod,
  type PlannedTow,
  type StandProblem,
  type Stay,
} from '@standplan/domain';

/** Turns a router's combinations into ones about stays. A tow is no stay: it takes place when the two parts that it joins are where the plan has them. */
export class TowCombinations {
  /** By cause and tow: where the aircraft was parked when that conflict was first seen. */
  private readonly firstParkedOn = new Map<string, string>();

  /** By stay id and the time at which the part begins. */
  private readonly parts: ReadonlyMap<string, Stay>;

  constructor(private readonly problem: StandProblem) {
    this.parts = new Map(problem.stays.map((stay) => [`${wholeId(stay)} ${stay.onBlock}`, stay]));
  }

  aboutStays(
    combinations: readonly Combination[],
    tows: ReadonlyMap<string, PlannedTow>,
  ): readonly Combination[] {
    if (tows.size === 0) return combinations;
    return combinations.map((combination) => {
      const members = combination.members.flatMap((member) => {
        const tow = tows.get(member.stay);
        return tow
          ? this.membersOf(tow, JSON.stringify([combination.cause, member.stay]))
          : [member];
      });
      return { ...combination, members: mergedMembers(members) };
    });
  }

  /**
   * A router cannot widen a tow over its parking stands, and they are many and cost alike, so the loop
   * would try them one a round. A conflict that survives one change of them is taken to hold on all.
   */
  private membersOf({ number, earlier, later }: PlannedTow, key: string): CombinationMember[] {
    const standOf = ({ stand }: PlannedPeriod) => stand?.name ?? '';
    const idOf = ({ stay, from }: PlannedPeriod) => this.parts.get(`${stay.id} ${from}`)?.id ?? '';
    const [served, parked] = number % 2 === 1 ? [earlier, later] : [later, earlier];
    const first = getOrCreate(this.firstParkedOn, key, () => standOf(parked));
    const stands =
      first === standOf(parked)
        ? [first]
        : standsOpenTo(parked, this.problem)
            .map(({ name }) => name)
            .filter((name) => name !== standOf(served));
    return [
      { stay: idOf(served), stands: [standOf(served)] },
      { stay: idOf(parked), stands },
    ];
  }
}
