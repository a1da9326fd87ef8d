import { groupBy, isSameType } from '@standplan/domain';
import { keyOf } from '../columns/cell-values';
import { bestTimeOf, type ListedFlight, type Turnaround } from '../listed-flight';
import { PAIRINGS, type Pairing } from '../import-settings';
import type { Reading } from '../reading';

type KeyOf = (flight: ListedFlight) => string;

interface Pass {
  /** An arrival and a departure can pair if these are equal and not empty. */
  readonly keys: readonly [arrival: KeyOf, departure: KeyOf];
  readonly minMinutes: number;
  readonly maxHours: number;

  readonly ruledOutBy: readonly (keyof typeof OBJECTIONS)[];
  /** Whether many aircraft share a key. Otherwise a later arrival means that the earlier has gone. */
  readonly queue?: boolean;
}

const differIn = (fact: KeyOf) => (a: ListedFlight, b: ListedFlight) =>
  !!fact(a) && !!fact(b) && keyOf(fact(a)) !== keyOf(fact(b));
/** What can show that two flights are not one aircraft. */
const OBJECTIONS = {
  registration: differIn((flight) => flight.registration),
  link: differIn((flight) => flight.link),

  // Where both have a stand, pairing by stand has had its say.
  stands: (a: ListedFlight, b: ListedFlight) => !!a.stand && !!b.stand,
  type: (a: ListedFlight, b: ListedFlight) =>
    !!a.aircraftType && !!b.aircraftType && !isSameType(a.aircraftType, b.aircraftType),
};

const both = (key: KeyOf) => [key, key] as const;
const id: KeyOf = (flight) => keyOf(flight.id);
const number: KeyOf = (flight) => keyOf(flight.number);
const link: KeyOf = (flight) => keyOf(flight.link);
/** A link may be a flight number without its airline. */
const linkedNumber: KeyOf = (flight) =>
  keyOf(/^\d+$/.test(flight.link) ? flight.airline + flight.link : flight.link);

const LINK_KEYS = [
  [link, id],
  [id, link],
  [linkedNumber, number],
  [number, linkedNumber],
  both(link),
  both(id),
] as const;

const PASSES: Record<Pairing, readonly Pass[]> = {
  link: LINK_KEYS.map((keys) => ({
    keys,
    minMinutes: 1,
    maxHours: Infinity,
    ruledOutBy: ['registration'],
  })),
  registration: [
    {
      keys: both((flight) => keyOf(flight.registration)),
      minMinutes: 1,
      maxHours: Infinity,
      ruledOutBy: [],
    },
  ],
  flight: [
    {
      keys: both(number),
      minMinutes: 10,
      maxHours: 12,
      ruledOutBy: ['registration', 'link', 'type', 'stands'],
    },
  ],
  stand: [
    {
      keys: both(({ stand, airline }) => stand && `${stand}\n${airline}`),
      minMinutes: 15,
      maxHours: 24,
      ruledOutBy: ['registration', 'type'],
    },
  ],
  type: [
    {
      keys: both(
        ({ airline, aircraftType }) => (airline || aircraftType) && `${airline}\n${aircraftType}`,
      ),
      minMinutes: 25,
      maxHours: 24,
      ruledOutBy: ['registration', 'link', 'stands'],
      queue: true,
    },
  ],
};

/** How many waiting arrivals a departure looks at, which keeps the work linear. */
const LOOK_AT = 50;

/** Ties go by what the flights say, so that the order of the rows does not matter. */
const byTime = (timeOf: (flight: ListedFlight) => number) => (a: ListedFlight, b: ListedFlight) =>
  timeOf(a) - timeOf(b) ||
  a.number.localeCompare(b.number) ||
  a.id.localeCompare(b.id) ||
  a.stand.localeCompare(b.stand);

function pairGroup(arrivals: ListedFlight[], departures: ListedFlight[], pass: Pass): Turnaround[] {
  const readyAt = ({ time, layover = 0 }: ListedFlight) =>
    time + Math.max(pass.minMinutes, layover);
  arrivals.sort(byTime(readyAt));
  const pairs: Turnaround[] = [];
  const taken = new Set<ListedFlight>();
  // The arrivals from `first` up to `next` are waiting.
  let [first, next] = [0, 0];
  for (const departure of departures.sort(byTime(({ time }) => time))) {
    while (next < arrivals.length && readyAt(arrivals[next]) <= departure.time) next++;
    const gone = (arrival: ListedFlight) =>
      taken.has(arrival) || departure.time - arrival.time > pass.maxHours * 60;
    while (first < next && gone(arrivals[first])) first++;
    const waiting = pass.queue
      ? arrivals.slice(first, Math.min(next, first + LOOK_AT))
      : arrivals.slice(Math.max(first, next - LOOK_AT), next).reverse();
    const arrival = waiting.find(
      (each) => !gone(each) && !pass.ruledOutBy.some((fact) => OBJECTIONS[fact](each, departure)),
    );
    if (!arrival) continue;
    pairs.push([arrival, departure]);
    taken.add(arrival);
    if (!pass.queue) first = next;
  }
  return pairs;
}

function runPass(flights: ReadonlySet<ListedFlight>, pass: Pass): Turnaround[] {
  const sides = groupBy(flights, ({ kind }) => kind);
  const arrivals = groupBy(sides.get('arrival') ?? [], pass.keys[0]);
  if (arrivals.size === 1 && arrivals.has('')) return [];
  return [...groupBy(sides.get('departure') ?? [], pass.keys[1])].flatMap(([key, departures]) =>
    key ? pairGroup(arrivals.get(key) ?? [], departures, pass) : [],
  );
}

/** Each arrival with the very next flight that shares its key, if that is a departure which may pair. */
function neighbours(
  all: readonly ListedFlight[],
  key: KeyOf,
  pass: Pass,
  mayPair: (pair: Turnaround) => boolean,
): Turnaround[] {
  return [...groupBy(all.filter(key), key).values()].flatMap((flights) =>
    flights.sort(byTime(({ time }) => time)).flatMap((arrival, index) => {
      const next = flights.at(index + 1);
      const inOrder = arrival.kind === 'arrival' && next?.kind === 'departure';
      return inOrder && mayPair([arrival, next]) ? pairGroup([arrival], [next], pass) : [];
    }),
  );
}

const stand: KeyOf = (flight) => flight.stand;

/** None for a way that the settings rule out. */
function passesOf(way: Pairing, { settings }: Reading): Pass[] {
  const { pairBy = PAIRINGS, maxStayHours } = settings;
  const passes = pairBy.includes(way) ? PASSES[way] : [];
  return passes.map((pass) => ({ ...pass, maxHours: maxStayHours ?? pass.maxHours }));
}

/** Arrivals with the very next flight of their aircraft, or on their stand. */
export const nextFlights = (
  all: readonly ListedFlight[],
  way: 'registration' | 'stand',
  mayPair: (pair: Turnaround) => boolean,
  reading: Reading,
): Turnaround[] =>
  passesOf(way, reading).flatMap((pass) => {
    const [key] = pass.keys;
    const fits = (pair: Turnaround) => key(pair[0]) === key(pair[1]) && mayPair(pair);
    return neighbours(all, way === 'stand' ? stand : key, pass, fits);
  });

const PAIRED_BY: Record<Pairing, string> = {
  link: 'by their link',
  registration: 'by registration',
  flight: 'as one flight number',
  stand: 'as the next departure from the stand',
  type: 'by airline and type, first in and first out',
};

const SURE_WAYS: readonly Pairing[] = ['link', 'registration'];

/** After a swap, an aircraft may take a flight that was due out before it was due in. */
function pairByBestTimes(free: Set<ListedFlight>, pass: Pass, reading: Reading): Turnaround[] {
  if ([...free].every((flight) => bestTimeOf(flight) === flight.time)) return [];
  const originals = new Map([...free].map((each) => [{ ...each, time: bestTimeOf(each) }, each]));
  return runPass(new Set(originals.keys()), pass).filter((pair) => {
    const [arrival, departure] = pair.map((flight) => originals.get(flight) ?? flight);
    if (arrival.time < departure.time) return false;
    free.delete(arrival);
    free.delete(departure);
    if (reading.isWanted(...pair)) reading.noteOtherTimes(arrival.row);
    return true;
  });
}

export interface Paired {
  readonly pairs: readonly Turnaround[];
  readonly unpaired: readonly ListedFlight[];
  /** The flights of the pairs that neither a link nor a registration vouches for. */
  readonly guessed: ReadonlySet<ListedFlight>;
}

/** Pairs arrivals with departures by the surest evidence first. */
export function pairFlights(flights: readonly ListedFlight[], reading: Reading): Paired {
  const free = new Set(flights);
  const taken = (pairs: Turnaround[]) => {
    for (const flight of pairs.flat()) free.delete(flight);
    return pairs;
  };
  // With no airline column, one aircraft may come and go under two designators.
  const isOpen = (pair: Turnaround) => pair.every((each) => free.has(each) && each.airlineGuessed);
  const found = PAIRINGS.map((way) => ({
    way,
    pairs: passesOf(way, reading).flatMap((pass) => [
      ...taken(runPass(free, pass)),
      ...(way === 'stand' ? taken(neighbours(flights, stand, pass, isOpen)) : []),
      ...(SURE_WAYS.includes(way) ? pairByBestTimes(free, pass, reading) : []),
    ]),
  }));
  const counts = found.flatMap(({ way, pairs }) => {
    const count = pairs.filter((pair) => reading.isWanted(...pair)).length;
    return count > 0 ? `${count} ${PAIRED_BY[way]}` : [];
  });
  if (counts.length > 0) reading.note(`arrivals are paired with departures: ${counts.join('; ')}`);
  return {
    pairs: found.flatMap(({ pairs }) => pairs),
    unpaired: [...free],
    guessed: new Set(
      found.flatMap(({ way, pairs }) => (SURE_WAYS.includes(way) ? [] : pairs.flat())),
    ),
  };
}
