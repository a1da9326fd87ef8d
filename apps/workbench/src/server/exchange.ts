// Plans on their way out of the workbench, and in.
import { InputError, PlanView, type PublishedPlan } from '@standplan/domain';
import { ganttSvg, reportHtml } from '@standplan/report';
import { PlanFile, planFiles } from '@standplan/results';
import type { LoadedScenario } from '@standplan/scenarios';
import { scoreOf, type Snapshot } from '@standplan/views';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import type { ExportName } from '../protocol';
import type { Upload } from './dropped-files';
import { closuresFile, scheduleFile, standsFile } from './edited-tables';

/** The file as `standplan plan` would write or read it, with every edit in it. */
export async function exported(
  name: ExportName,
  snapshot: Snapshot,
  loaded: LoadedScenario,
  assets: URL,
) {
  if (name === 'report.html') return reportHtml(snapshot, assets);
  if (name === 'gantt.svg') return ganttSvg(snapshot, assets);
  const { scenario, itineraries, routes, changes, alerts = [], now } = snapshot;
  const edited = { ...loaded, scenario };
  if (name === 'schedule.csv') return scheduleFile(edited);
  if (name === 'closures.csv') return closuresFile(edited);
  if (name === 'stands.csv') return standsFile(edited);
  const { delays } = scoreOf(PlanView.of(scenario, itineraries), routes);
  const replan = changes && { changes, alerts };
  const files = await planFiles({ ...edited, itineraries, routes, delays, replan, now }, name);
  const content = files[name];
  if (!content) throw InputError.of(`This plan has no ${name}`, '');
  return content;
}

export async function imported(
  { name, bytes }: Upload,
  { scenario, timeZone }: LoadedScenario,
): Promise<PublishedPlan> {
  const folder = await mkdtemp(join(tmpdir(), 'standplan-'));
  const file = join(folder, name);
  try {
    await writeFile(file, bytes);
    return (await PlanFile.open(file)).read(scenario, timeZone);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.faults.map((fault) => ({ ...fault, file: name })));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
