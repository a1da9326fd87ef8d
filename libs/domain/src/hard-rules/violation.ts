import type { PlanView } from '../plans/plan';

export type HardRuleName =
  | 'complete'
  | 'fit'
  | 'pin'
  | 'minGap'
  | 'blocking'
  | 'sizeLimit'
  | 'closure'
  | 'plannerRule'
  | 'route';

export interface Violation {
  readonly rule: HardRuleName;
  readonly stays: readonly string[];
  readonly message: string;
  /** Between two frozen stays, so that no plan can mend it. */
  readonly unavoidable?: boolean;
}

export type HardRule = (view: PlanView) => Violation[];
