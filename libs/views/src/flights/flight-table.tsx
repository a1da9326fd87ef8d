import { plural } from '@standplan/domain';
import { useMemo, useState, type ReactNode } from 'react';
import { classes } from '../controls/classes';
import { Icon } from '../controls/icon';
import type { Board } from '../model/board';
import { matchesOf, type Filter } from '../model/filter';
import type { Selected, Selection } from '../model/selection';
import { flightColumnsOf, sortedBy, staysIn } from './flight-columns';

/** More come at the press of a button, so that a long schedule opens at once. */
const PAGE = 400;

interface FlightsProps {
  readonly board: Board;
  readonly filter: Filter;
  readonly onFilter: (filter: Filter) => void;
  readonly selected: Selected;
  readonly onSelect: (selection: Selection) => void;
  readonly actions?: ReactNode;
}

/** A row for each stay that the chart's filter picks out. */
export function FlightTable({
  board,
  filter,
  onFilter,
  selected,
  onSelect,
  actions,
}: FlightsProps) {
  const [order, setOrder] = useState({ by: 'Arrives', down: false });
  const [most, setMost] = useState(PAGE);
  const columns = useMemo(() => flightColumnsOf(board), [board]);
  const stays = useMemo(() => {
    const found = staysIn(matchesOf(board.bars, filter) ?? board.bars);
    const column = columns.find(({ title }) => title === order.by);
    const sorted = column ? sortedBy(found, column, board) : found;
    return order.down ? sorted.reverse() : sorted;
  }, [board, filter, columns, order]);
  const only = [filter.airline, filter.trait].filter(Boolean).join(', ');
  return (
    <div className="flights">
      <div className="toolbar">
        <label className="search">
          <Icon name="search" />
          <input
            type="search"
            aria-label="Search the flights"
            placeholder="Flight, aircraft, stand"
            value={filter.search}
            onChange={({ target }) => onFilter({ ...filter, search: target.value })}
          />
        </label>
        <output className="note">
          {plural(stays.length, 'stay')}
          {only && `: ${only}`}
        </output>
        <span className="zoom">{actions}</span>
      </div>
      <div className="rows">
        <table className="listing" aria-label="Flights">
          <thead>
            <tr>
              {columns.map(({ title }) => (
                <th
                  key={title}
                  scope="col"
                  aria-sort={
                    title === order.by ? (order.down ? 'descending' : 'ascending') : undefined
                  }
                >
                  <button
                    onClick={() => setOrder({ by: title, down: title === order.by && !order.down })}
                  >
                    {title}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {stays.slice(0, most).map((stay) => (
              <tr
                key={stay.id}
                className={classes(
                  selected.bar?.stay === stay && 'chosen',
                  stay.offBlock <= (board.now ?? -Infinity) && 'over',
                  board.view.periodsOf(stay.id).some(({ stand }) => !stand) && 'homeless',
                )}
                onClick={() => onSelect({ stay: stay.id })}
              >
                <th scope="row">
                  <button className="link">{columns[0].text(stay, board)}</button>
                </th>
                {columns.slice(1).map(({ title, text }) => (
                  <td key={title}>{text(stay, board)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {stays.length > most && (
          <button className="button" onClick={() => setMost(most + PAGE)}>
            Show more
          </button>
        )}
      </div>
    </div>
  );
}
