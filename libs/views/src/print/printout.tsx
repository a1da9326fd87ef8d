import { useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { useListener } from '../controls/use-listener';
import { flightColumnsOf, staysIn } from '../flights/flight-columns';
import { AXIS } from '../gantt/frame';
import { Legend } from '../gantt/legend';
import { heightOf, linesOf, sectionsOf } from '../gantt/rows';
import { Sheet } from '../gantt/sheet';
import { MapKey } from '../map/map-key';
import { PlanMap } from '../map/still-maps';
import type { Board } from '../model/board';
import { matchesOf, type Filter } from '../model/filter';
import { FINDING_NAMES, type FindingKind } from '../model/finding';
import { Summary } from '../summary/analysis';
import { pagesOf, periodsToPrint } from './pages';

/** In the units of the drawings, which are scaled to a landscape page of A4 or Letter. */
const CHART = { width: 1400, height: 830 };
const MAP = { width: 1040, height: 620 };
/** What someone has to act on. Gaps and conflicts are on the chart. */
const LISTED: readonly FindingKind[] = ['broken', 'alert', 'unassigned', 'change', 'tow'];

interface PrintProps {
  readonly board: Board;
  readonly filter: Filter;
}

function Pages({ board, filter }: PrintProps) {
  const { name, description, clock, traffic } = board;
  const found = matchesOf(board.bars, filter);
  const matches = found && new Set(found);
  const pages = pagesOf(linesOf(sectionsOf(board, filter, matches)), CHART.height);
  const columns = flightColumnsOf(board);
  const only = [filter.terminal, filter.airline, filter.trait, filter.search]
    .filter(Boolean)
    .join(', ');
  return (
    <div className="printout">
      <h1>
        {name}{' '}
        <small>
          {[board.dates, `times in ${clock.zone.name}`, description].filter(Boolean).join(' · ')}
        </small>
      </h1>
      <Summary board={board} width={CHART.width} />
      {periodsToPrint(board).flatMap((period) =>
        pages.map((lines, index) => (
          <section key={`${period.from} ${index}`} className="page">
            <h2>
              {name}{' '}
              <small>
                {[
                  clock.period(period.from, period.until),
                  `sheet ${index + 1} of ${pages.length}`,
                  only && `showing ${only}`,
                ]
                  .filter(Boolean)
                  .join(' · ')}
              </small>
            </h2>
            <svg
              className="chart-sheet"
              viewBox={`-1 -1 ${CHART.width + 2} ${AXIS + heightOf(lines) + 2}`}
            >
              <Sheet {...{ board, lines, period, matches }} width={CHART.width} />
            </svg>
            <Legend board={board} />
          </section>
        )),
      )}
      {traffic?.ground.hasPositions && (
        <section className="page">
          <h2>Routes and taxi conflicts</h2>
          <PlanMap board={board} traffic={traffic} size={MAP} />
          <MapKey board={board} traffic={traffic} />
        </section>
      )}
      <section className="page">
        <h2>
          Flights <small>{only && `showing ${only}`}</small>
        </h2>
        <table className="listing">
          <thead>
            <tr>
              {columns.map(({ title }) => (
                <th key={title}>{title}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {staysIn(found ?? board.bars).map((stay) => (
              <tr key={stay.id}>
                {columns.map(({ title, text }) => (
                  <td key={title}>{text(stay, board)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      <div className="lists">
        {LISTED.filter((kind) => board.findingsOf(kind).length > 0).map((kind) => (
          <section key={kind}>
            <h2>{FINDING_NAMES[kind].many}</h2>
            {board.findingsOf(kind).map(({ at, text }, index) => (
              <p key={index}>
                <time>{clock.dayAndTime(at)}</time> <span>{text}</span>
              </p>
            ))}
          </section>
        ))}
      </div>
    </div>
  );
}

/** The plan on paper. It is drawn only while it is being printed, as it may run to many pages. */
export function Printout(props: PrintProps) {
  const [printing, setPrinting] = useState(false);
  useListener('beforeprint', () => flushSync(() => setPrinting(true)));
  useListener('afterprint', () => setPrinting(false));
  useEffect(() => {
    // Some ways of printing change the medium without those events.
    const medium = matchMedia('print');
    const follow = () => flushSync(() => setPrinting(medium.matches));
    medium.addEventListener('change', follow);
    return () => medium.removeEventListener('change', follow);
  }, []);
  return printing && <Pages {...props} />;
}
