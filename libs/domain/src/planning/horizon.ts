import { InputError } from '../support/errors';
import type { MethodOptions, Span } from '../ports/gate-optimiser';
import type { Stay } from '../problem/stay';

/** Indices into the stays in order of on-block: `from` up to `end` are solved, and up to `keepEnd` kept. */
export interface HorizonWindow {
  readonly from: number;
  readonly keepEnd: number;
  readonly end: number;
}

export type HorizonOptions = Pick<MethodOptions, 'horizon' | 'window' | 'shift'>;

const MINUTES_PER_DAY = 1440;
const DEFAULT_SHIFT: Span = { amount: 22, unit: 'percent' };
/** A static window is this many shifts long, unless both are given. */
const SHIFTS_PER_WINDOW = 50 / 22;

function sizesOf(stays: readonly Stay[], { horizon, window, shift }: HorizonOptions) {
  const unit = horizon.endsWith('time') ? 'minutes' : 'stays';
  const days = Math.max(
    1,
    Math.round(((stays.at(-1)?.onBlock ?? 0) - (stays.at(0)?.onBlock ?? 0)) / MINUTES_PER_DAY),
  );
  const sizeOf = (span: Span) => {
    if (span.unit === 'percent')
      return (span.amount / 100) * (unit === 'minutes' ? MINUTES_PER_DAY : stays.length / days);
    if (span.unit !== unit)
      throw InputError.of(
        `The horizon ${horizon} is not measured in ${span.unit}`,
        `Give ${unit} or a percentage`,
      );
    return span.amount;
  };
  if (window && horizon.startsWith('dynamic')) {
    throw InputError.of(
      `The horizon ${horizon} sizes its own windows`,
      'Give only --shift, or choose a static horizon',
    );
  }
  const step =
    window && !shift ? sizeOf(window) / SHIFTS_PER_WINDOW : sizeOf(shift ?? DEFAULT_SHIFT);
  const length = window ? sizeOf(window) : step * SHIFTS_PER_WINDOW;
  if (length < step)
    throw InputError.of(
      'The window is shorter than the shift',
      'Give a longer --window or a shorter --shift',
    );
  return {
    byTime: unit === 'minutes',
    step: Math.max(1, Math.round(step)),
    length: Math.max(1, Math.round(length)),
  };
}

/**
 * The windows of a receding horizon (chapter 6 of the thesis), less those whose shift is empty.
 * The stays must be in order of on-block.
 */
export function windowPositions(stays: readonly Stay[], options: HorizonOptions): HorizonWindow[] {
  const { byTime, step, length } = sizesOf(stays, options);
  const positionOf = (index: number) => (byTime ? stays[index].onBlock - stays[0].onBlock : index);
  const firstFrom = (index: number, isPast: (index: number) => boolean) => {
    while (index < stays.length && !isPast(index)) index++;
    return index;
  };
  const windows: HorizonWindow[] = [];
  for (let from = 0; from < stays.length; from = windows[windows.length - 1].keepEnd) {
    const start = step * Math.floor(positionOf(from) / step);
    const keepEnd = firstFrom(from, (index) => positionOf(index) >= start + step);
    const lastOff = stays
      .slice(from, keepEnd)
      .reduce((last, stay) => Math.max(last, stay.offBlock), -Infinity);
    const end = firstFrom(keepEnd, (index) =>
      options.horizon.startsWith('static')
        ? positionOf(index) >= start + length
        : stays[index].onBlock >= lastOff,
    );
    windows.push({ from, keepEnd, end });
  }
  return windows;
}

/** The windows to solve: the first that sees the last stay settles all that are left. */
export function horizonWindows(stays: readonly Stay[], options: HorizonOptions): HorizonWindow[] {
  const all = windowPositions(stays, options);
  return all.slice(0, all.findIndex(({ end }) => end === stays.length) + 1);
}
