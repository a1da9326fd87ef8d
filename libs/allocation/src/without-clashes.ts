import {
  gapBetween,
  Obstructions,
  PlanView,
  separation,
  type Placement,
  type StandProblem,
} from '@standplan/domain';

export interface Untangled {
  /** One that has a valid plan. */
  readonly problem: StandProblem;
  /** The frozen stays that it lacks. No other stay is allowed in their way. */
  readonly setAside: readonly Placement[];
}

/** The methods keep every plan valid, so of two frozen stays that clash, the later is kept from them. */
export function withoutClashes(problem: StandProblem): Untangled {
  const frozen = problem.stays.filter((stay) => stay.frozen);
  const view = new PlanView(
    { ...problem, stays: frozen },
    new Map(frozen.map(({ id, pinnedStand }) => [id, pinnedStand ?? null])),
  );
  const later = new Set(separation(view).map(({ stays }) => stays[1]));
  if (later.size === 0) return { problem, setAside: [] };

  const setAside = view.placements.filter(({ stay }) => later.has(stay.id));
  const obstructions = Obstructions.of(problem.stands);
  const stays = problem.stays
    .filter(({ id }) => !later.has(id))
    .map((stay) => {
      const near = setAside.filter(
        (other) => gapBetween(stay, other.stay) < problem.rules.minGapMinutes,
      );
      if (near.length === 0) return stay;
      const barred = problem.stands.filter((stand) =>
        near.some((other) => obstructions.between({ stay, stand }, other)),
      );
      return {
        ...stay,
        barredStands: [...(stay.barredStands ?? []), ...barred.map(({ name }) => name)],
      };
    });
  return { problem: { ...problem, stays }, setAside };
}
