import {
  getOrCreate,
  wholeId,
  type DelayCurve,
  type Meeting,
  type Movement,
  type Outlook,
} from '@standplan/domain';
import type { Model } from './model';
import { negligibleIn, type Risks } from './risks';

/** A flow by the model's indices. */
export interface IndexedFlow {
  readonly movements: readonly (Movement & { readonly index: number })[];
  readonly stands: readonly number[];
}

type Tables = Pick<Risks, 'meetings' | 'cellCosts' | 'cellSpans' | 'odds'>;

/** Runs of cumulative chances. Pairs of movements with the same curves and offset share one. */
class Odds {
  readonly values: number[] = [];
  private readonly starts = new Map<DelayCurve, Map<DelayCurve, Map<number, number>>>();

  /** Where the run begins that has the chance that `other` exceeds `own` by under `least`, and so on. */
  startOf(own: DelayCurve, other: DelayCurve, least: number, length: number): number {
    const byOther = getOrCreate(this.starts, own, () => new Map<DelayCurve, Map<number, number>>());
    const runs = getOrCreate(byOther, other, () => new Map<number, number>());
    return getOrCreate(runs, least * 0x10000 + length, () => {
      for (let step = 0; step < length; step++)
        this.values.push(own.exceededByAtMost(other, least - 1 + step));
      return this.values.length - length;
    });
  }
}

/** The least and greatest offset at which a meeting costs anything. */
function spanOf({ from, until, costs }: Meeting): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  costs.forEach((cost, cell) => {
    if (cost > 0) [least, most] = [Math.min(least, from[cell]), Math.max(most, until[cell])];
  });
  return [least, most];
}

/** What meetings on the way to and from the stands are expected to cost. */
export function meetingRisksOf(
  flows: readonly IndexedFlow[],
  given: readonly Meeting[],
  outlook: Outlook,
  { stayCount, standCount }: Model,
): Tables {
  const negligible = negligibleIn(stayCount, outlook);
  const width = standCount + 1;
  const meetings = given.filter(({ costs }) => costs.some(Boolean));
  const cellCosts = new Float64Array(2 * meetings.length * width ** 2);
  const cellSpans = new Int32Array(cellCosts.length);
  const odds = new Odds();
  const [first, second, cells, starts]: number[][] = [[], [], [], []];
  meetings.forEach((meeting, table) => {
    const [ours, theirs] = [flows[meeting.first], flows[meeting.second]];
    const [least, most] = spanOf(meeting);
    const start = 2 * table * width ** 2;
    meeting.costs.forEach((cost, cell) => {
      if (cost === 0) return;
      const own = ours.stands[Math.floor(cell / theirs.stands.length)];
      const other = theirs.stands[cell % theirs.stands.length];
      for (const at of [own * width + other, (width + other) * width + own]) {
        cellCosts[start + at] = cost;
        cellSpans[start + at] =
          (meeting.from[cell] - least) | ((meeting.until[cell] + 1 - least) << 16);
      }
    });
    ours.movements.forEach((own, place) => {
      for (const other of ours === theirs ? theirs.movements.slice(place + 1) : theirs.movements) {
        const planned = other.blockTime - own.blockTime;
        if (planned < least - negligible.leeway || planned > most + negligible.leeway) continue;
        if (wholeId(own.stay) === wholeId(other.stay)) continue;
        // On most stands, the two meet at only some of these offsets.
        if (outlook.chanceOfOffset(own, other, least, most) <= 3 * negligible.chance) continue;
        const [a, b] = [own, other].map(({ stay, kind }) => outlook.curve(stay, kind));
        first.push(own.index);
        second.push(other.index);
        cells.push(start);
        starts.push(odds.startOf(a, b, least - planned, most - least + 2));
      }
    });
  });
  return {
    meetings: {
      first: Int32Array.from(first),
      second: Int32Array.from(second),
      cells: Int32Array.from(cells),
      odds: Int32Array.from(starts),
    },
    cellCosts,
    cellSpans,
    odds: Float64Array.from(odds.values),
  };
}
