import {
  asOf,
  flightName,
  groupBy,
  minutes,
  onStand,
  standsOf,
  stayName,
  withinReach,
  type Alert,
  type ApronPlan,
  type Scenario,
  type Stay,
} from '@standplan/domain';
import { asHappened } from './as-happened';
import { carriedOver } from './carry-over';
import type { ReplanRequest } from './request';

/** How much longer an aircraft that should have left, and has not, is taken to stay. */
const OVERDUE_MINUTES = 15;

export interface KnownDay {
  /** With every aircraft on the ground until it is known to have left. */
  readonly scenario: Scenario;
  /** The published plan at those times. */
  readonly plan: ApronPlan;
  /** What was assumed to get there. */
  readonly alerts: readonly Alert[];
}

/** Stays that the schedule has dropped while the plan has them on a stand. */
function vanishedStays({ stays }: Scenario, request: ReplanRequest): Stay[] {
  const { published, publishedStays = new Map<string, never>(), now = -Infinity } = request;
  const accounted = new Set([...stays.map(({ id }) => id), ...(request.cancelled ?? [])]);
  return [...publishedStays].flatMap(([id, before]): Stay[] => {
    const { onBlock, offBlock, size, arrival, departure } = before;
    if (accounted.has(id) || !published.get(id)?.stand || size === undefined) return [];
    if (onBlock === undefined || offBlock === undefined || now < onBlock || offBlock <= now)
      return [];
    const { airline = '', terminal = '', aircraftType = '' } = before;
    return [
      {
        ...{ id, airline, terminal, aircraftType, size, onBlock, offBlock, arrival, departure },
        ...{ needs: [], taxisIn: false, taxisOut: false },
      },
    ];
  });
}

/** Those that the schedule reports as in and not as out, unless another has come to their stand since. */
function overdueStays(scenario: Scenario, request: ReplanRequest): Stay[] {
  const { published, publishedStays, now = minutes(-Infinity) } = request;
  const standsTaken = (stay: Stay) => {
    const itinerary = published.get(stay.id) ?? onStand(null);
    return standsOf(asHappened(scenario, stay, itinerary, publishedStays?.get(stay.id), now));
  };
  const arrived = scenario.stays.filter(({ arrival }) => arrival?.done);
  const byStand = groupBy(arrived, (stay) => standsTaken(stay)[0]);
  return arrived.filter((stay) => {
    const { departure, offBlock } = stay;
    if (departure?.done !== false || offBlock > now) return false;
    const stand = standsTaken(stay).at(-1);
    return (
      !stand || !byStand.get(stand)?.some(({ onBlock }) => offBlock <= onBlock && onBlock <= now)
    );
  });
}

/** The schedule reports arrivals and lacks this one, while there is still time for its stay. */
const isAwaited = ({ arrival, onBlock, offBlock }: Stay, now: number) =>
  arrival?.done === false && !arrival.cancelled && onBlock <= now && now + 1 < offBlock;

/** A scenario and an earlier plan, as they stand at `now`. Whatever judges a replanned day sees it through this. */
export function dayAsKnown(given: Scenario, request: ReplanRequest): KnownDay {
  const { published, knownAt, now = -Infinity } = request;
  const [vanished, overdue] = [vanishedStays(given, request), overdueStays(given, request)];
  const awaited = given.stays.filter((stay) => isAwaited(stay, now));
  const stays = given.stays.map((stay) => {
    if (awaited.includes(stay)) return { ...stay, onBlock: minutes(now + 1) };
    return overdue.includes(stay) ? { ...stay, offBlock: minutes(now + OVERDUE_MINUTES) } : stay;
  });
  const scenario =
    vanished.length + overdue.length + awaited.length > 0
      ? withinReach({ ...given, stays: [...stays, ...vanished] })
      : given;
  // The tows that had begun when the plan was made have, whatever has become of the flights' times.
  const plan = new Map(
    knownAt === undefined ? published : asOf(published, minutes(Math.min(knownAt, now))),
  );
  for (const stay of scenario.stays) {
    const itinerary = plan.get(stay.id);
    if (itinerary?.tows.length) plan.set(stay.id, carriedOver(scenario, stay, itinerary, request));
  }
  const alerts = (all: readonly Stay[], message: (stay: Stay) => string) =>
    all.map((stay) => ({ stays: [stay.id], message: message(stay) }));
  return {
    scenario,
    plan,
    alerts: [
      ...alerts(
        vanished,
        (stay) =>
          `${stayName(stay)} is no longer in the schedule, but was due in by now, so it keeps its stand. Mark it as cancelled, or give the time at which it left`,
      ),
      ...alerts(
        awaited,
        (stay) =>
          `${flightName(stay, 'arrival')} is ${now - stay.onBlock} min overdue and has no new time, so it is expected at any moment`,
      ),
      ...alerts(
        overdue,
        (stay) =>
          `${flightName(stay, 'departure')} is ${now - stay.offBlock} min overdue and has no new time, so it keeps its stand for ${OVERDUE_MINUTES} min more`,
      ),
      ...alerts(
        stays.filter(({ departure, offBlock }) => departure?.cancelled && offBlock > now),
        (stay) =>
          `${flightName(stay, 'departure')} is cancelled, so the aircraft of ${flightName(stay, 'arrival')} holds a stand until it is given another flight`,
      ),
    ],
  };
}
