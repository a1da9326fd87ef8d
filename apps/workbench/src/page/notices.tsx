import { plural } from '@standplan/domain';
import { count, Icon, IconButton } from '@standplan/views';
import { useEffect, useState, type ReactNode } from 'react';
import type { Progress } from '../protocol';

interface NoticeProps {
  readonly kind?: 'problem';
  readonly messages: readonly string[];
  readonly onDismiss?: () => void;
  readonly children?: ReactNode;
}

export const Notice = ({ kind, messages, onDismiss, children }: NoticeProps) => (
  <div className={`notice ${kind ?? ''}`} role={kind ? 'alert' : 'status'}>
    <div>
      {messages.map((message, index) => (
        <p key={index}>{message}</p>
      ))}
    </div>
    {children}
    {onDismiss && <IconButton icon="close" label="Dismiss" onClick={onDismiss} />}
  </div>
);

/** Stays dismissed for as long as it says the same. */
export function Passing(props: NoticeProps) {
  const [dismissed, dismiss] = useState<string>();
  const text = props.messages.join('\n');
  return text && text !== dismissed && <Notice {...props} onDismiss={() => dismiss(text)} />;
}

const TICK_MS = 250;

export function PlanningBar({ progress, onStop }: { progress: Progress; onStop: () => void }) {
  const { began, timeLimit, rounds, best, stopping } = progress;
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  const elapsed = Math.max(0, now - began) / 1000;
  const figures = best && [
    `best cost ${best.cost.toFixed(2)}`,
    best.conflicts !== undefined && plural(best.conflicts, 'taxi conflict'),
    best.unassigned > 0 && `${count(best.unassigned)} with no stand`,
  ];
  return (
    <section className="strip planning" aria-label="Planning">
      <strong>{stopping ? 'Stopping' : 'Planning'}</strong>
      <progress aria-label="Time used" max={timeLimit} value={timeLimit && elapsed} />
      <span>
        {[
          `${elapsed.toFixed(0)} s`,
          rounds > 0 && `round ${rounds + 1}`,
          ...(figures ?? ['no plan yet']),
        ]
          .filter(Boolean)
          .join(' · ')}
      </span>
      <button
        className="button"
        disabled={stopping}
        title="Stop, and keep the best plan so far"
        onClick={onStop}
      >
        <Icon name="stop" /> Stop
      </button>
    </section>
  );
}
