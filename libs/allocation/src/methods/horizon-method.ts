import type { HorizonWindow } from '@standplan/domain';
import { restedAt, type Assignment, type Model } from '../model/model';
import { peakLevel } from '../model/objective';
import { Excerpt } from '../model/reshape';
import { construct } from '../search/construct';
import { SearchState } from '../search/search-state';
import { shareOfTime } from '../tasks/task';
import { exactMethod } from './exact-method';
import type { Job } from './job';

/** A window that is not proven within these keeps its best plan, so that no one window stalls the run. */
const WINDOW_LIMITS = { maxColumns: 20_000, maxNodes: 200 };

/** For each stay, the last one that it shares an apron, peak or taxi cost with. */
function lastLinks({ stayCount, apron, peaks, causes }: Model): Int32Array {
  const last = new Int32Array(stayCount);
  const linked = [
    ...apron.pairs,
    ...peaks.flatMap(({ crowds }) => crowds.map(({ stays }) => stays)),
    ...causes.map((cause) => cause.flatMap(({ members }) => members.map(({ stay }) => stay))),
  ];
  for (const stays of linked) {
    const latest = Math.max(...stays);
    for (const stay of stays) last[stay] = Math.max(last[stay], latest);
  }
  return last;
}

/** One pass over the windows. Stays that it does not reach are left unassigned. */
async function recede(job: Job, model: Model, windows: readonly HorizonWindow[], deadline: number): Promise<Assignment> {
  const links = lastLinks(model);
  const standOf = new Int32Array(model.stayCount).fill(model.standCount);
  const range = (from: number, end: number) => Array.from({ length: end - from }, (_, index) => from + index);
  for (const { from, keepEnd, end } of windows) {
    if (job.isOver) break;
    const carried = range(0, from).filter((stay) => links[stay] >= from || restedAt(model, stay) > model.onBlock[from]);
    const kept = standOf.slice().fill(model.standCount, from);
    const peaks = model.peaks.map((peak) => ({ ...peak, floor: peakLevel(peak, kept) }));
    const window = new Excerpt({ ...model, peaks }, [...carried, ...range(from, end)], (stay) => (stay < from ? standOf[stay] : undefined));

    const isLast = end === model.stayCount;
    const until = shareOfTime(deadline, isLast ? 1 : (keepEnd - from) / (model.stayCount - from));
    const part = job.part(window.model, construct(new SearchState(window.model), window.of(standOf)), until);
    await exactMethod(part, WINDOW_LIMITS);
    job.finished &&= part.finished;
    window.copyInto(standOf, part.best);
    if (isLast) break;
  }
  return standOf;
}

/**
 * Solves a window, keeps the stays of its shift, and moves on.
 *
 * An early window may pay to hold a peak down that a later one has to raise anyway. So a second
 * pass takes the peaks that the first one ended with as given.
 */
export async function horizonMethod(job: Job, windows: readonly HorizonWindow[]): Promise<void> {
  const { model, deadline } = job;
  const state = new SearchState(model);
  const twice = model.peaks.length > 0 && windows.length > 1;
  job.take({ assignment: construct(state, await recede(job, model, windows, shareOfTime(deadline, twice ? 0.5 : 1))) });
  if (!twice) return;
  const peaks = model.peaks.map((peak) => ({ ...peak, floor: peakLevel(peak, job.best) }));
  job.take({ assignment: construct(state, await recede(job, { ...model, peaks }, windows, deadline)) });
}
