import { Board, type Planned } from '@standplan/views';
import { useMemo, useState } from 'react';
import { draftOf, lastPlanOf, type StoredPlan } from '../edits/draft';
import type { Step } from '../edits/step';
import type { OpenedSubject, ProjectStatus } from '../protocol';
import { useFetched } from './server';

/** A board with the steps that led to it, which lag behind the server's while a plan is being fetched. */
export interface Shown {
  readonly subject: OpenedSubject;
  readonly taken: readonly Step[];
  /** Absent until there is a plan. */
  readonly board?: Board;
  /** Of the files that the plan was made from. */
  readonly planFingerprint?: string;
}

/** The plan that the steps lead to, and while planning goes on the best one so far. */
export function useBoard(project: ProjectStatus, onError: (error: unknown) => void) {
  const { key, fingerprint, steps, done, planning } = project;
  const base = `/scenarios/${key}`;
  // Each status brings the same steps as new objects.
  const takenText = JSON.stringify(steps.slice(0, done));
  const taken = useMemo(() => JSON.parse(takenText) as Step[], [takenText]);
  const last = lastPlanOf(taken);
  const planPath = last && `${base}/plans/${last.id}`;
  const subject = useFetched(`${base}?${fingerprint}`, onError)?.value as OpenedSubject | undefined;
  const plan = useFetched(planPath, onError);
  const stored = plan?.path === planPath ? (plan?.value as StoredPlan | undefined) : undefined;

  const ready = useMemo((): Shown | undefined => {
    if (!subject || (planPath && !stored)) return undefined;
    return {
      subject,
      taken,
      board: stored && new Board(draftOf(subject, taken, stored)),
      planFingerprint: stored?.fingerprint,
    };
  }, [subject, taken, planPath, stored]);
  const [kept, keep] = useState(ready);
  if (ready && ready !== kept) keep(ready);
  const shown = ready ?? kept;

  const run = `${base}/preview?${planning?.began ?? ''}`;
  const fetched = useFetched(planning?.preview && `${run}-${planning.preview}`, onError);
  // The last preview stays until the plan itself has come.
  const isLive = planning ? fetched?.path.startsWith(run) : !ready && !kept?.board;
  const best = isLive ? (fetched?.value as Planned | null | undefined) : undefined;
  const preview = useMemo(
    () =>
      subject &&
      best &&
      new Board({ ...draftOf(subject, taken), itineraries: best.itineraries, routes: best.routes }),
    [subject, taken, best],
  );
  return { shown, board: preview ?? shown?.board };
}
