import { zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { formatDay } from '../text/parse-time';
import { stampOfDays } from '../text/read-stamp';
import { MEGABYTE } from '../text/read-text';
import { MINUTES_PER_DAY, MS_PER_DAY } from '../text/time-zone';
import { Refusal, refuseOver, TABLE_LIMITS } from './limits';
import type { RawRow } from './read-csv';
import { unpackWorkbook } from './unpack-workbook';
import { vetSheets, withAddresses } from './vet-sheets';

export interface RawSheet {
  readonly name: string;
  readonly rows: readonly RawRow[];
}

/** A time of day alone is stored as a time on the first day of the workbook's calendar. */
const FIRST_DAYS = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)].map((ms) => ms / MS_PER_DAY);

const twoDigits = (value: number) => String(Math.floor(value)).padStart(2, '0');
const formatClock = (clock: number) => `${twoDigits(clock / 60)}:${twoDigits(clock % 60)}`;

function textOfDate(date: Date): string {
  if (Number.isNaN(date.getTime())) return '#VALUE!';
  const { day, clock } = stampOfDays(date.getTime() / MS_PER_DAY);
  const first = FIRST_DAYS.find((each) => day === each || day === each + 1);
  return first === undefined
    ? `${formatDay(day)}T${formatClock(clock)}`
    : formatClock((day - first) * MINUTES_PER_DAY + clock);
}

function textOf(cell: unknown): string {
  if (cell instanceof Date) return textOfDate(cell);
  // Spreadsheets show 15 digits, which hides the noise of their arithmetic.
  if (typeof cell === 'number') return String(Number(cell.toPrecision(15)));
  if (typeof cell === 'boolean') return String(cell);
  return typeof cell === 'string' ? cell.replace(/\r\n?/g, '\n').trim() : '';
}

/** The library reads a fresh archive of the vetted parts, so it sees nothing that was not checked. */
function vetted(zip: Uint8Array): Blob {
  const parts = unpackWorkbook(zip);
  for (const [name, part] of parts)
    if (name.startsWith('xl/worksheets/')) parts.set(name, withAddresses(part));
  vetSheets(parts.values());
  // It knows only one spelling of this flag, and would put the dates four years early.
  const workbook = String(parts.get('xl/workbook.xml')).replace('date1904="true"', 'date1904="1"');
  parts.set('xl/workbook.xml', Buffer.from(workbook));
  return new Blob([zipSync(Object.fromEntries(parts), { level: 0 })]);
}

/** Each cell as text, with dates in ISO form. Throws a `Refusal` for a file that it cannot read. */
export async function readXlsx(zip: Uint8Array): Promise<RawSheet[]> {
  // Many cells can share one text, and many sheets one part, so what comes out is counted too.
  let characters = 0;
  const counted = (cell: unknown) => {
    characters += typeof cell === 'string' ? cell.length + 1 : 1;
    refuseOver(TABLE_LIMITS.unpackedMegabytes, characters / MEGABYTE, 'MB once unpacked');
    return textOf(cell);
  };
  try {
    return (await readWorkbook(vetted(zip), { trim: false })).map(({ sheet, data }) => ({
      name: sheet,
      rows: data
        .map((row, index) => ({ line: index + 1, cells: row.map(counted) }))
        .filter(({ cells }) => cells.some(Boolean)),
    }));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(
      `the workbook is damaged (${(error as Error).message.slice(0, 100)})`,
      'Open it in a spreadsheet, and save it again as xlsx or CSV',
    );
  }
}
