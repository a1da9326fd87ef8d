import {
  sameStands,
  standsOf,
  stayName,
  type Itinerary,
  type Minutes,
  type Stay,
} from '@standplan/domain';
import type { TimeZone } from '@standplan/tables';
import { reasonFor } from '../edits/draft';
import type { PublishedChange } from '../journal/entry';
import type { JournalFile } from '../journal/journal-file';
import type { OpenDay } from '../server/open-day';

/** Crews are not told of less. */
const LEAST_SHIFT_MINUTES = 5;

export const placedOf = (
  { id, onBlock, offBlock }: Stay,
  itinerary: Itinerary,
  reason: string,
) => ({ id, itinerary, onBlock, offBlock, reason });

function kindOf(
  before: Itinerary | undefined,
  after: Itinerary,
): PublishedChange['kind'] | undefined {
  if (!before) return 'new';
  if (!sameStands(standsOf(before), standsOf(after))) return 'moved';
  return after.tows.some(
    ({ from }, index) => Math.abs(from - before.tows[index].from) >= LEAST_SHIFT_MINUTES,
  )
    ? 'retimed'
    : undefined;
}

/** How the plan in hand differs from the one that is published. */
export function unpublished(open: OpenDay): PublishedChange[] {
  const { published, baseline } = open.record;
  const [day, { stored }] = [open.day(), open.soFar()];
  if (!baseline || !stored) return [];
  const { scenario, plan, now = -Infinity } = day;
  const ids = new Set(scenario.stays.map(({ id }) => id));
  const changed = scenario.stays.flatMap((stay): PublishedChange | [] => {
    const [before, itinerary] = [published.get(stay.id)?.itinerary, plan.get(stay.id)];
    const kind = itinerary && kindOf(before, itinerary);
    if (!kind) return [];
    const reason =
      kind === 'retimed' ? 'its tows follow its new times' : reasonFor(stay.id, day, stored);
    return {
      ...placedOf(stay, itinerary, reason),
      name: stayName(stay),
      kind,
      from: before ? standsOf(before) : [],
    };
  });
  // A schedule may drop the flights that are over.
  const gone = [...published.values()].filter(
    ({ id, offBlock }) => !ids.has(id) && (offBlock > now || day.request.cancelled?.includes(id)),
  );
  return [
    ...changed,
    ...gone.map(({ id, name, onBlock, offBlock, itinerary }): PublishedChange => ({
      ...{ id, name, onBlock, offBlock },
      kind: 'cancelled',
      from: standsOf(itinerary),
      itinerary: { stand: null, tows: [] },
      reason: day.request.cancelled?.includes(id)
        ? 'it is cancelled'
        : 'it is no longer in the schedule',
    })),
  ];
}

/** What has happened needs nobody's approval. */
export const isFact = ({ id, kind, itinerary }: PublishedChange, open: OpenDay) =>
  kind === 'cancelled' ||
  (kind !== 'retimed' &&
    open
      .day()
      .scenario.stays.some(
        (stay) =>
          stay.id === id &&
          stay.arrival?.done &&
          stay.recorded?.arrival === itinerary.stand &&
          open.record.published.get(id)?.itinerary.stand !== itinerary.stand,
      ));

/** The stays that the plan in hand has. */
export function baselineOf(open: OpenDay) {
  const { scenario, plan } = open.day();
  return scenario.stays.flatMap((stay) => {
    const itinerary = plan.get(stay.id);
    return itinerary ? { ...placedOf(stay, itinerary, ''), name: stayName(stay) } : [];
  });
}

const towsOnWire = ({ tows }: Itinerary, zone: TimeZone) =>
  tows.map(({ to, from, until }) => ({
    to,
    start: zone.format(from, true),
    end: zone.format(until, true),
  }));

function changeOnWire(change: PublishedChange, seq: number, at: Minutes, zone: TimeZone) {
  const { id, name, kind, from, itinerary, onBlock, reason } = change;
  const isNewArrivalStand = kind !== 'retimed' && from.at(0) !== itinerary.stand;
  const due = isNewArrivalStand
    ? onBlock
    : (itinerary.tows.find((tow) => tow.from >= at)?.from ?? change.offBlock);
  return {
    ...{ type: 'change', seq, time: zone.format(at, true), id, name, change: kind, from },
    to: kind === 'cancelled' ? [] : standsOf(itinerary),
    tows: towsOnWire(itinerary, zone),
    onBlock: zone.format(onBlock, true),
    noticeMinutes: due - at,
    reason,
  };
}
export type StreamedChange = ReturnType<typeof changeOnWire>;

/** Gives the changes that have been published since it was last called, from the journal itself. */
export function changeReader(file: JournalFile, zone: TimeZone, after = 0): () => StreamedChange[] {
  const cursor = { offset: 0 };
  let seq = 0;
  return () => {
    const changes: StreamedChange[] = [];
    for (const entry of file.read(cursor))
      if (entry?.type === 'published')
        for (const change of entry.changes)
          if (++seq > after) changes.push(changeOnWire(change, seq, entry.at, zone));
    return changes;
  };
}

/** The plan that is published, with the number of the last change that is in it. */
export function publishedPlan({ record, read }: OpenDay) {
  const stays = [...record.published.values()].map(({ id, name, itinerary }) => ({
    ...{ id, name, stand: itinerary.stand },
    tows: towsOnWire(itinerary, read.loaded.timeZone),
  }));
  return { seq: record.changes, stays };
}
