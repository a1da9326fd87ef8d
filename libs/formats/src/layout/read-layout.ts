import type { Layout } from '@standplan/domain';
import type { FaultLog } from '../fault-log';
import { readText, type Source } from '../text/read-text';
import type { LayoutSettings } from './layout-settings';
import { readGm } from './readers/read-gm';
import { withWingspanLimits } from './with-wingspan-limits';

export async function readLayout(
  source: Source,
  settings: LayoutSettings,
  log: FaultLog,
): Promise<Layout | undefined> {
  const text = await readText(source, log);
  const drawn = text === undefined ? undefined : readGm(source.file, text, log);
  return drawn && withWingspanLimits(drawn, settings.wingspanLimits ?? [], settings.file, log);
}
