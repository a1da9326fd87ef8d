import type { PlanView } from '../plan';

export type HardRuleName = 'complete' | 'fit' | 'pin' | 'minGap' | 'blocking' | 'route';

export interface Violation {
  readonly rule: HardRuleName;
  readonly stays: readonly string[];
  readonly message: string;
}

export type HardRule = (view: PlanView) => Violation[];
