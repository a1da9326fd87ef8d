import type { Period } from '@standplan/domain';
import { useLayoutEffect, useMemo, useRef, useState, type RefObject } from 'react';
import { useListener } from '../controls/use-listener';
import { useSize } from '../controls/use-size';
import { DAY, HOUR } from '../model/clock';
import { AXIS, LABELS, type Frame } from './frame';

/** What is drawn reaches a tile beyond what is in sight, and changes only when a tile is crossed. */
const TILE = { width: 400, height: 192 };
const MAX_SCALE = 8;
/** Browsers cannot scroll much further. */
const MAX_WIDTH = 8e6;
const SETTLE_MS = 80;
const REVEAL_MARGIN = 40;

/** The scroll position and zoom of the chart. Until it is zoomed, a day fills its width. */
export function useViewport(scroller: RefObject<HTMLElement | null>, span: Period, core: Period) {
  const size = useSize(scroller);
  const [width, height] = [Math.max(1, size.width - LABELS), size.height - AXIS];
  const length = span.until - span.from;
  const limited = (wanted: number) =>
    Math.max(width / length, Math.min(wanted, MAX_SCALE, MAX_WIDTH / length));
  const coreLength = core.until - core.from;
  const [chosen, choose] = useState<number>();
  const scale = limited(chosen ?? width / (coreLength > DAY + 6 * HOUR ? DAY : coreLength));

  /** The instant at the left edge, which outlasts a change of scale. */
  const anchor = useRef<number>(core.from);
  const [place, setPlace] = useState({ column: 0, row: 0 });
  const [edge, setEdge] = useState<number>(core.from);
  const settling = useRef(0);

  const measure = (node: HTMLElement) => {
    const column = Math.floor(node.scrollLeft / TILE.width);
    const row = Math.floor(node.scrollTop / TILE.height);
    setPlace((old) => (old.column === column && old.row === row ? old : { column, row }));
  };
  useLayoutEffect(() => {
    const node = scroller.current;
    if (!node || size.width === 0) return;
    node.scrollLeft = (anchor.current - span.from) * scale;
    setEdge(span.from + node.scrollLeft / scale);
    measure(node);
  }, [scroller, scale, span.from, size.width]);
  useListener(
    'scroll',
    () => {
      const node = scroller.current;
      if (!node?.clientWidth) return;
      anchor.current = span.from + node.scrollLeft / scale;
      measure(node);
      clearTimeout(settling.current);
      settling.current = window.setTimeout(() => setEdge(anchor.current), SETTLE_MS);
    },
    scroller,
  );

  // Were the chart to scroll under a pressed pointer, a click could become a drag to another stand.
  const isPressed = useRef(false);
  useListener('pointerdown', () => (isPressed.current = true), scroller);
  useListener('pointerup', () => (isPressed.current = false));
  useListener('pointercancel', () => (isPressed.current = false));
  useListener('keydown', () => (isPressed.current = false));

  const frame = useMemo((): Frame => {
    const at = (x: number) => span.from + Math.max(0, Math.min(length, x / scale));
    const left = place.column * TILE.width;
    const [from, until] = [at(left - TILE.width), at(left + width + 2 * TILE.width)];
    return { origin: span.from, scale, from, until };
  }, [span.from, length, scale, place.column, width]);

  const leftInstant = () => span.from + (scroller.current?.scrollLeft ?? 0) / scale;
  const rescale = (wanted: number, instant: number, x: number) => {
    const next = limited(wanted);
    anchor.current = instant - x / next;
    if (next === scale) scroller.current?.scrollTo({ left: (anchor.current - span.from) * next });
    choose(next);
  };

  return {
    frame,
    /** The first instant in sight, once scrolling has paused. */
    edge,
    width,
    /** What is drawn, from the top of the chart. */
    top: (place.row - 1) * TILE.height,
    bottom: (place.row + 2) * TILE.height + height,
    /** Keeps the instant at `x` pixels from the left edge where it is. */
    zoom: (factor: number, x = width / 2) => rescale(scale * factor, leftInstant() + x / scale, x),
    fit: () => rescale(width / coreLength, core.from, 0),
    centreOn: (instant: number) =>
      scroller.current?.scrollTo({ left: (instant - span.from) * scale - width / 2 }),
    /** Scrolls a height into sight, and some of a period, unless they are there already. */
    reveal: (y: number | undefined, period?: Period) => {
      const node = scroller.current;
      if (!node || isPressed.current) return;
      const below = (y ?? NaN) - node.scrollTop;
      if (y !== undefined && (below < -height / 4 || below > height * 1.25))
        node.scrollTop = y - height / 2;
      else if (below < REVEAL_MARGIN) node.scrollTop += below - REVEAL_MARGIN;
      else if (below > height - REVEAL_MARGIN) node.scrollTop += below - height + REVEAL_MARGIN;
      if (!period) return;
      const [x1, x2] = [period.from, period.until].map((at) => (at - span.from) * scale);
      const seen = Math.min(x2, node.scrollLeft + width) - Math.max(x1, node.scrollLeft);
      if (seen < Math.min(x2 - x1, REVEAL_MARGIN) - 1)
        node.scrollLeft = x1 - Math.max(REVEAL_MARGIN, (width - (x2 - x1)) / 2);
    },
  };
}
export type Viewport = ReturnType<typeof useViewport>;
