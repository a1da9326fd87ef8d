import { InputError } from '@standplan/domain';
import { decodeText, isEncoding, readBytes, type FaultLog, type Source } from '@standplan/tables';
import type { AirportFile } from './airport';
import { LAYOUT_LIMITS } from './limits';
import { readGm } from './readers/read-gm';
import { packingOf, syntaxOf } from './recognise';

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

/** The text of a layout file; undefined once a fault is logged. */
export async function readLayoutText(source: Source, log: FaultLog): Promise<string | undefined> {
  const bytes = await readBytes({ ...source, maxMegabytes: LAYOUT_LIMITS.megabytes }, log);
  if (!bytes) return undefined;
  const start = bytes.toString('latin1', 0, 200);
  const packing = packingOf(start);
  if (packing) {
    log.add({ file: source.file, ...packing });
    return undefined;
  }
  const declared = /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(start)?.[1];
  const encoding = declared && isEncoding(declared) ? declared : source.encoding;
  return decodeText(bytes, { ...source, encoding }, log);
}

export async function readAirport(
  source: Source,
  code: string | undefined,
  log: FaultLog,
): Promise<AirportFile | undefined> {
  const text = await readLayoutText(source, log);
  return text === undefined ? undefined : parseAirport(source.file, text, code, log);
}
