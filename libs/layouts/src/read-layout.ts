import type { Layout } from '@standplan/domain';
import type { FaultLog, Source } from '@standplan/tables';
import { islandNotes, whatRoutingLacks } from './graph/islands';
import type { LayoutSettings } from './layout-settings';
import { readAirport } from './read-airport';
import { withWingspanLimits } from './with-wingspan-limits';

/** Undefined once a fault is logged, and, with a warning, for a map that has no taxiways. */
export async function readLayout(
  source: Source,
  settings: LayoutSettings,
  log: FaultLog,
): Promise<Layout | undefined> {
  const airport = await readAirport(source, settings.airport, log);
  if (!airport) return undefined;
  const { file } = source;
  const { layout, format, notes } = airport;
  if (format !== 'GM' && whatRoutingLacks(layout) === 'taxiways') {
    log.warn({ file, problem: 'the layout has no taxiways', cure: 'Stands are planned alone' });
    return undefined;
  }
  // The islands of a graph were reported when it was made, and would be again at every run.
  const isGraph = format === 'GM' || format === 'Standplan GeoJSON';
  for (const note of [...notes, ...(isGraph ? [] : islandNotes(layout))])
    log.warn({ ...note, file });
  return withWingspanLimits(layout, settings.wingspanLimits ?? [], settings.file, log);
}
