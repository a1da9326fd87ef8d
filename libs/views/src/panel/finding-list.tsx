import { useState } from 'react';
import { MarkIcon } from '../gantt/marks';
import type { Bar } from '../model/bar';
import type { Board } from '../model/board';
import { FINDING_KINDS, FINDING_NAMES, type Finding, type FindingKind } from '../model/finding';
import type { Selection } from '../model/selection';
import { count } from '../model/words';

const PAGE = 50;

interface ListProps {
  readonly board: Board;
  readonly onSelect: (selection: Selection, at?: number) => void;
}

/** Pressing a finding selects its stay. Among those of one stay, `of`, it selects the other one. */
export function FindingList({
  board,
  findings,
  of,
  onSelect,
}: ListProps & { findings: readonly Finding[]; of?: Bar }) {
  const [shown, show] = useState(PAGE);
  const { clock, core } = board;
  const day = clock.day((core.from + core.until) / 2);
  return (
    <ul className="findings">
      {findings.slice(0, shown).map(({ kind, at, parties, text }, index) => {
        const other = parties.find(({ key }) => key !== of?.key) ?? parties.at(0);
        return (
          <li key={index}>
            <button disabled={!other} onClick={() => other && onSelect({ stay: other.key }, at)}>
              {of ? (
                <MarkIcon name={kind} />
              ) : (
                <time>
                  {clock.time(at)}
                  {clock.day(at) !== day && <small>{clock.day(at).slice(4)}</small>}
                </time>
              )}
              <span>
                {of && <b>{`${FINDING_NAMES[kind].one}, ${clock.time(at)}`}</b>}
                {text}
              </span>
            </button>
          </li>
        );
      })}
      {findings.length > shown && (
        <li>
          <button className="link" onClick={() => show(shown * 3)}>
            Show more ({count(findings.length - shown)} left)
          </button>
        </li>
      )}
    </ul>
  );
}

interface OverviewProps extends ListProps {
  /** The kinds that the reader has opened or closed. */
  readonly opened: Partial<Record<FindingKind, boolean>>;
  readonly onToggle: (kind: FindingKind, open: boolean) => void;
}

/** Everything in the plan that is worth a look. The most pressing kind starts open, as do changes. */
export function Overview({ board, onSelect, opened, onToggle }: OverviewProps) {
  const kinds = FINDING_KINDS.filter((kind) => board.findingsOf(kind).length > 0);
  return (
    <section className="overview">
      <h2>Worth a look</h2>
      {kinds.length === 0 && (
        <p className="note">
          {board.bars.length === 0
            ? 'The schedule has no stays.'
            : 'Nothing: every stay has a stand, with room to spare.'}
        </p>
      )}
      {board.snapshot.changes?.length === 0 && <p className="note">Replanning moved nothing.</p>}
      {kinds.map((kind, index) => {
        const open = opened[kind] ?? (index === 0 || kind === 'change');
        return (
          <div key={kind} className="fold">
            <button aria-expanded={open} onClick={() => onToggle(kind, !open)}>
              <MarkIcon name={kind} />
              {FINDING_NAMES[kind].many}{' '}
              <span className="tally">{count(board.findingsOf(kind).length)}</span>
            </button>
            {open && (
              <FindingList board={board} findings={board.findingsOf(kind)} onSelect={onSelect} />
            )}
          </div>
        );
      })}
    </section>
  );
}
