import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import { IconButton } from '../controls/icon';
import type { Board } from '../model/board';

/** Minutes of the plan in each second of playing. */
const SPEEDS = [0.5, 2, 10, 60];

interface SliderProps {
  readonly board: Board;
  readonly instant: number;
  readonly onChange: (instant: number) => void;
}

export function TimeSlider({ board, instant, onChange }: SliderProps) {
  const { span, clock } = board;
  const [playing, setPlaying] = useState(false);
  const [speed, setSpeed] = useState(board.traffic ? SPEEDS[1] : SPEEDS[2]);
  const advance = useEffectEvent((seconds: number) => {
    const next = instant + speed * seconds;
    onChange(Math.min(span.until, next));
    if (next >= span.until) setPlaying(false);
  });
  useEffect(() => {
    if (!playing) return undefined;
    let last: number | undefined;
    let request = requestAnimationFrame(function frame(now) {
      // A hidden tab gets no frames, and should not leap ahead when it is shown again.
      advance(Math.min(0.25, (now - (last ?? now)) / 1000));
      last = now;
      request = requestAnimationFrame(frame);
    });
    return () => cancelAnimationFrame(request);
  }, [playing]);
  const conflicts = useMemo(
    () =>
      (['pushBack', 'taxi'] as const).map((kind) => (
        <path
          key={kind}
          className={kind}
          d={board
            .findingsOf(kind)
            .map(({ at }) => `M${at - span.from} 0v1`)
            .join('')}
        />
      )),
    [board, span],
  );
  return (
    <div className="toolbar time-slider">
      <IconButton
        icon={playing ? 'pause' : 'play'}
        label={playing ? 'Pause' : 'Play'}
        onClick={() => setPlaying(!playing)}
      />
      <time>
        <strong>{clock.time(instant)}</strong> {clock.day(instant)}
      </time>
      <span className="track" title="The marks above the slider are push-back and taxi conflicts">
        <svg viewBox={`0 0 ${span.until - span.from} 1`} preserveAspectRatio="none" aria-hidden>
          {conflicts}
        </svg>
        <input
          type="range"
          aria-label="Time"
          aria-valuetext={clock.dayAndTime(instant)}
          min={span.from}
          max={span.until}
          value={Math.floor(instant)}
          onChange={({ target }) => onChange(target.valueAsNumber)}
        />
      </span>
      <select
        aria-label="Speed"
        value={speed}
        onChange={({ target }) => setSpeed(Number(target.value))}
      >
        {SPEEDS.map((each) => (
          <option key={each} value={each}>
            {each * 60}× speed
          </option>
        ))}
      </select>
    </div>
  );
}
