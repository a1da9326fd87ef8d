import { groupBy, sum, type Stand } from '@standplan/domain';
import type { Bar } from '../model/bar';
import type { Board } from '../model/board';
import { inTerminal, type Filter } from '../model/filter';
import { naturally, terminalName } from '../model/words';

/** In pixels. */
export const LANE = 24;
const HEADING = 26;
/** With more lanes than this, the stays with no stand would push the stands out of sight. */
const MOST_LANES_UNFOLDED = 6;

export const NO_STAND = 'No stand';

export interface Section {
  readonly title: string;
  readonly stays: number;
  readonly rows: readonly RowContent[];
}

interface RowContent {
  /** Absent in the row of the stays with no stand. */
  readonly stand?: Stand;
  /** Bars that overlap lie in different lanes. Each lane is in order of time. */
  readonly lanes: readonly (readonly Bar[])[];
  readonly opensGroup: boolean;
}

interface Band {
  readonly key: string;
  readonly top: number;
  readonly height: number;
}

export interface Heading extends Band {
  readonly type: 'heading';
  readonly section: Section;
  readonly folded: boolean;
}

export interface Row extends Band, RowContent {
  readonly type: 'row';
}

export type Line = Heading | Row;

function lanesOf(bars: readonly Bar[]): Bar[][] {
  const lanes: Bar[][] = [[]];
  for (const bar of bars) {
    const free = lanes.find((lane) => (lane.at(-1)?.period.until ?? -Infinity) <= bar.period.from);
    if (free) free.push(bar);
    else lanes.push([bar]);
  }
  return lanes;
}

function titleOf({ kind, terminal }: Stand): string {
  if (kind === 'remote') return terminal ? `Remote, ${terminal}` : 'Remote stands';
  return terminal ? terminalName(terminal) : 'Contact stands';
}

export const groupOf = (stand: Stand) => stand.groups.at(0) ?? '';

/** Stands by terminal, the remote ones last, and within a terminal by push-back group. */
export function standsByTerminal(stands: readonly Stand[]): Map<string, Stand[][]> {
  const sorted = stands.toSorted(
    (a, b) =>
      naturally(a.kind, b.kind) || naturally(a.terminal, b.terminal) || naturally(a.name, b.name),
  );
  return new Map(
    [...groupBy(sorted, titleOf)].map(([title, own]) => [
      title,
      [...groupBy(own, groupOf).values()],
    ]),
  );
}

/** `matches` is what the filter picks out. The row for no stand is left out while it is empty. */
export function sectionsOf(board: Board, filter: Filter, matches?: ReadonlySet<Bar>): Section[] {
  const isWanted = (bars: readonly Bar[]) =>
    !filter.compact || bars.some((bar) => matches?.has(bar) ?? true);
  const unassigned = board.barsOn(undefined).filter((bar) => inTerminal(bar, filter.terminal));
  const stands = board.scenario.stands.filter(
    ({ name, terminal }) =>
      (!filter.terminal || !terminal || terminal === filter.terminal) &&
      isWanted(board.barsOn(name)),
  );
  const sections = [...standsByTerminal(stands)].map(([title, groups]): Section => ({
    title,
    stays: sum(groups.flat().map(({ name }) => board.barsOn(name).length)),
    rows: groups.flatMap((group) =>
      group.map((stand, index) => ({
        stand,
        lanes: lanesOf(board.barsOn(stand.name)),
        opensGroup: index === 0,
      })),
    ),
  }));
  if (unassigned.length === 0 || !isWanted(unassigned)) return sections;
  const rows = lanesOf(unassigned).map((lane) => ({ lanes: [lane], opensGroup: false }));
  return [{ title: NO_STAND, stays: unassigned.length, rows }, ...sections];
}

export const startsFolded = ({ title, rows }: Section) =>
  title === NO_STAND && rows.length > MOST_LANES_UNFOLDED;

/** Lays the sections out from the top down. */
export function linesOf(
  sections: readonly Section[],
  isFolded: (section: Section) => boolean = () => false,
): Line[] {
  const lines: Line[] = [];
  for (const section of sections) {
    const { title, rows } = section;
    const folded = isFolded(section);
    const top = heightOf(lines);
    lines.push({ type: 'heading', key: title, top, height: HEADING, section, folded });
    for (const [index, row] of folded ? [] : rows.entries()) {
      const band = { top: heightOf(lines), height: LANE * row.lanes.length };
      lines.push({ type: 'row', key: `${title} ${row.stand?.name ?? index}`, ...band, ...row });
    }
  }
  return lines;
}

export function heightOf(lines: readonly Line[]): number {
  const last = lines.at(-1);
  return last ? last.top + last.height : 0;
}

export const rowsOf = (lines: readonly Line[]) => lines.filter((line) => line.type === 'row');

export const rowOfStand = (lines: readonly Line[], name: string | null | undefined) =>
  rowsOf(lines).find(({ stand }) => stand && stand.name === name);

/** The height of the middle of each bar that is shown. */
export const middlesOf = (lines: readonly Line[]): ReadonlyMap<Bar, number> =>
  new Map(
    rowsOf(lines).flatMap(({ top, lanes }) =>
      lanes.flatMap((lane, index) => lane.map((bar) => [bar, top + (index + 0.5) * LANE] as const)),
    ),
  );
