import { InputError, towingIds, type Plan, type Route } from '@standplan/domain';
import { readPlan, readRoutes } from '@standplan/results';
import type { LoadedScenario } from '@standplan/scenarios';
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

export const PLAN_ARGUMENT =
  'a plan.csv or plan.xlsx, its folder, or "recorded" for the stands in the schedule';

export interface GivenPlan {
  readonly plan: Plan;
  /** Absent for the recorded plan. */
  readonly file?: string;
  readonly routes?: Route[];
  readonly routesFile?: string;
}

interface Flags {
  readonly terminal?: string;
  /** False for none; by default, those beside a plan.csv. */
  readonly routes?: string | false;
}

/** The plan that an argument names. */
export async function readGiven(
  target: string,
  { scenario, recorded }: LoadedScenario,
  flags: Flags,
): Promise<GivenPlan> {
  const isFolder = statSync(target, { throwIfNoEntry: false })?.isDirectory();
  const file = target === 'recorded' ? undefined : isFolder ? join(target, 'plan.csv') : target;
  const plan = file === undefined ? recorded : await readPlan(file);
  if (!plan)
    throw InputError.of(
      'The schedule has no recorded plan',
      'Fill in its recorded_stand column, or name a plan.csv',
    );
  // A copy under another name is likely an edit, which the routes beside it do not describe.
  const beside =
    file && ['plan.csv', 'plan.xlsx'].includes(basename(file)) && join(dirname(file), 'routes.csv');
  const routesFile =
    (scenario.layout && (flags.routes ?? (beside && existsSync(beside) && beside))) || undefined;
  // A plan for the whole airport may be read one terminal at a time.
  const ids = new Set(scenario.stays.flatMap(({ id }) => [id, ...towingIds(id)]));
  const isWanted = (id: string) => flags.terminal === undefined || ids.has(id);
  return {
    plan: new Map([...plan].filter(([id]) => isWanted(id))),
    file,
    routes: routesFile
      ? (await readRoutes(routesFile)).filter(({ stay }) => isWanted(stay))
      : undefined,
    routesFile,
  };
}
