import {
  CODE_WINGSPANS,
  MOVEMENT_KINDS,
  RULE_RANGES,
  sizeWithin,
  STAND_KINDS,
  wingspanOfType,
  type Metres,
  type Minutes,
  type Stand,
  type StandKind,
} from '@standplan/domain';
import { sizeOfBody, TRAFFIC_KINDS, trafficIn, trafficTag } from '@standplan/schedules';
import {
  byAliases,
  codeLetterIn,
  hasLengthUnit,
  parseWingspan,
  readTable,
  wingspanIn,
  withoutRepeats,
  type FaultLog,
  type Located,
  type Row,
  type Source,
  type TableSpec,
} from '@standplan/tables';
import { minutesIn } from './rules/cells';

const OWN_COLUMNS = [
  'stand',
  'terminal',
  'kind',
  'max_size',
  'allow_types',
  'deny_types',
  'deny_sizes',
  'blocks',
  'groups',
  'provides',
  'max_length',
  'min_gap',
] as const;
export const STAND_COLUMNS = [
  ...OWN_COLUMNS,
  'max_wingspan',
  'max_code',
  'traffic',
  'arrival_traffic',
  'departure_traffic',
] as const;
type Column = (typeof STAND_COLUMNS)[number];

export interface ListedStand extends Located<Stand> {
  /** In metres, where the row gives its limit so and not as a size group. */
  readonly maxWingspan?: number;
  readonly minGap?: Minutes;
}

function kindIn(cell: string): StandKind | undefined {
  if (/^(contact|pier[- ]served|jet ?(bridge|way)|(air ?)?bridge|近机位)$/i.test(cell))
    return 'contact';
  return /^(remote|bus|apron|hard ?stand|远机位)$/i.test(cell) ? 'remote' : undefined;
}

/** Undefined if the cell is something else. */
function trafficsIn(cell: string) {
  if (/^(|both|all|mixed|swing)$/i.test(cell)) return TRAFFIC_KINDS;
  const kinds = cell.split(/[\s,，/|&+]+/).map(trafficIn);
  return kinds.every(Boolean) ? TRAFFIC_KINDS.filter((kind) => kinds.includes(kind)) : undefined;
}

const isLimit = (cell: string) =>
  codeLetterIn(cell) ?? sizeOfBody(cell) ?? wingspanOfType(cell.toUpperCase());

const [SHORTEST, LONGEST] = [5, 100];

function lengthIn(cell: string): Metres | undefined {
  const length = codeLetterIn(cell) ? undefined : parseWingspan(cell);
  return length && length >= SHORTEST && length <= LONGEST ? length : undefined;
}

/** Of these, a row's first cell with a value counts. */
const LIMITS = ['max_size', 'max_wingspan', 'max_code'] as const;

export const STANDS: TableSpec<Column> = {
  name: 'stands',
  columns: OWN_COLUMNS,
  required: [['stand'], LIMITS],
  ownForm: [['stand'], ['max_size']],
  recognise: byAliases<Column>({
    stand: [
      'stand name,stand number,stand no,stand id,parking stand,parking position,position,bay,parking,standplatz,poste,机位,停机位,机位号',
      'gate,gate name,gate number,gate no,gate id,登机口',
      'name,id',
    ],
    terminal: ['term,terminal name,hall,航站楼,终端厅'],
    kind: [['stand type,stand kind,gate type,type,contact/remote,机位类型', kindIn]],
    max_size: ['size,size group,max size group,maximum size,max aircraft size,stand size'],
    max_code: [
      [
        'code letter,icao code,icao code letter,code,icao,max code,aircraft code,category,cat,class,icao category,等级',
        isLimit,
      ],
      [
        'max aircraft,max aircraft type,max type,largest aircraft,largest type,critical aircraft,design aircraft',
        isLimit,
      ],
      ['body,body type,max body,aircraft body,width,机体类别', isLimit],
    ],
    max_wingspan: [
      'max wingspan',
      'wingspan,wingspan m,max wingspan m,maximum wingspan,maximum wingspan m,max span,span,wingspan limit,翼展',
    ],
    max_length: [
      'max length m,maximum length,maximum length m,max aircraft length,aircraft length,length limit',
      ['length,length m', lengthIn],
    ],
    min_gap: ['min gap min,min gap minutes,minimum gap,buffer time,buffer min,buffer minutes'],
    traffic: [['traffic,traffic type,dom/int,domestic/international,type,flight type', trafficsIn]],
    arrival_traffic: [
      ['arrival traffic,arrival type,arrival types,arr type,arr types,到达类型', trafficsIn],
    ],
    departure_traffic: [
      ['departure traffic,departure type,departure types,dep type,dep types,出发类型', trafficsIn],
    ],
  }),
};

function limitOf(row: Row<Column>): { maxSize: number; maxWingspan?: number } {
  const within = (maxWingspan: number) => ({ maxSize: sizeWithin(maxWingspan), maxWingspan });
  const column = LIMITS.find((each) => row.text(each)) ?? 'max_size';
  const text = row.text(column);
  const letter = codeLetterIn(text);
  if (letter) return within(CODE_WINGSPANS[letter]);
  if (column === 'max_wingspan' || hasLengthUnit(text)) return within(wingspanIn(row, column));
  const ofType = wingspanOfType(text.toUpperCase());
  if (ofType) return within(ofType);
  const cure = 'Write 1 to 12, a code letter from A to F, or a wingspan like 36 m';
  return { maxSize: sizeOfBody(text) ?? row.size(column, text, cure) };
}

const isFilled = (row: Row<Column>, column: Column) => !/^(|-|n\/?a|none)$/i.test(row.text(column));

function maxLengthOf(row: Row<Column>): Metres | undefined {
  const text = row.text('max_length');
  const length = lengthIn(text);
  const cure = `Write ${SHORTEST} to ${LONGEST} metres, like 45, or feet like 148 ft`;
  if (!length && isFilled(row, 'max_length'))
    row.reject('max_length', text, 'is not a length', cure);
  return length;
}

function trafficTagsOf(row: Row<Column>): string[] {
  return MOVEMENT_KINDS.flatMap((side) => {
    const column = row.has(`${side}_traffic`) ? (`${side}_traffic` as const) : 'traffic';
    if (!MOVEMENT_KINDS.some((each) => row.has(`${each}_traffic`)) && !row.has('traffic'))
      return [];
    const kinds = trafficsIn(row.text(column));
    if (!kinds)
      row.warn(`${column} "${row.text(column)}" is not D, I or both`, 'The stand takes both');
    return (kinds ?? TRAFFIC_KINDS).map((kind) => trafficTag(kind, side));
  });
}

export function standsIn(rows: readonly Row<Column>[]): ListedStand[] {
  return withoutRepeats(rows, (row) => row.text('stand') && `stand "${row.text('stand')}"`).map(
    (row) => {
      const name = row.required('stand');
      const kind = kindIn(row.text('kind')) ?? row.choice('kind', STAND_KINDS, 'contact');
      const { maxSize, maxWingspan } = limitOf(row);
      return {
        row,
        maxWingspan,
        minGap: isFilled(row, 'min_gap')
          ? minutesIn(row, 'min_gap', RULE_RANGES.minGapMinutes)
          : undefined,
        value: {
          name,
          terminal: row.text('terminal'),
          kind,
          maxSize,
          maxLength: maxLengthOf(row),
          allowTypes: row.list('allow_types').map((type) => type.toUpperCase()),
          denyTypes: row.list('deny_types').map((type) => type.toUpperCase()),
          denySizes: row.list('deny_sizes').map((size) => row.size('deny_sizes', size)),
          blocks: row.list('blocks'),
          groups: [...new Set(row.list('groups'))],
          provides: [...row.list('provides'), ...trafficTagsOf(row)],
        },
      };
    },
  );
}

export async function readStands(
  source: Source,
  log: FaultLog,
): Promise<ListedStand[] | undefined> {
  const rows = await readTable(source, STANDS, log);
  if (!rows) return undefined;
  if (rows.length > 0) return standsIn(rows);
  log.add({ file: source.file, problem: 'there are no stands', cure: 'Add a row for each stand' });
  return undefined;
}
