import { useMemo, type PointerEvent } from 'react';
import { stepPath } from '../charts/step-path';
import type { Board } from '../model/board';
import { DAY } from '../model/clock';
import { countOverTime, peakOf } from '../model/demand';
import type { Viewport } from './use-viewport';

/** The aircraft on the ground through the whole plan, with the stretch in sight. A press goes there. */
export function Navigator({ board, viewport }: { board: Board; viewport: Viewport }) {
  const { span, clock } = board;
  const length = span.until - span.from;
  const area = useMemo(() => {
    const steps = countOverTime(board.bars.map(({ period }) => period));
    const peak = Math.max(1, peakOf(steps, span).value);
    return `${stepPath(
      steps,
      span,
      (at) => at - span.from,
      (value) => 100 - (88 * value) / peak,
    )}V100H0z`;
  }, [board, span]);
  const go = (event: PointerEvent<SVGSVGElement>) => {
    if (event.type === 'pointerdown') event.currentTarget.setPointerCapture(event.pointerId);
    else if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const { left, width } = event.currentTarget.getBoundingClientRect();
    viewport.centreOn(span.from + ((event.clientX - left) / width) * length);
  };
  const midnights = clock.ticks(span.from, span.until, DAY);
  return (
    <div className="navigator" aria-hidden>
      <span>On the ground</span>
      <svg
        viewBox={`0 0 ${length} 100`}
        preserveAspectRatio="none"
        onPointerDown={go}
        onPointerMove={go}
      >
        <path className="demand" d={area} />
        <path className="midnight" d={midnights.map((at) => `M${at - span.from} 0V100`).join('')} />
        <rect
          x={viewport.edge - span.from}
          width={viewport.width / viewport.frame.scale}
          y={3}
          height={94}
        />
      </svg>
    </div>
  );
}
