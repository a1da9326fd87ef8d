import { unpublished } from '../live/publishing';
import type { DayView } from '../protocol';
import type { Project } from './project';

/** The day after a step, by default the last that holds. It leaves out what the page has from the scenario's files. */
export async function dayViewOf({ open, live }: Project, at?: number): Promise<DayView> {
  const isHead = at === undefined || at === open.record.tree.head;
  if (isHead) await live.route();
  const { steps, stored, run } = open.soFar(at);
  const { snapshot } = isHead ? live.draft : open.draft(at);
  const own = new Map(open.read.subject.scenario.stays.map(({ id, delays }) => [id, delays]));
  const stays = snapshot.scenario.stays.map((stay) => ({
    ...stay,
    ...(stay.delays === own.get(stay.id) && { delays: undefined }),
    // On the day only some stands are reported, which makes no plan to set beside this one.
    ...(run && { recorded: undefined }),
  }));
  return {
    snapshot: {
      ...snapshot,
      scenario: { ...snapshot.scenario, stays, layout: undefined, history: [] },
    },
    taken: steps,
    fingerprint: open.read.subject.fingerprint,
    planFingerprint: stored?.fingerprint,
    cancelled: open.day(at).cancelled,
    pending: isHead && open.record.run?.approval ? unpublished(open) : [],
  };
}
