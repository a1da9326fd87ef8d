import {
  getOrCreate,
  mergedMembers,
  standsOpenTo,
  type Combination,
  type CombinationMember,
  type Plan,
  type StandProblem,
  type Stay,
  type Tow,
} from '@standplan/domain';

/** Turns a router's combinations into ones about stays. A tow is no stay: it takes place when the two parts that it joins are where the plan has them. */
export class TowCombinations {
  /** By cause and tow: where the aircraft was parked when that conflict was first seen. */
  private readonly firstParkedOn = new Map<string, string>();

  constructor(private readonly problem: StandProblem) {}

  aboutStays(
    combinations: readonly Combination[],
    tows: readonly Tow[],
    plan: Plan,
  ): readonly Combination[] {
    if (tows.length === 0) return combinations;
    const byId = new Map(tows.map((tow) => [tow.id, tow]));
    return combinations.map((combination) => {
      const members = combination.members.flatMap((member) => {
        const tow = byId.get(member.stay);
        return tow ? this.membersOf(tow, combination.cause ?? '', plan) : [member];
      });
      return { ...combination, members: mergedMembers(members) };
    });
  }

  /**
   * A router cannot widen a tow over its parking stands, and they are many and cost alike, so the loop
   * would try them one a round. A conflict that survives one change of them is taken to hold on all.
   */
  private membersOf(
    { id, kind, earlier, later }: Tow,
    cause: string,
    plan: Plan,
  ): CombinationMember[] {
    const standOf = (part: Stay) => plan.get(part.id) ?? '';
    const [served, parked] = kind === 'departure' ? [earlier, later] : [later, earlier];
    const first = getOrCreate(this.firstParkedOn, JSON.stringify([cause, id]), () =>
      standOf(parked),
    );
    const stands =
      first === standOf(parked)
        ? [first]
        : standsOpenTo(parked, this.problem)
            .map(({ name }) => name)
            .filter((name) => name !== standOf(served));
    return [
      { stay: served.id, stands: [standOf(served)] },
      { stay: parked.id, stands },
    ];
  }
}
