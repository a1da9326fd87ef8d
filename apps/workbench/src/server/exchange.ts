// Plans on their way out of the workbench, and in.
import { InputError } from '@standplan/domain';
import { ganttSvg, reportHtml } from '@standplan/report';
import { planFiles, readPlan, readPlannedStays } from '@standplan/results';
import type { LoadedScenario } from '@standplan/scenarios';
import { scoreOf } from '@standplan/views';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Draft } from '../edits/draft';
import type { ExportName } from '../protocol';
import type { Upload } from './dropped-files';
import { closuresFile, scheduleFile } from './edited-tables';
import type { GivenPlan } from './project';

/** The file as `standplan plan` would write or read it, with every edit in it. */
export async function exported(
  name: ExportName,
  draft: Draft,
  loaded: LoadedScenario,
  assets: URL,
) {
  const snapshot = {
    ...draft,
    published: undefined,
    movedByHand: undefined,
    publishedStays: undefined,
  };
  if (name === 'report.html') return reportHtml(snapshot, assets);
  if (name === 'gantt.svg') return ganttSvg(snapshot, assets);
  const { scenario, plan, routes, changes, alerts = [] } = draft;
  const edited = { ...loaded, scenario };
  if (name === 'schedule.csv') return scheduleFile(edited);
  if (name === 'closures.csv') return closuresFile(edited);
  const score = scoreOf(scenario, plan, routes);
  const files = await planFiles(
    {
      loaded: edited,
      outcome: {
        solution: { ...score, plan, routes },
        seededCombinations: 0,
        rounds: [],
        stopReason: 'converged',
      },
      replan: changes && { changes, alerts, frozen: 0, now: '', freezeMinutes: 0 },
    },
    score.delays,
  );
  const content = files[name];
  if (!content) throw InputError.of(`This plan has no ${name}`, '');
  return content;
}

export async function imported(
  { name, bytes }: Upload,
  { timeZone }: LoadedScenario,
): Promise<GivenPlan> {
  const folder = await mkdtemp(join(tmpdir(), 'standplan-'));
  const file = join(folder, name);
  try {
    await writeFile(file, bytes);
    return { plan: await readPlan(file), stays: (await readPlannedStays(file, timeZone)).stays };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.faults.map((fault) => ({ ...fault, file: name })));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
