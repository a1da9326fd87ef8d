import {
  flightName,
  onStand,
  standsOf,
  stayName,
  type Alert,
  type Scenario,
  type Stay,
} from '@standplan/domain';
import { asHappened } from './as-happened';
import { isAwaitedTow } from './carry-over';
import { OVERDUE_MINUTES, type ReplanRequest } from './request';

/** An arrival that is not reported in by this long after its stay should have ended is taken to be a gap in the schedule. */
const FORGOTTEN_MINUTES = 120;

/** The stays whose times the schedule does not settle, as it has them. */
type Unsettled = Readonly<Record<'vanished' | 'awaited' | 'overdue', readonly Stay[]>>;

function ofTimes({ vanished, awaited, overdue }: Unsettled, now: number) {
  return [
    ...vanished.map((stay) => ({
      stay,
      message:
        stay.departure || !stay.arrival
          ? `${stayName(stay)} is no longer in the schedule, but was due in by now, so it keeps its stand. Mark it as cancelled, or give the time at which it left`
          : `${stayName(stay)} has come in and has no departure, so it holds a stand until it is given one`,
    })),
    ...awaited.map((stay) => ({
      stay,
      message: `${flightName(stay, 'arrival')} is ${now - stay.onBlock} min overdue and has no new time, so it is expected at any moment`,
    })),
    ...overdue.map((stay) => ({
      stay,
      message: `${flightName(stay, 'departure')} is ${now - stay.offBlock} min overdue and has no new time, so it keeps its stand for ${OVERDUE_MINUTES} min more`,
    })),
  ];
}

function* ofFlights(stay: Stay, now: number): Generator<string> {
  const { arrival, departure, onBlock, offBlock } = stay;
  if (departure?.cancelled && offBlock > now)
    yield `${flightName(stay, 'departure')} is cancelled, so the aircraft of ${flightName(stay, 'arrival')} holds a stand until it is given another flight`;
  const isMissing = arrival?.done === false && !arrival.cancelled && onBlock <= now;
  if (isMissing && now < offBlock + FORGOTTEN_MINUTES)
    yield `${flightName(stay, 'arrival')} is ${now - onBlock} min overdue and its stay should be over, so no stand is kept for it. Give it new times, or cancel it`;
}

/** For an aircraft that is on the ground: what the schedule leaves open of where it is. */
function* ofWhereabouts(scenario: Scenario, stay: Stay, request: ReplanRequest): Generator<string> {
  const { published, publishedStays, now = -Infinity } = request;
  if (!stay.arrival?.done || stay.onBlock > now || stay.offBlock <= now) return;
  const planned = published.get(stay.id);
  const real = asHappened(
    scenario,
    stay,
    planned ?? onStand(null),
    publishedStays?.get(stay.id),
    now,
  );
  const { parking, towOff, towOn } = stay.recorded ?? {};
  const name = stayName(stay);
  if (!planned && !real.stand)
    yield `${name} has come in, but neither the plan nor the schedule says on which stand, so it is given a free one. Record its stand`;
  if (parking !== undefined && !standsOf(real).includes(parking))
    yield `${name} is recorded as parked on stand ${parking}, but with no time for the tow, so it is taken to be where it was planned. Give actual_tow_off`;
  else if (
    [towOff, towOn].some(
      (time) => time !== undefined && time <= now && !real.tows.some(({ from }) => from === time),
    )
  )
    yield `${name} is recorded as towed, but not to where, so it is taken to be where it was planned. Record the stand`;
  const tow = planned?.tows.find((each) => isAwaitedTow(stay, planned, each, request));
  if (tow)
    yield `the tow of ${name} to stand ${tow.to ?? 'none'} is ${now - tow.from} min overdue and has no actual time, so it is taken not to have begun`;
}

/** Stays that are cancelled whole, although the plan has them on a stand by now. */
function ofCancelled(request: ReplanRequest): Alert[] {
  const { cancelled = [], publishedStays, now = -Infinity } = request;
  return cancelled.flatMap((id) => {
    const before = publishedStays?.get(id);
    const [onBlock, offBlock] = [before?.onBlock ?? Infinity, before?.offBlock ?? -Infinity];
    const message = `${stayName({ id, ...before })} was due in by now, but is cancelled, so its stand is taken to be free. If it is there, cancel its departure alone`;
    return onBlock <= now && now < offBlock ? { stays: [id], message } : [];
  });
}

/** What has been assumed where the schedule does not tell, for a person to check. `scenario` is as known. */
export function assumptions(
  scenario: Scenario,
  request: ReplanRequest,
  unsettled: Unsettled,
): Alert[] {
  const { now = -Infinity } = request;
  const others = scenario.stays.flatMap((stay) =>
    [...ofFlights(stay, now), ...ofWhereabouts(scenario, stay, request)].map((message) => ({
      stay,
      message,
    })),
  );
  return [
    ...[...ofTimes(unsettled, now), ...others].map(({ stay, message }) => ({
      stays: [stay.id],
      message,
    })),
    ...ofCancelled(request),
  ];
}
