import type { StandOption } from '@standplan/analysis';
import { useEffect, useEffectEvent, useMemo, useRef, useState, type RefObject } from 'react';
import { useListener } from '../controls/use-listener';
import type { Bar } from '../model/bar';
import type { Board } from '../model/board';
import { optionsOf } from '../model/options';
import { AXIS } from './frame';
import { rowsOf, type Line } from './rows';

/** A press that goes further than this is a drag, not a click. */
const DRAG_PIXELS = 5;
/** Dragging this near the top or the bottom scrolls the chart. */
const SCROLL_ZONE = 28;

/** A stay that has been picked up, by the pointer or the keyboard. */
export interface Move {
  readonly bar: Bar;
  /** For each stand but its own. */
  readonly options: ReadonlyMap<string, StandOption>;
  /** The stand that it would be put on. */
  readonly target?: string;
  readonly dragged: boolean;
}

export function useMove(
  scroller: RefObject<HTMLElement | null>,
  board: Board,
  lines: readonly Line[],
  onMove: ((bar: Bar, stand: string) => void) | undefined,
) {
  const [held, setMove] = useState<Omit<Move, 'options'>>();
  // News may arrive in the middle of a move, which goes on unless the stay itself has been moved.
  const current = held && onMove && board.bar(held.bar.key);
  const isHeld = current && !current.isOver && current.stand?.name === held.bar.stand?.name;
  const options = useMemo(
    () => (isHeld ? optionsOf(board, current) : undefined),
    [board, current, isHeld],
  );
  const move = isHeld && options ? { ...held, bar: current, options } : undefined;
  const press = useRef<{ bar: Bar; from: DOMPoint; at: DOMPoint }>(undefined);

  const pickUp = (bar: Bar, dragged = false) => setMove({ bar, target: bar.stand?.name, dragged });
  const aim = (target: string | undefined) =>
    setMove((old) => (!old || old.target === target ? old : { ...old, target }));
  const cancel = () => {
    press.current = undefined;
    setMove(undefined);
  };
  const drop = () => {
    if (move?.target && move.target !== move.bar.stand?.name) onMove?.(move.bar, move.target);
    cancel();
  };

  const follow = (scrolls: boolean) => {
    const [node, at] = [scroller.current, press.current?.at];
    if (!node || !at) return;
    const { left, right, top, bottom } = node.getBoundingClientRect();
    const beyond =
      Math.min(0, at.y - top - AXIS - SCROLL_ZONE) + Math.max(0, at.y - bottom + SCROLL_ZONE);
    if (scrolls) node.scrollTop += Math.max(-24, Math.min(24, beyond / 3));
    const isInside = at.x >= left && at.x <= right && at.y >= top + AXIS && at.y <= bottom;
    const y = at.y - top - AXIS + node.scrollTop;
    const row = rowsOf(lines).find(
      (line) => isInside && y >= line.top && y < line.top + line.height,
    );
    aim(row?.stand?.name);
  };
  const scrollAndFollow = useEffectEvent(() => follow(true));
  useEffect(() => {
    if (!move?.dragged) return undefined;
    const timer = setInterval(scrollAndFollow, 16);
    return () => clearInterval(timer);
  }, [move?.dragged]);

  useListener('pointermove', ({ clientX, clientY }) => {
    const pressed = press.current;
    if (!pressed) return;
    pressed.at = new DOMPoint(clientX, clientY);
    const distance = Math.hypot(clientX - pressed.from.x, clientY - pressed.from.y);
    if (!move?.dragged && distance <= DRAG_PIXELS) return;
    const bar = board.bar(pressed.bar.key);
    if (bar && !move?.dragged) pickUp(bar, true);
    follow(false);
  });
  useListener('pointerup', () => {
    if (move?.dragged) drop();
    press.current = undefined;
  });
  useListener('pointercancel', cancel);

  return {
    move,
    pickUp,
    aim,
    drop,
    cancel,
    press: (bar: Bar, x: number, y: number) => {
      if (onMove) press.current = { bar, from: new DOMPoint(x, y), at: new DOMPoint(x, y) };
    },
    /** The next stand up or down that the stay fits, or with `any` the very next. */
    step: (by: 1 | -1, any: boolean) => {
      const names = rowsOf(lines).flatMap(({ stand }) => stand?.name ?? []);
      if (by < 0) names.reverse();
      const next = names
        .slice(names.indexOf(move?.target ?? '') + 1)
        .find((name) => any || move?.options.get(name)?.state !== 'excluded');
      if (next) aim(next);
      return next;
    },
  };
}
