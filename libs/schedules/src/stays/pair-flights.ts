import { groupBy, isSameType } from '@standplan/domain';
import { keyOf } from '../columns/cell-values';
import type { Flight, Turnaround } from '../flight';
import { PAIRINGS, type Pairing } from '../import-settings';
import type { Reading } from '../reading';

type KeyOf = (flight: Flight) => string;

interface Pass {
  /** An arrival and a departure can pair if these are equal and not empty. */
  readonly keys: readonly [arrival: KeyOf, departure: KeyOf];
  readonly minMinutes: number;
  readonly maxHours: number;

  readonly ruledOutBy: readonly (keyof typeof OBJECTIONS)[];
  /** Whether many aircraft share a key. Otherwise a later arrival means that the earlier has gone. */
  readonly queue?: boolean;
}

const differIn = (fact: KeyOf) => (a: Flight, b: Flight) =>
  !!fact(a) && !!fact(b) && keyOf(fact(a)) !== keyOf(fact(b));
/** What can show that two flights are not one aircraft. */
const OBJECTIONS = {
  registration: differIn((flight) => flight.registration),
  link: differIn((flight) => flight.link),

  // Where both have a stand, pairing by stand has had its say.
  stands: (a: Flight, b: Flight) => !!a.stand && !!b.stand,
  type: (a: Flight, b: Flight) =>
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
const byTime = (timeOf: (flight: Flight) => number) => (a: Flight, b: Flight) =>
  timeOf(a) - timeOf(b) ||
  a.number.localeCompare(b.number) ||
  a.id.localeCompare(b.id) ||
  a.stand.localeCompare(b.stand);

function pairGroup(arrivals: Flight[], departures: Flight[], pass: Pass): Turnaround[] {
  const readyAt = ({ time, layover = 0 }: Flight) => time + Math.max(pass.minMinutes, layover);
  arrivals.sort(byTime(readyAt));
  const pairs: Turnaround[] = [];
  const taken = new Set<Flight>();
  // The arrivals from `first` up to `next` are waiting.
  let [first, next] = [0, 0];
  for (const departure of departures.sort(byTime(({ time }) => time))) {
    while (next < arrivals.length && readyAt(arrivals[next]) <= departure.time) next++;
    const gone = (arrival: Flight) =>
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

function runPass(flights: ReadonlySet<Flight>, pass: Pass): Turnaround[] {
  const sides = groupBy(flights, ({ kind }) => kind);
  const arrivals = groupBy(sides.get('arrival') ?? [], pass.keys[0]);
  if (arrivals.size === 1 && arrivals.has('')) return [];
  return [...groupBy(sides.get('departure') ?? [], pass.keys[1])].flatMap(([key, departures]) =>
    key ? pairGroup(arrivals.get(key) ?? [], departures, pass) : [],
  );
}

/**
 * An arrival and the very next flight on its stand. This is for files with no airline column, where
 * one aircraft may come and go under two designators.
 */
function neighboursOnStands(
  all: readonly Flight[],
  free: ReadonlySet<Flight>,
  pass: Pass,
): Turnaround[] {
  const isOpen = (flight: Flight) => free.has(flight) && flight.airlineGuessed;
  const onStands = groupBy(
    all.filter(({ stand }) => stand),
    ({ stand }) => stand,
  );
  return [...onStands.values()].flatMap((flights) =>
    flights.sort(byTime(({ time }) => time)).flatMap((arrival, index) => {
      const next = flights.at(index + 1);
      const inOrder = arrival.kind === 'arrival' && next?.kind === 'departure';
      return inOrder && isOpen(arrival) && isOpen(next) ? pairGroup([arrival], [next], pass) : [];
    }),
  );
}

const PAIRED_BY: Record<Pairing, string> = {
  link: 'by their link',
  registration: 'by registration',
  flight: 'as one flight number',
  stand: 'as the next departure from the stand',
  type: 'by airline and type, first in and first out',
};

/** Pairs arrivals with departures by the surest evidence first. */
export function pairFlights(
  flights: readonly Flight[],
  reading: Reading,
): { pairs: Turnaround[]; unpaired: Flight[] } {
  const { pairBy = PAIRINGS, maxStayHours } = reading.settings;
  const free = new Set(flights);
  const found = PAIRINGS.filter((pairing) => pairBy.includes(pairing)).map((pairing) => ({
    pairing,
    pairs: PASSES[pairing].flatMap((pass) => {
      const limited = { ...pass, maxHours: maxStayHours ?? pass.maxHours };
      const pairs = runPass(free, limited);
      for (const flight of pairs.flat()) free.delete(flight);
      const more = pairing === 'stand' ? neighboursOnStands(flights, free, limited) : [];
      for (const flight of more.flat()) free.delete(flight);
      return [...pairs, ...more];
    }),
  }));
  const counts = found.flatMap(({ pairing, pairs }) => {
    const count = pairs.filter((pair) => reading.isWanted(...pair)).length;
    return count > 0 ? `${count} ${PAIRED_BY[pairing]}` : [];
  });
  if (counts.length > 0) reading.note(`arrivals are paired with departures: ${counts.join('; ')}`);
  return { pairs: found.flatMap(({ pairs }) => pairs), unpaired: [...free] };
}
