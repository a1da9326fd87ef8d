import { mergedMembers, type Combination, type Plan, type Tow } from '@standplan/domain';

/** A tow is no stay. It takes place when the two parts that it joins are where the plan has them. */
export function aboutStays(
  combinations: readonly Combination[],
  tows: readonly Tow[],
  plan: Plan,
): readonly Combination[] {
  if (tows.length === 0) return combinations;
  const partsOf = new Map(
    tows.map(({ id, earlier, later }) => [
      id,
      [earlier, later].map((part) => ({ stay: part.id, stands: [plan.get(part.id) ?? ''] })),
    ]),
  );
  return combinations.map((combination) => {
    const all = combination.members.flatMap((member) => partsOf.get(member.stay) ?? [member]);
    return { ...combination, members: mergedMembers(all) };
  });
}
