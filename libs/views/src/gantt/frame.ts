import type { Period } from '@standplan/domain';

/** The width of the stands' names, and the height of the time axis, in pixels. */
export const LABELS = 152;
export const AXIS = 38;

/** How time maps to pixels, and the stretch of it that is drawn. */
export interface Frame {
  /** The instant at x = 0. */
  readonly origin: number;
  /** Pixels for each minute. */
  readonly scale: number;
  readonly from: number;
  readonly until: number;
}

export const xOf = ({ origin, scale }: Pick<Frame, 'origin' | 'scale'>, instant: number) =>
  Math.round((instant - origin) * scale * 10) / 10;

export const isIn = (frame: Frame, from: number, until: number) =>
  until >= frame.from && from <= frame.until;

/** The part of a period that is in the frame, as attributes of a `rect`. */
export function extentOf(frame: Frame, { from, until }: Period) {
  const x = xOf(frame, Math.max(from, frame.from));
  return { x, width: Math.max(0, xOf(frame, Math.min(until, frame.until)) - x) };
}
