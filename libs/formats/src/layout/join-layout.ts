import { withinWingspanLimits, type Scenario } from '@standplan/domain';
import type { FaultLog } from '../fault-log';
import type { Tables } from '../scenario/cross-check';
import type { TimeZone } from '../text/time-zone';
import { checkLayout } from './check-layout';
import type { LayoutSettings } from './layout-settings';
import { runwayNodesOf } from './runway-configuration';

interface Context {
  readonly settings: LayoutSettings;
  readonly tables: Tables;
  readonly timeZone: TimeZone;
}

/** Gives each movement its runway node, and checks stands and stays against the layout. */
export function joinLayout(
  scenario: Scenario,
  { settings, tables, timeZone }: Context,
  log: FaultLog,
): Scenario {
  if (!scenario.layout) return scenario;
  const uses = settings.runways ?? [];
  const runwayNodes = new Map(
    tables.stays.map((stay) => [stay.value.id, runwayNodesOf(stay, uses, timeZone)]),
  );
  const joined = withinWingspanLimits({ ...scenario, runwayNodes });
  checkLayout(joined, tables, { file: settings.file, uses }, log);
  return joined;
}
