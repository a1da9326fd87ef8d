import type { Bar } from '../model/bar';
import { rowsOf, type Line } from './rows';

const middleOf = ({ period }: Bar) => (period.from + period.until) / 2;

const nearest = (lane: readonly Bar[], instant: number) => {
  const distance = ({ period }: Bar) => Math.max(period.from - instant, instant - period.until);
  return lane.reduce((best, bar) => (distance(bar) < distance(best) ? bar : best));
};

/** The bar that an arrow key leads to. With none to start from, it is the first one near `start`. */
export function neighbourOf(
  lines: readonly Line[],
  bar: Bar | undefined,
  key: string,
  start: { readonly y: number; readonly instant: number },
): Bar | undefined {
  const lanes = rowsOf(lines)
    .flatMap(({ lanes: own, top }) => own.map((bars) => ({ bars, top })))
    .filter(({ bars }) => bars.length > 0);
  const index = lanes.findIndex(({ bars }) => bar && bars.includes(bar));
  if (!bar || index < 0) {
    const first = lanes.find(({ top }) => top >= start.y);
    return first && nearest(first.bars, start.instant);
  }
  const step = key === 'ArrowLeft' || key === 'ArrowUp' ? -1 : 1;
  const beside = <T>(list: readonly T[], at: number) =>
    at + step < 0 ? undefined : list.at(at + step);
  const { bars } = lanes[index];
  if (key === 'ArrowLeft' || key === 'ArrowRight') return beside(bars, bars.indexOf(bar));
  const next = beside(lanes, index);
  return next && nearest(next.bars, middleOf(bar));
}
