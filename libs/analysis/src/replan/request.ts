import type { Minutes, PeriodKind, PublishedPlan } from '@standplan/domain';

export const DEFAULT_FREEZE_MINUTES = 30;
/** How much longer an aircraft that should have left, and has not, is taken to stay. */
export const OVERDUE_MINUTES = 15;

/** A plan that was made earlier, and the moment from which it is looked at. */
export interface ReplanRequest extends PublishedPlan {
  /** Absent: nothing has begun. */
  readonly now?: Minutes;
  /** Aircraft and tows that are due within this time stay as they are too. */
  readonly freezeMinutes?: number;
  /** By id: the periods that keep their published stands whatever the time. */
  readonly held?: ReadonlyMap<string, readonly PeriodKind[]>;
  /** The ids of the stays that the schedule says will not, or did not, come. */
  readonly cancelled?: readonly string[];
  /** Those of the stays that it leaves out although they have come in, since they have no departure. */
  readonly landed?: readonly string[];
}

export const frozenUntil = ({ now, freezeMinutes = DEFAULT_FREEZE_MINUTES }: ReplanRequest) =>
  (now ?? -Infinity) + freezeMinutes;
