import {
  allowsTows,
  hasDelays,
  asOf,
  groupBy,
  minutes,
  onStand,
  standsOf,
  withinReach,
  type Alert,
  type ApronPlan,
  type Scenario,
  type Stay,
} from '@standplan/domain';
import { asHappened } from './as-happened';
import { assumptions } from './assumptions';
import { carriedOver } from './carry-over';
import { OVERDUE_MINUTES, type ReplanRequest } from './request';

export interface KnownDay {
  /** With every aircraft on the ground until it is known to have left. */
  readonly scenario: Scenario;
  /** The published plan at those times. */
  readonly plan: ApronPlan;
  /** What was assumed to get there. */
  readonly alerts: readonly Alert[];
}

/** Stays that the schedule has dropped while the plan has them on a stand, or that it says are still in. */
function vanishedStays({ stays }: Scenario, request: ReplanRequest): Stay[] {
  const { published, publishedStays = new Map<string, never>(), now = -Infinity } = request;
  const accounted = new Set([...stays.map(({ id }) => id), ...(request.cancelled ?? [])]);
  return [...publishedStays].flatMap(([id, before]): Stay[] => {
    const { onBlock, size, arrival, registration } = before;
    if (accounted.has(id) || !published.get(id)?.stand || size === undefined) return [];
    if (onBlock === undefined || before.offBlock === undefined) return [];
    const hasLanded = request.landed?.includes(id) && now > -Infinity;
    if (!hasLanded && (now < onBlock || before.offBlock <= now)) return [];
    // With no flight to leave as, it stays for as long as any other aircraft does.
    const offBlock = hasLanded
      ? stays.reduce(
          (last, stay) => Math.max(last, stay.offBlock),
          Math.max(now + 1, before.offBlock),
        )
      : before.offBlock;
    const { airline = '', terminal = '', aircraftType = '' } = before;
    return [
      {
        ...{ id, airline, terminal, aircraftType, size, registration, arrival, onBlock },
        offBlock: minutes(offBlock),
        departure: hasLanded ? undefined : before.departure,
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
  // An unchanged scenario stays the same object, for those who remember what they have worked out for it.
  const dependsOnNow =
    request.now !== undefined &&
    (allowsTows(given) ||
      hasDelays(given) ||
      given.layout?.edges.some(({ closures }) => closures?.length));
  const scenario =
    dependsOnNow || vanished.length + overdue.length + awaited.length > 0
      ? withinReach({ ...given, stays: [...stays, ...vanished], now: request.now })
      : given;
  // The tows that had begun when the plan was made have, whatever has become of the flights' times.
  const plan = new Map(
    knownAt === undefined ? published : asOf(published, minutes(Math.min(knownAt, now))),
  );
  for (const stay of scenario.stays) {
    const itinerary = plan.get(stay.id);
    if (itinerary?.tows.length) plan.set(stay.id, carriedOver(scenario, stay, itinerary, request));
  }
  return { scenario, plan, alerts: assumptions(scenario, request, { vanished, awaited, overdue }) };
}
