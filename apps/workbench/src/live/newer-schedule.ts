import {
  entriesOf,
  factsOf,
  isSameFact,
  TIME_FACTS,
  type Facts,
  type Update,
} from '@standplan/analysis';
import { plural, type Stay } from '@standplan/domain';
import type { OpenedSubject } from '../protocol';

/** Only what differs from the schedule before it, so that a stale cell does not undo what a feed has said since. */
export function updatesBetween(older: OpenedSubject, newer: OpenedSubject): Update[] {
  const before = new Map(older.scenario.stays.map((stay) => [stay.id, factsOf(stay)]));
  return newer.scenario.stays.flatMap((stay) => {
    const [old = {}, own] = [before.get(stay.id), factsOf(stay)];
    const changed = entriesOf(own).filter(([name, value]) => !isSameFact(old[name], value));
    const emptied = TIME_FACTS.filter(
      (name) => old[name] && !own[name] && !name.startsWith('A'),
    ).map((name) => [name, null] as const);
    const facts: Facts = Object.fromEntries([...changed, ...emptied]);
    return entriesOf(facts).length > 0 ? { stay: stay.id, facts } : [];
  });
}

/** The last actual time in a schedule, which is about when it was made. */
export const lastReportIn = ({ scenario }: OpenedSubject) =>
  scenario.stays.reduce(
    (last, { arrival, departure }) =>
      Math.max(last, arrival?.actual ?? last, departure?.actual ?? last),
    -Infinity,
  );

/** Why a schedule cannot follow another, if it cannot. */
export function faultOfNewer(
  older: OpenedSubject,
  newer: OpenedSubject,
  now = -Infinity,
): string | undefined {
  const ids = new Set([...newer.scenario.stays.map(({ id }) => id), ...newer.cancelled]);
  const isMissing = ({ id }: Stay) => !ids.has(id);
  const { stays } = older.scenario;
  if (stays.length > 0 && stays.every(isMissing)) return "it has none of this day's stays";
  const toCome = stays.filter(({ onBlock }) => onBlock > now);
  const missing = toCome.filter(isMissing).length;
  if (missing > 2 && missing > toCome.length / 2)
    return `it lacks ${missing} of the ${plural(toCome.length, 'stay')} that are still to come, so it looks cut short`;
  // A schedule of a past day has reports that are not yet known.
  const known = lastReportIn(older);
  return known <= now && lastReportIn(newer) < known
    ? 'its last actual time is earlier than that of the schedule in use, so it is the older one'
    : undefined;
}
