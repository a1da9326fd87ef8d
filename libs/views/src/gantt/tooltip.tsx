import { useState, type RefObject } from 'react';
import { useListener } from '../controls/use-listener';
import type { Bar } from '../model/bar';
import type { Board } from '../model/board';
import { FINDING_NAMES } from '../model/finding';
import { selectedIn, selectionAt } from '../model/selection';
import { capitalised, duration, standName } from '../model/words';
import { MarkIcon } from './marks';

const SIZE = { width: 280, height: 150 };

/** Tells of the stay under the pointer. */
export function Tooltip({ board, over }: { board: Board; over: RefObject<Element | null> }) {
  const [shown, show] = useState<{ bar: Bar; x: number; y: number }>();
  useListener(
    'pointermove',
    ({ target, clientX: x, clientY: y, buttons }) => {
      const bar = buttons === 0 ? selectedIn(board, selectionAt(target)).bar : undefined;
      show(bar && { bar, x, y });
    },
    over,
  );
  const hide = () => show(undefined);
  useListener('pointerleave', hide, over);
  useListener('pointerdown', hide, over);
  useListener('scroll', hide, over);
  useListener('keydown', hide);
  if (!shown) return null;
  const { bar, x, y } = shown;
  const { airline, aircraftType, size, registration } = bar.stay;
  const { from, until } = bar.period;
  const style = {
    left: Math.min(x + 12, innerWidth - SIZE.width),
    ...(y + SIZE.height > innerHeight ? { bottom: innerHeight - y + 12 } : { top: y + 16 }),
  };
  return (
    <div className="tooltip" role="tooltip" style={style}>
      <strong>{bar.name}</strong>
      <span>
        {[
          capitalised(standName(bar.stand?.name)),
          registration,
          airline,
          aircraftType,
          `size ${size}`,
        ]
          .filter(Boolean)
          .join(' · ')}
      </span>
      <span>
        {board.clock.period(from, until)} ({duration(until - from)})
      </span>
      {bar.late && (
        <span>
          <MarkIcon name="late" /> {duration(bar.late)} late
        </span>
      )}
      {[...new Set(bar.findings.map(({ kind }) => kind))].map((kind) => (
        <span key={kind}>
          <MarkIcon name={kind} /> {FINDING_NAMES[kind].one}
        </span>
      ))}
    </div>
  );
}
