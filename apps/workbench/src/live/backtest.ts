import { scheduledTimeOf } from '@standplan/analysis';
import {
  FLIGHT_KINDS,
  groupBy,
  InputError,
  minutes,
  PlanView,
  type ApronPlan,
  type FlightKind,
  type PublishedPlan,
  type Scenario,
  type Stay,
} from '@standplan/domain';
import type { Message } from '@standplan/feeds';
import { subjectOf } from '@standplan/report';
import type { LoadedScenario } from '@standplan/scenarios';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Journal } from '../journal/journal';
import { OpenDay } from '../server/open-day';
import { toStore } from '../server/stored-plans';
import { LiveDay, type Planning } from './live-day';
import { changeReader, type StreamedChange } from './publishing';

/** How long before it each actual time is known, and the names that it is then told by. */
const TOLD = {
  arrival: { notice: 30, estimate: 'EIBT', actual: 'AIBT' },
  departure: { notice: 10, estimate: 'TOBT', actual: 'AOBT' },
} as const;

export interface Backtest {
  /** At the times that really happened. */
  readonly scenario: Scenario;
  readonly itineraries: ApronPlan;
  /** In the order in which they were published. */
  readonly changes: readonly StreamedChange[];
  /** How long each minute's news took to answer, in seconds. */
  readonly answerSeconds: readonly number[];
}

/** A stay as it looked the day before. */
function unflown(stay: Stay): Stay {
  const [arrival, departure] = FLIGHT_KINDS.map(
    (kind) =>
      stay[kind] && { ...stay[kind], estimated: undefined, actual: undefined, done: undefined },
  );
  const [onBlock, offBlock] = FLIGHT_KINDS.map((kind) => scheduledTimeOf(stay, kind));
  const isPlain = !arrival?.cancelled && !departure?.cancelled && onBlock < offBlock;
  return {
    ...stay,
    arrival,
    departure,
    recorded: undefined,
    ...(isPlain && { onBlock, offBlock }),
  };
}

/** A flight with no actual time is on time. */
function messagesOn(stay: Stay, kind: FlightKind): (Message & { stamp: number })[] {
  const { notice, estimate, actual } = TOLD[kind];
  const time = stay[kind]?.actual ?? scheduledTimeOf(stay, kind);
  const told = (at: number, name: string) => ({
    text: `${stay.id} ${name}`,
    stamp: 60_000 * at,
    subjects: [{ name: stay.id, facts: { [name]: time } }],
  });
  return stay[kind]?.cancelled ? [] : [told(time - notice, estimate), told(time, actual)];
}

/** Lives through a past day as `live` would have, telling it each time only when that would have been known. */
export async function backtest(
  flown: LoadedScenario,
  given: PublishedPlan,
  planning: Planning,
  interrupted?: AbortSignal,
): Promise<Backtest> {
  const scenario = { ...flown.scenario, stays: flown.scenario.stays.map(unflown) };
  const loaded = { ...flown, scenario, recorded: undefined };
  const subject = { ...subjectOf(loaded), fingerprint: '', cancelled: loaded.cancelled };
  const messages = flown.scenario.stays
    .flatMap((stay) => FLIGHT_KINDS.flatMap((kind) => messagesOn(stay, kind)))
    .sort((a, b) => a.stamp - b.stamp);
  // The feed is on from before anything is due, so that its silence means something.
  const first = scenario.stays.reduce(
    (least, { onBlock }) => Math.min(least, 60_000 * (onBlock - 2 * TOLD.arrival.notice)),
    messages[0].stamp,
  );
  const folder = await mkdtemp(join(tmpdir(), 'standplan-'));
  const journal = await Journal.open(folder);
  try {
    await journal.addPlan(
      'file',
      toStore(subject, { itineraries: given.published }, given.publishedStays),
    );
    const open = new OpenDay({ loaded, subject, notes: [] }, journal);
    const live = new LiveDay(open, planning);
    await journal.addStep({ type: 'now', at: minutes(first / 60_000) });
    live.start({ approval: false, clock: 'feed' });
    const answerSeconds = [];
    for (const news of groupBy(
      [{ text: '', stamp: first, subjects: [] }, ...messages],
      ({ stamp }) => stamp,
    ).values()) {
      if (interrupted?.aborted)
        throw InputError.of(
          'The backtest was stopped before the day was over, so nothing is written',
          '',
        );
      const refused = (await live.take(news)).find(({ status }) => status === 'set aside');
      if (refused)
        throw InputError.of(
          `An actual time of ${news.map(({ text }) => text).join(' or ')} cannot be used: ${refused.reason ?? ''}`,
          'Correct it',
        );
      const began = performance.now();
      await live.dispatch();
      answerSeconds.push((performance.now() - began) / 1000);
      if (live.failure) throw live.failure.error;
    }
    const day = open.day();
    return {
      scenario: day.scenario,
      itineraries: PlanView.of(day.scenario, day.plan).plan,
      changes: changeReader(journal.file, loaded.timeZone)(),
      answerSeconds,
    };
  } finally {
    journal.file.close();
    await rm(folder, { recursive: true, force: true });
  }
}
