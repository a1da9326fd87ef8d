import { minutes, type RunwayNodes, type Stay } from '@standplan/domain';
import type { Located } from '@standplan/tables';
import { trafficTag } from '../columns/cell-values';
import { isTurnaround, type Flight, type Turnaround, type Visit } from '../flight';
import type { Reading } from '../reading';
import { pairFlights } from './pair-flights';
import { idsOf } from './stay-ids';
import { StaySizes, type Sized } from './stay-sizes';
import { weedOut } from './weed-out';

export interface ScheduledStay extends Located<Stay> {
  /** Those that the row names. */
  readonly runwayNodes: RunwayNodes;
  readonly recordedStand: string | null;
  /** Such as domestic-arrival. They are needs where the stands tell them apart. */
  readonly traffic?: readonly string[];
}

function withTow(flight: Flight, towMinutes: number): Turnaround {
  const tow = {
    ...flight,
    id: '',
    number: '',
    airport: '',
    towed: true,
    runwayNode: undefined,
    traffic: undefined,
  };
  return flight.kind === 'arrival'
    ? [flight, { ...tow, kind: 'departure', time: minutes(flight.time + towMinutes) }]
    : [{ ...tow, kind: 'arrival', time: minutes(flight.time - towMinutes) }, flight];
}

/** Makes turnarounds of what other people's files hold, and leaves out the rest. */
export function turnaroundsOf(all: readonly Visit[], reading: Reading): Turnaround[] {
  const visits = weedOut(all, reading);
  const singles = visits.flatMap((visit) => (isTurnaround(visit) ? [] : visit));
  const { pairs, unpaired } = pairFlights(singles, reading);
  const { towMinutes } = reading.settings;
  const towed = unpaired.flatMap((flight) => {
    if (towMinutes === undefined) {
      reading.leaveOut(flight.kind === 'arrival' ? 'no departure' : 'no arrival', flight);
      return [];
    }
    if (reading.isWanted(flight))
      reading.guess(
        flight.row,
        `a flight with no other half gets a stay of ${towMinutes} minutes and a tow`,
      );
    return [withTow(flight, towMinutes)];
  });
  const made = [...pairs, ...towed].sort(
    ([a], [b]) => a.time - b.time || a.number.localeCompare(b.number),
  );
  return [...visits.filter(isTurnaround), ...made];
}

const union = (a: readonly string[], b: readonly string[]) => [...new Set([...a, ...b])];

function stayOf([arrival, departure]: Turnaround, id: string, sized: Sized): ScheduledStay {
  // The terminal goes with the stand, so that the recorded plan keeps the rules.
  const [main, other] =
    arrival.stand || !departure.stand ? [arrival, departure] : [departure, arrival];
  const tags = union(arrival.tags, departure.tags);
  return {
    row: arrival.row,
    value: {
      id,
      airline: arrival.airline || departure.airline,
      terminal: main.terminal || other.terminal,
      ...sized,
      onBlock: arrival.time,
      offBlock: departure.time,
      needs: arrival.row === departure.row ? arrival.needs : union(arrival.needs, departure.needs),
      origin: arrival.airport || undefined,
      destination: departure.airport || undefined,
      tags: tags.length > 0 ? tags : undefined,
      taxisIn: !arrival.towed,
      taxisOut: !departure.towed,
      pinnedStand: arrival.pinnedStand || departure.pinnedStand || undefined,
    },
    runwayNodes: { arrival: arrival.runwayNode, departure: departure.runwayNode },
    recordedStand: main.stand || null,
    traffic: [arrival, departure].flatMap(({ traffic, kind }) =>
      traffic ? trafficTag(traffic, kind) : [],
    ),
  };
}

/** The stays on the days that are asked for. Ids are made first, so that the days do not change them. */
export function staysOf(
  own: readonly Turnaround[],
  others: readonly Turnaround[],
  reading: Reading,
): ScheduledStay[] {
  const all = [...own, ...others];
  // In our own form, a stay with no id or time is a fault, and needs no made-up id.
  const ids = idsOf([...own.filter(([{ id, time }]) => id && !Number.isNaN(time)), ...others]);
  const wanted = all.filter((stay) => reading.isWanted(...stay));
  const sizes = new StaySizes(reading);
  const stays = wanted.map((stay) => {
    const [arrival, departure] = stay;
    const id = ids.get(stay) ?? arrival.id;
    if (arrival.id && arrival.id !== id)
      reading.guess(arrival.row, 'an id that several stays share gets the date added');
    if (arrival.stand && departure.stand && arrival.stand !== departure.stand)
      reading.guess(
        arrival.row,
        "the aircraft leaves from another stand; it is one stay, recorded on the arrival's",
      );
    return stayOf(stay, id, sizes.of(stay));
  });
  sizes.report();
  return stays;
}
