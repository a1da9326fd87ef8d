// Each event changes the day at the apron's present time, and gives false if nothing suits it.
import { isCalledOff, onBlockOf } from './oracle/apron';
import { LARGE, randomAircraft, SMALL } from './random-day';

const SHORTEST_TURN = 30;

const announce = (flight, time) => Object.assign(flight, { expected: time, real: time });
const isOnTime = ({ expected, real }) => expected === real;

/** A schedule without actual times tells of a surprise by an estimate, but only once it shows. */
export function reportLate({ aircraft, feed }, now) {
  if (feed !== 'estimates') return;
  for (const flight of aircraft.flatMap(({ arrival, departure }) => [arrival, departure]))
    if (Math.min(flight.expected, flight.real) <= now) flight.expected = flight.real;
}

export function eventsOf(day, apron, dice) {
  const { now } = apron;
  const flying = day.aircraft.filter((each) => !isCalledOff(each));
  const present = flying.filter((each) => apron.pastOf(each)?.left === undefined);
  const coming = present.filter((each) => !apron.pastOf(each) && !apron.isTaxiingIn(each));
  const inbound = coming.filter(({ arrival }) => !arrival.cancelled);
  const parked = present.filter((each) => apron.pastOf(each)?.stand);
  const leaving = present.filter(
    ({ arrival, departure }) => !arrival.cancelled && !departure.cancelled,
  );
  const idle = parked.filter((each) => !(apron.pastOf(each).tows.at(-1)?.end >= now));
  const both = (a, b) => a.filter((each) => b.includes(each));
  const untold = day.feed !== 'records';
  const towsAhead = (each) =>
    apron.plan.stays.get(each.id)?.tows.slice(apron.pastOf(each)?.tows.length) ?? [];
  // Most can go wrong with an aircraft that is towed.
  const withOne = (all, change) => {
    const towed = all.filter(({ id }) => apron.plan.stays.get(id)?.tows.length);
    const chosen = towed.length > 0 && dice.chance(0.6) ? towed : all;
    return chosen.length > 0 && change(dice.pick(chosen)) !== false;
  };

  const anyStand = () => dice.pick(day.stands).name;
  const readyAt = (aircraft) =>
    Math.max(
      now + 1,
      Math.max(aircraft.arrival.real, aircraft.arrival.expected) + SHORTEST_TURN,
      (apron.pastOf(aircraft)?.tows.at(-1)?.end ?? 0) + 5,
    );
  const keepTurn = (aircraft) => {
    const { departure } = aircraft;
    if (Math.min(departure.expected, departure.real) < readyAt(aircraft))
      announce(departure, readyAt(aircraft));
  };
  const arriveAt = (aircraft, time) => {
    announce(aircraft.arrival, Math.max(now + 10, time));
    keepTurn(aircraft);
  };
  const close = (what) => {
    const from = now + dice.pick([0, dice.minutes(5, 180)]);
    return day.closures.push({ ...what, from, until: from + dice.minutes(30, 240) });
  };
  const pin = (all, kind) =>
    withOne(
      all.filter(({ pins }) => (kind === 'whole' ? !Object.keys(pins).length : !pins.whole)),
      ({ pins }) => (pins[kind] = anyStand()),
    );
  const untowed = present.filter(
    (each) => coming.includes(each) || (parked.includes(each) && !apron.pastOf(each).tows.length),
  );

  return {
    quiet: () => true,
    lateArrival: () => withOne(inbound, (a) => arriveAt(a, a.arrival.real + dice.minutes(5, 150))),
    earlyArrival: () => withOne(inbound, (a) => arriveAt(a, a.arrival.real - dice.minutes(5, 60))),
    lateDeparture: () =>
      withOne(leaving, ({ departure }) =>
        announce(departure, Math.max(now, departure.real) + dice.minutes(5, 240)),
      ),
    earlyDeparture: () =>
      withOne(leaving, (a) =>
        announce(a.departure, Math.max(readyAt(a), a.departure.real - dice.minutes(5, 200))),
      ),
    unannouncedLateArrival: () =>
      withOne(inbound, ({ arrival, departure }) => {
        const latest = Math.min(departure.expected, departure.real) - SHORTEST_TURN;
        arrival.real = Math.max(arrival.real, Math.min(latest, arrival.real + dice.minutes(5, 90)));
      }),
    unannouncedEarlyArrival: () =>
      withOne(
        inbound.filter(({ arrival }) => arrival.real < now + 60),
        ({ arrival }) => (arrival.real = now),
      ),
    unannouncedLateDeparture: () =>
      withOne(leaving, ({ departure }) => (departure.real += dice.minutes(5, 150))),
    unannouncedEarlyDeparture: () =>
      withOne(
        both(idle, leaving).filter((a) => readyAt(a) === now + 1),
        ({ departure }) => (departure.real = now),
      ),
    cancelledStay: () =>
      withOne(coming, ({ arrival, departure }) => (arrival.cancelled = departure.cancelled = true)),
    droppedRow: () =>
      withOne(
        coming.filter((each) => onBlockOf(each, 'expected') > now + 1),
        (aircraft) => (aircraft.unlisted = true),
      ),
    cancelledArrival: () =>
      withOne(
        both(inbound, leaving).filter(
          ({ departure }) => isOnTime(departure) && departure.real > now + 60,
        ),
        ({ arrival }) => (arrival.cancelled = true),
      ),
    cancelledDeparture: () => withOne(leaving, ({ departure }) => (departure.cancelled = true)),
    reinstatedDeparture: () =>
      withOne(
        present.filter(({ departure }) => departure.cancelled),
        (aircraft) => {
          aircraft.departure.cancelled = false;
          keepTurn(aircraft);
        },
      ),
    swap() {
      const [a, b] = dice.shuffled(leaving);
      // A row that leaves before it arrives, by the timetable, is bad input.
      const canFly = (own, other) => own.arrival.scheduled < other.departure.scheduled;
      if (!b || !canFly(a, b) || !canFly(b, a)) return false;
      [a.departure, b.departure] = [b.departure, a.departure];
      for (const aircraft of [a, b]) keepTurn(aircraft);
      return true;
    },
    otherSize: () => withOne(inbound, (a) => (a.size = a.size === SMALL ? LARGE : SMALL)),
    extraStay: () => day.aircraft.push(randomAircraft(dice, day.aircraft.length, now + 10)),
    closure: () => close({ stand: anyStand() }),
    closureToArrivals: () => close({ stand: anyStand(), arrivalsOnly: true }),
    closedTaxiway() {
      const at = dice.below(day.stands.length - 1);
      const nodes = [`A${at}`, dice.pick([`A${at + 1}`, day.stands[at].name])];
      return !!day.router && close({ nodes });
    },
    reopening: () =>
      withOne(
        day.closures.filter(({ until }) => until > now),
        (closure) => {
          if (closure.from < now) closure.until = now;
          else day.closures.splice(day.closures.indexOf(closure), 1);
        },
      ),
    pinnedStay: () => pin(coming, 'whole'),
    pinnedArrival: () => pin(coming, 'arrival'),
    pinnedParking: () => pin(untowed, 'parking'),
    pinnedDeparture: () => pin(untowed, 'departure'),
    liftedPin: () =>
      withOne(
        present.filter(({ pins }) => Object.keys(pins).length > 0),
        (aircraft) => (aircraft.pins = {}),
      ),
    wrongStand: () =>
      withOne(
        inbound.filter(({ arrival, pins }) => arrival.real < now + 60 && !Object.keys(pins).length),
        (aircraft) => {
          announce(aircraft.arrival, now);
          apron.arrive(aircraft, anyStand());
          if (untold) aircraft.pins.arrival = apron.standOf(aircraft);
        },
      ),
    unplannedTow: () =>
      withOne(
        both(idle, untowed).filter(
          (a) => readyAt(a) === now + 1 && a.departure.expected > now + 60,
        ),
        (aircraft) => {
          const to = dice.pick([anyStand(), towsAhead(aircraft).at(0)?.to ?? anyStand()]);
          if (untold || to === apron.standOf(aircraft) || aircraft.pins.whole) return false;
          return apron.tow(aircraft, to, day.timings[aircraft.size].tow);
        },
      ),
  };
}
