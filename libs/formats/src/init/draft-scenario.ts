import { InputError, type Fault, type Stand } from '@standplan/domain';
import { basename, extname } from 'node:path';
import { draftSchedule, type ImportOptions, type ScheduleDraft } from '../draft/draft-schedule';
import { formatStands } from '../draft/format-tables';
import { FaultLog } from '../fault-log';
import type { AirportFile } from '../layout/airport';
import { parseAirport, readLayoutText } from '../layout/read-airport';
import { counted, listed } from '../layout/wording';
import { formatLayout } from '../layout/writers/layout-geojson';
import { readStands } from '../scenario/read-stands';
import { SCENARIO_FORMAT_VERSION } from '../scenario/read-scenario-file';
import { isEncoding } from '../text/read-text';
import { TimeZone } from '../text/time-zone';
import { isToScale } from './apron';
import { dayForLayout, type DayOptions } from './day-for-layout';
import { fitToLayout } from './fit-schedule';
import { fillTable, fitToSchedule } from './fit-stands';
import { draftNote, layoutStands } from './layout-stands';
import { matchNames, withStandNames } from './match-stands';
import { surveyOf } from './survey';

export interface DraftOptions extends ImportOptions, DayOptions {
  /** Paths. One of `layout` and `schedule` is needed. */
  readonly schedule?: string;
  readonly stands?: string;
}

export interface ScenarioDraft {
  /** By name, with scenario.json last. */
  readonly files: Readonly<Record<string, string>>;
  /** A line on each file that was read. */
  readonly found: readonly string[];
  /** What was guessed or left out. */
  readonly notes: readonly Fault[];
}

interface LayoutInput {
  readonly airport: AirportFile;
  readonly text: string;
}

/** A part of a scenario: files, and the keys of scenario.json that go with them. */
type Part = Pick<ScheduleDraft, 'files' | 'settings'>;

const asNote = (text: string): Fault => ({ problem: text.replace(/\.$/, ''), cure: '' });
const standNamesIn = ({ layout }: AirportFile) => layout.nodes.flatMap(({ stand }) => stand ?? []);

function checkOptions({ layout, schedule, timeZone, encoding }: DraftOptions): void {
  if (!layout && !schedule)
    throw InputError.of('There is nothing to start from', 'Give --layout, --schedule or both');
  if (timeZone !== undefined && !TimeZone.exists(timeZone))
    throw InputError.of(
      `The time zone "${timeZone}" is not known`,
      'Write an IANA zone, such as Europe/London',
    );
  if (encoding !== undefined && !isEncoding(encoding))
    throw InputError.of(
      `The code page "${encoding}" is not known`,
      'Write one such as windows-1252',
    );
}

async function readLayoutInput(
  options: DraftOptions,
  log: FaultLog,
): Promise<LayoutInput | undefined> {
  const { layout: file, encoding, schedule } = options;
  const text = file && (await readLayoutText({ file, encoding }, log));
  if (!file || text === undefined) return undefined;
  const airport = await parseAirport(file, text, options.airport, log);
  if (!airport || standNamesIn(airport).length > 0) return airport && { airport, text };
  const problem = `the layout${airport.code ? ` of ${airport.code}` : ''} has no stands`;
  if (schedule)
    log.warn({ file, problem, cure: 'It is not used, and stands come from the schedule' });
  else
    log.add({
      file,
      problem,
      cure: 'Add them (see docs/layouts.md), or give --schedule, which can do without',
    });
  return undefined;
}

async function zoneAt({ layout }: AirportFile, notes: Fault[]): Promise<string | undefined> {
  const place = layout.nodes.at(0)?.lonLat;
  // A schematic is written around 0° N 0° E, where there is no airport.
  if (!place || place.every((degrees) => Math.abs(degrees) < 1)) return undefined;
  const { default: lookUp } = await import('@photostructure/tz-lookup');
  const zone = lookUp(place[1], place[0]);
  if (!TimeZone.exists(zone)) return undefined;
  notes.push({
    problem: `Took the time zone ${zone} from where the layout lies`,
    cure: 'Give --time-zone if that is wrong',
  });
  return zone;
}

/** The airport with its stands spelt as the schedule or the table of stands spells them. */
function respelt(airport: AirportFile, known: readonly Stand[], notes: Fault[]): AirportFile {
  // A layout that is not to scale is copied, and so has to keep its names.
  if (!isToScale(airport.layout)) return airport;
  const matches = matchNames(
    standNamesIn(airport),
    known.map(({ name }) => name),
  );
  const changes = [...matches].filter(([own, other]) => own !== other);
  if (changes.length > 0)
    notes.push({
      problem: `Renamed ${counted(changes.length, 'stand')} of the layout as your tables spell them: ${listed(
        changes.map((pair) => pair.join(' to ')),
        3,
      )}`,
      cure: '',
    });
  return withStandNames(airport, matches);
}

function withLayout(
  input: LayoutInput,
  schedule: ScheduleDraft | undefined,
  table: readonly Stand[] | undefined,
  options: DraftOptions,
  notes: Fault[],
): Part {
  const known = table ?? (schedule?.standsFrom === 'recorded' ? schedule.stands : []);
  const airport = respelt(input.airport, known, notes);
  const survey = surveyOf(airport, notes);
  const drafts = layoutStands(survey);
  const filled = table ? fillTable(drafts, table) : [];
  // A table that shares few names with the layout is of other stands, or numbers them otherwise.
  const isTableUsed = table !== undefined && filled.length >= table.length / 2;
  const stands = isTableUsed
    ? filled
    : schedule
      ? fitToSchedule(drafts, known, schedule, notes)
      : drafts;
  const names = new Set(stands.map(({ name }) => name));
  const missing = known.map(({ name }) => name).filter((name) => !names.has(name));
  if (missing.length > 0)
    notes.push({
      problem: `Your tables name ${counted(missing.length, 'stand')} that the layout lacks or cannot reach: ${listed(missing)}`,
      cure: 'They are not used. Add them to the layout, or run init without it',
    });
  if (!isTableUsed) notes.push(draftNote(stands, survey));

  const zone = new TimeZone(options.timeZone ?? 'UTC');
  const drawn = isToScale(airport.layout) ? formatLayout(airport) : undefined;
  const layoutName = drawn ? 'layout.geojson' : 'layout.txt';
  return {
    files: {
      [layoutName]: drawn ?? input.text,
      'stands.csv': formatStands(stands),
      ...(schedule
        ? fitToLayout(schedule, names, survey, notes)
        : dayForLayout(stands, survey, zone, options, notes)),
    },
    settings: {
      ...(schedule?.settings ?? {
        description: 'Synthetic airlines, flights and recorded stands.',
        timeZone: zone.name,
        schedule: 'schedule.csv',
        history: 'history.csv',
      }),
      ...(survey.guess && { layout: layoutName, runways: [survey.guess.use] }),
    },
  };
}

function withoutLayout(
  schedule: ScheduleDraft,
  own: readonly Stand[] | undefined,
  notes: Fault[],
): Part {
  if (!own) notes.push(...schedule.standNotes.map(asNote));
  const files = { 'stands.csv': formatStands(own ?? schedule.stands), ...schedule.files };
  return { files, settings: schedule.settings };
}

function describeLayout({ format, name, layout }: AirportFile): string {
  const stands = layout.nodes.filter(({ stand }) => stand !== undefined);
  const counts = [
    counted(stands.length, 'stand'),
    counted(layout.nodes.length, 'node'),
    counted(layout.edges.length, 'edge'),
  ];
  return `${[name, format].filter(Boolean).join(', ')}: ${counts.join(', ')}`;
}

/** Makes a scenario's files from a layout, a schedule or both. Throws an `InputError`. */
export async function draftScenario(given: DraftOptions): Promise<ScenarioDraft> {
  checkOptions(given);
  const log = new FaultLog();
  const input = await readLayoutInput(given, log);
  log.throwIfAny();
  const notes = [...(input?.airport.notes ?? [])];
  const timeZone = given.timeZone ?? (input && (await zoneAt(input.airport, notes)));
  const options = { ...given, timeZone };
  const schedule = given.schedule ? await draftSchedule(given.schedule, options, log) : undefined;
  const own = given.stands
    ? (await readStands({ file: given.stands, encoding: given.encoding }, log))?.map(
        ({ value }) => value,
      )
    : undefined;
  log.throwIfAny();
  notes.push(...log.warnings, ...(schedule?.notes ?? []).map(asNote));

  const table = own ?? (schedule?.standsFrom === 'sheet' ? schedule.stands : undefined);
  const part = input
    ? withLayout(input, schedule, table, options, notes)
    : schedule && withoutLayout(schedule, own, notes);
  const source = given.layout ?? given.schedule ?? '';
  const scenario = {
    formatVersion: SCENARIO_FORMAT_VERSION,
    name: input?.airport.name ?? basename(source, extname(source)),
    stands: 'stands.csv',
    ...part?.settings,
  };
  return {
    files: { ...part?.files, 'scenario.json': `${JSON.stringify(scenario, null, 2)}\n` },
    found: [
      input && `${basename(source)}: ${describeLayout(input.airport)}`,
      schedule && `${basename(given.schedule ?? '')}: ${counted(schedule.stays.length, 'stay')}`,
      own && `${basename(given.stands ?? '')}: ${counted(own.length, 'stand')}`,
    ].flatMap((line) => line ?? []),
    notes,
  };
}
