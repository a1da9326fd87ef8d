import { Board, type Planned, type Snapshot } from '@standplan/views';
import { useMemo, useState } from 'react';
import type { DayView, OpenedSubject, ProjectStatus } from '../protocol';
import { useFetched } from './server';

/** A day as it was last fetched, which may lag behind the server's. */
export interface Shown extends DayView {
  readonly subject: OpenedSubject;
  /** Absent until there is a plan. */
  readonly board?: Board;
}

/** Puts back what the server leaves out of each view. */
export function snapshotOf({ snapshot }: DayView, { scenario: files }: OpenedSubject): Snapshot {
  const delays = new Map(files.stays.map((stay) => [stay.id, stay.delays]));
  const stays = snapshot.scenario.stays.map((stay) => ({
    ...stay,
    delays: stay.delays ?? delays.get(stay.id),
  }));
  return {
    ...snapshot,
    scenario: { ...snapshot.scenario, stays, layout: files.layout, history: files.history },
  };
}

/** The day as it stands, and while planning goes on the best plan so far. */
export function useBoard(project: ProjectStatus, onError: (error: unknown) => void) {
  const { key, fingerprint, revision, planning } = project;
  const base = `/scenarios/${key}`;
  const subject = useFetched(`${base}?${fingerprint}`, onError)?.value as OpenedSubject | undefined;
  const fetchedDay = useFetched(`${base}/day?${revision}`, onError);
  const day = fetchedDay?.value as DayView | undefined;
  const ready = useMemo((): Shown | undefined => {
    if (!day || subject?.fingerprint !== day.fingerprint) return undefined;
    const snapshot = snapshotOf(day, subject);
    return {
      ...day,
      snapshot,
      subject,
      board: day.planFingerprint === undefined ? undefined : new Board(snapshot),
    };
  }, [subject, day]);
  const [kept, keep] = useState(ready);
  if (ready && ready !== kept) keep(ready);
  const shown = ready ?? kept;

  const run = `${base}/preview?${planning?.began ?? ''}`;
  const fetched = useFetched(planning?.preview && `${run}-${planning.preview}`, onError);
  // The last preview stays until the plan itself has come.
  const isLive = planning
    ? fetched?.path.startsWith(run)
    : !shown?.board && !fetchedDay?.path.endsWith(revision);
  const best = isLive ? (fetched?.value as Planned | null | undefined) : undefined;
  const preview = useMemo(() => {
    if (!shown || !best) return undefined;
    const { name, description, zone, scenario, now, held } = shown.snapshot;
    return new Board({
      name,
      description,
      zone,
      scenario,
      now,
      held,
      itineraries: best.itineraries,
      routes: best.routes,
    });
  }, [shown, best]);
  return { shown, board: preview ?? shown?.board };
}

/** Those of the day, with those that are cancelled. */
export const allStays = ({ snapshot, cancelled }: Shown) => [
  ...snapshot.scenario.stays,
  ...cancelled,
];
