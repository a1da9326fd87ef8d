import { groupBy, plural, type Stand } from '@standplan/domain';
import { useMemo } from 'react';
import { classes } from '../controls/classes';
import { sizeClassOf } from '../gantt/bar-shape';
import { MarkIcon } from '../gantt/marks';
import { groupOf, standsByTerminal } from '../gantt/rows';
import type { Board } from '../model/board';
import type { Selected, Selection } from '../model/selection';
import { shadowsOn } from '../model/shadows';

interface StandBoardProps {
  readonly board: Board;
  readonly instant: number;
  readonly selected: Selected;
  readonly onSelect: (selection: Selection, at?: number) => void;
}

function Tile({ board, instant, selected, onSelect, stand }: StandBoardProps & { stand: Stand }) {
  const holds = ({ from, until }: { from: number; until: number }) =>
    from <= instant && instant < until;
  const bars = board.barsOn(stand.name);
  const bar = bars.find(({ period }) => holds(period));
  const next = bars.find(({ period }) => period.from > instant);
  const out = shadowsOn(board, stand).findLast(
    (shadow) => shadow.kind !== 'limited' && holds(shadow),
  );
  const isChosen = selected.stand === stand || selected.bar?.stand === stand;
  const { clock } = board;
  return (
    <button
      className={classes('tile', bar ? sizeClassOf(bar.stay.size) : out?.kind)}
      aria-pressed={isChosen}
      onClick={() => onSelect(bar ? { stay: bar.key } : { stand: stand.name }, instant)}
    >
      <strong>{stand.name}</strong>
      <span>{bar?.label ?? out?.kind ?? 'free'}</span>
      <small>
        {bar
          ? `off ${clock.time(bar.period.until)}`
          : next && !out
            ? `to ${clock.time(next.period.from)}`
            : ''}
      </small>
    </button>
  );
}

/** The apron where there is no map to draw: who is on each stand, by push-back group. */
export function StandBoard(props: StandBoardProps) {
  const { board } = props;
  const terminals = useMemo(() => standsByTerminal(board.scenario.stands), [board]);
  const conflicts = useMemo(
    () =>
      groupBy(
        board.findingsOf('pushBack'),
        ({ parties }) => board.bar(parties[0].key)?.stand?.groups[0],
      ),
    [board],
  );
  const why = !board.scenario.layout
    ? 'This scenario has no layout'
    : board.traffic
      ? 'The layout gives no positions'
      : 'Taxiing was not planned';
  return (
    <div className="stand-board">
      <p className="note">{why}, so the stands are shown by terminal and push-back group.</p>
      {[...terminals].map(([title, groups]) => (
        <section key={title}>
          <h2>{title}</h2>
          {groups.map((stands) => {
            const group = groupOf(stands[0]);
            const found = conflicts.get(group)?.length;
            return (
              <div key={group} className="pier">
                <h3>
                  {group}
                  {found && (
                    <span>
                      <MarkIcon name="pushBack" /> {plural(found, 'conflict')}
                    </span>
                  )}
                </h3>
                {stands.map((stand) => (
                  <Tile key={stand.name} {...props} stand={stand} />
                ))}
              </div>
            );
          })}
        </section>
      ))}
    </div>
  );
}
