import type { ReactNode } from 'react';
import { RouteMap } from '../map/still-maps';
import type { Bar } from '../model/bar';
import type { Board } from '../model/board';
import type { Selection } from '../model/selection';
import type { Trip } from '../model/traffic';
import { capitalised, count, duration, standName } from '../model/words';
import { Facts } from './facts';
import { FindingList } from './finding-list';
import { Reasons } from './reasons';

const MAP_SIZE = { width: 280, height: 170 };

const describeTrip = (trip: Trip | undefined) =>
  trip && `${count(trip.metres)} m, ${duration(trip.times[trip.times.length - 1] - trip.times[0])}`;

interface StayProps {
  readonly board: Board;
  readonly bar: Bar;
  readonly actions?: ReactNode;
  readonly onSelect: (selection: Selection, at?: number) => void;
  readonly onMove?: (bar: Bar, stand: string) => void;
}

export function StayDetails({ board, bar, actions, onSelect, onMove }: StayProps) {
  const { clock, traffic } = board;
  const { whole, stand, findings } = bar;
  const trips = traffic?.tripsOf(bar) ?? [];
  const taxi = (wanted: Trip['end']) =>
    describeTrip(trips.find(({ end, isTow }) => end === wanted && !isTow));
  const recorded = board.snapshot.recorded?.get(whole.id);
  const parts = bar.part && board.bars.filter((each) => each.whole === whole);
  return (
    <>
      <h2>{bar.name}</h2>
      <p className="subtitle">
        {[whole.airline, whole.aircraftType, `size ${whole.size}`, whole.terminal]
          .filter(Boolean)
          .join(' · ')}
      </p>
      {actions}
      <Facts
        facts={{
          Stand: stand ? (
            <>
              <button
                className="link"
                aria-label={`Stand ${stand.name}`}
                onClick={() => onSelect({ stand: stand.name })}
              >
                {stand.name}
              </button>
              {[stand.kind, bar.pinned && 'pinned'].map((note) => note && `, ${note}`)}
            </>
          ) : (
            'None'
          ),
          Recorded: recorded,
          'On block': `${clock.dayAndTime(whole.onBlock)}${whole.origin ? ` from ${whole.origin}` : ''}`,
          'Off block': `${clock.dayAndTime(whole.offBlock)}${whole.destination ? ` to ${whole.destination}` : ''}`,
          Lasts: duration(whole.offBlock - whole.onBlock),
          Towed: parts?.map(({ key, period, stand: on }) => (
            <div key={key}>
              <button className="link" onClick={() => onSelect({ stay: key })}>
                {capitalised(standName(on?.name))}
              </button>{' '}
              {clock.time(period.from)}–{clock.time(period.until)}
            </div>
          )),
          Needs: whole.needs.join(', '),
          Tags: whole.tags?.join(', '),
          'Taxi in': taxi('arrival'),
          'Taxi out': taxi('departure'),
        }}
      />
      {findings.length > 0 && (
        <FindingList board={board} findings={findings} of={bar} onSelect={onSelect} />
      )}
      <Reasons board={board} bar={bar} onMove={onMove} />
      {traffic?.ground.hasPositions && trips.length > 0 && (
        <>
          <h3>Routes</h3>
          <RouteMap board={board} traffic={traffic} bar={bar} size={MAP_SIZE} />
        </>
      )}
    </>
  );
}
