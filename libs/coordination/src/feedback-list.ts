import {
  getOrCreate,
  holds,
  knownConflicts,
  membersKey,
  type Combination,
  type Plan,
  type StandProblem,
} from '@standplan/domain';

const causeOf = (combination: Combination) => combination.cause ?? membersKey(combination);

/** Whether `wide` holds, and costs as much, wherever `narrow` holds. */
const covers = (wide: Combination, narrow: Combination) =>
  wide.severity >= narrow.severity &&
  wide.members.every(({ stay, stands }) =>
    narrow.members.some(
      (member) => member.stay === stay && member.stands.every((stand) => stands.includes(stand)),
    ),
  );

/** The one growing list of combinations. */
export class FeedbackList {
  private readonly byCause = new Map<string, Combination[]>();

  get all(): Combination[] {
    return [...this.byCause.values()].flat();
  }

  /** Those that are wholly about a problem's stays. */
  among({ stays }: StandProblem): Combination[] {
    const ids = new Set(stays.map(({ id }) => id));
    return this.all.filter(({ members }) => members.every(({ stay }) => ids.has(stay)));
  }

  /** Whether the list prices this conflict of the plan already. */
  knows(combination: Combination, plan: Plan): boolean {
    const alike = this.byCause.get(causeOf(combination)) ?? [];
    return alike.some(
      (known) =>
        covers(known, combination) ||
        (known.severity >= combination.severity && holds(known, plan)),
    );
  }

  add(combination: Combination): void {
    const cause = causeOf(combination);
    const alike = getOrCreate(this.byCause, cause, () => []);
    if (alike.some((known) => covers(known, combination))) return;
    this.byCause.set(cause, [...alike.filter((known) => !covers(combination, known)), combination]);
  }

  conflictsIn(plan: Plan): number {
    return knownConflicts(this.all, plan);
  }
}
