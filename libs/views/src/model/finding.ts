import type { MovementKind } from '@standplan/domain';

/** The most pressing first. */
export const FINDING_NAMES = {
  broken: { one: 'Broken rule', many: 'Broken rules' },
  alert: { one: 'Alert', many: 'Alerts' },
  change: { one: 'Change', many: 'Changes' },
  unassigned: { one: 'No stand', many: 'Stays with no stand' },
  risk: { one: 'Likely clash', many: 'Likely clashes' },
  tow: { one: 'Tow', many: 'Tows' },
  tightGap: { one: 'Tight gap', many: 'Tight gaps' },
  pushBack: { one: 'Push-back conflict', many: 'Push-back conflicts' },
  taxi: { one: 'Taxi conflict', many: 'Taxi conflicts' },
  delay: { one: 'Waits to taxi', many: 'Waits to taxi' },
};
export type FindingKind = keyof typeof FINDING_NAMES;
export const FINDING_KINDS = Object.keys(FINDING_NAMES) as FindingKind[];

/** A bar that a finding is about, and the end of it if that matters. */
export interface Party {
  readonly key: string;
  readonly end?: MovementKind;
}

/** Something in a plan that a planner should know of. */
export interface Finding {
  readonly kind: FindingKind;
  readonly at: number;
  readonly parties: readonly Party[];
  readonly text: string;
  /** For a change: the stand that was left. */
  readonly before?: string | null;
}
