import { useState } from 'react';
import type { Board } from '../model/board';
import { countOverTime, peakOf } from '../model/demand';
import type { Selected, Selection } from '../model/selection';
import { Airfield } from './airfield';
import { MapKey } from './map-key';
import { StandBoard } from './stand-board';
import { TimeSlider } from './time-slider';

/** The moment with most aircraft taxiing, or else most on the ground. */
function busiest({ traffic, bars, core }: Board): number {
  const periods = traffic?.trips.map(({ times }) => ({
    from: Math.ceil(times[0]),
    until: Math.floor(times[times.length - 1]),
  }));
  return peakOf(countOverTime(periods ?? bars.map(({ period }) => period)), core).at;
}

interface ApronProps {
  readonly board: Board;
  readonly selected: Selected;
  /** Whenever this is a new object, the time goes to it. */
  readonly moment?: { readonly at: number };
  readonly onSelect: (selection: Selection, at?: number) => void;
}

export function Apron({ board, selected, moment, onSelect }: ApronProps) {
  const [time, setTime] = useState(() => ({
    moment,
    instant: moment?.at ?? board.now ?? busiest(board),
  }));
  const instant = moment && moment !== time.moment ? moment.at : time.instant;
  const { traffic } = board;
  const shared = { board, instant, selected, onSelect };
  return (
    <div className="apron">
      {board.bars.length > 0 && (
        <TimeSlider
          board={board}
          instant={instant}
          onChange={(at) => setTime({ moment, instant: at })}
        />
      )}
      {traffic?.ground.hasPositions ? (
        <>
          <Airfield {...shared} traffic={traffic} />
          <MapKey board={board} traffic={traffic} live />
        </>
      ) : (
        <StandBoard {...shared} />
      )}
    </div>
  );
}
