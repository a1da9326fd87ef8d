import { InputError } from '@standplan/domain';
import type { FaultLog } from '../fault-log';
import { readText, type Source } from '../text/read-text';
import type { AirportFile } from './airport';
import { LAYOUT_LIMITS } from './limits';
import { readGm } from './readers/read-gm';
import { syntaxOf } from './recognise';

/** Reads a layout's text in any format. `code` picks from several airports. Undefined once a fault is logged. */
export async function parseAirport(
  file: string,
  text: string,
  code: string | undefined,
  log: FaultLog,
): Promise<AirportFile | undefined> {
  const syntax = syntaxOf(text);
  if (!syntax) {
    log.add({
      file,
      problem: text.trim() ? 'this is not a layout in a known format' : 'the file is empty',
      cure: 'Give OpenStreetMap (XML, Overpass JSON or GeoJSON), X-Plane apt.dat or GM; see docs/layouts.md',
    });
    return undefined;
  }
  if (syntax === 'gm') {
    const layout = readGm(file, text, log);
    return layout && { format: 'GM', layout, stands: new Map(), buildings: [], notes: [] };
  }
  const { readDrawing } = await import('./readers/read-drawing');
  try {
    return readDrawing(text, syntax, code);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const fault of error.faults) log.add({ ...fault, file });
    return undefined;
  }
}

export function readLayoutText(source: Source, log: FaultLog): Promise<string | undefined> {
  const limited = { ...source, maxMegabytes: LAYOUT_LIMITS.megabytes };
  return readText(limited, log);
}

export async function readAirport(
  source: Source,
  code: string | undefined,
  log: FaultLog,
): Promise<AirportFile | undefined> {
  const text = await readLayoutText(source, log);
  return text === undefined ? undefined : parseAirport(source.file, text, code, log);
}
