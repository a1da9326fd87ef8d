import type { Scenario, Stand } from '@standplan/domain';
import type { FaultLog } from '../fault-log';
import type { Source } from '../text/read-text';
import type { TimeZone } from '../text/time-zone';
import type { RuleSettings } from './rule-settings';

interface Context {
  readonly settings: RuleSettings;
  readonly sourceOf: (named: string | undefined) => Source | undefined;
  readonly timeZone: TimeZone;
  /** Those of other terminals too, which the tables may name. */
  readonly allStands: readonly Stand[];
}

export const withRuleTables: (
  scenario: Scenario,
  context: Context,
  log: FaultLog,
) => Promise<Scenario> = (scenario) => Promise.resolve(scenario);
