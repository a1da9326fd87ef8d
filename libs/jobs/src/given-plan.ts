import { dayAsKnown } from '@standplan/analysis';
import {
  describeFault,
  describeStands,
  InputError,
  minutes,
  ownerOf,
  recordedPlan,
  sameStands,
  standsOf,
  stayName,
  type ApronPlan,
  type PublishedPlan,
} from '@standplan/domain';
import { PlanFile, readRoutes } from '@standplan/results';
import type { LoadedScenario, LoadOptions } from '@standplan/scenarios';
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Planned } from './judge';
import { loadAndWarn, warn, type Warned } from './warnings';

export interface PlanFileOptions extends Warned {
  readonly terminal?: string;
  /** False for none; by default, those beside a plan.csv. */
  readonly routes?: string | false;
}

/** What an argument names. Both are absent for the recorded plan. */
interface Named {
  readonly file?: string;
  readonly table?: PlanFile;
}

export interface GivenPlan extends PublishedPlan {
  readonly file?: string;
  readonly routesFile?: string;
}

export async function openGiven(target: string): Promise<Named> {
  if (target === 'recorded') return {};
  const isFolder = statSync(target, { throwIfNoEntry: false })?.isDirectory();
  const file = isFolder ? join(target, 'plan.csv') : target;
  return { file, table: await PlanFile.open(file) };
}

/** The plan as it was made. */
export async function readGiven(
  { file, table }: Named,
  { scenario, timeZone }: LoadedScenario,
  flags: PlanFileOptions,
): Promise<GivenPlan> {
  const read = table?.read(scenario, timeZone);
  const plan = read?.published ?? recordedPlan(scenario);
  if (!plan)
    throw InputError.of(
      'The schedule has no recorded plan',
      'Fill in its recorded_stand column, or name a plan.csv',
    );
  for (const warning of read?.warnings ?? []) warn(flags, describeFault(warning));
  // A copy under another name is likely an edit, which the routes beside it do not describe.
  const beside =
    file && ['plan.csv', 'plan.xlsx'].includes(basename(file)) && join(dirname(file), 'routes.csv');
  const routesFile =
    (scenario.layout && (flags.routes ?? (beside && existsSync(beside) && beside))) || undefined;
  // A plan for the whole airport may be read one terminal at a time.
  const ids = new Set(scenario.stays.map(({ id }) => id));
  const isWanted = (id: string) =>
    flags.terminal === undefined || ids.has(id) || ids.has(ownerOf(id));
  return {
    publishedStays: read?.publishedStays,
    knownAt: read?.knownAt,
    published: new Map([...plan].filter(([id]) => isWanted(id))),
    publishedRoutes: routesFile
      ? (await readRoutes(routesFile)).filter(({ stay }) => isWanted(stay))
      : undefined,
    file,
    routesFile,
  };
}

/** Its tows are at the times that the schedule now gives them. */
export interface JudgedPlan extends Planned {
  readonly routesFile?: string;
}

function warnOfLostTows(
  { scenario }: LoadedScenario,
  made: ApronPlan,
  plan: ApronPlan,
  flags: Warned,
): void {
  for (const stay of scenario.stays) {
    const [before, after] = [made, plan].map((each) => each.get(stay.id));
    if (before && after && !sameStands(standsOf(before), standsOf(after)))
      warn(
        flags,
        `the new times of ${stayName(stay)} leave no room for ${describeStands(standsOf(before))}, so it is taken to use ${describeStands(standsOf(after))}.`,
      );
  }
}

/**
 * A scenario with plans to judge, each a plan.csv or plan.xlsx, its folder, or "recorded". Pins that clash are a broken rule, and not bad input. If a plan was
 * made on the day, the scenario is as `replan` saw it then.
 */
export async function loadWithPlans(
  file: string,
  targets: readonly string[],
  flags: LoadOptions & PlanFileOptions = {},
): Promise<{ loaded: LoadedScenario; plans: JudgedPlan[] }> {
  const named: Named[] = [];
  for (const target of targets) named.push(await openGiven(target));
  const times = named.some(({ table }) => table?.isReplan) ? 'best' : undefined;
  const read = await loadAndWarn(file, { ...flags, times, frozenPins: true });
  const given = await Promise.all(named.map((each) => readGiven(each, read, flags)));
  const dayOf = (plan: GivenPlan, scenario = read.scenario) =>
    dayAsKnown(scenario, {
      ...plan,
      now: plan.knownAt,
      cancelled: read.cancelled,
      landed: read.landed,
    });
  const timeOf = ({ knownAt = minutes(-Infinity) }: GivenPlan) => knownAt;
  const { scenario } = dayOf(given.reduce((a, b) => (timeOf(b) > timeOf(a) ? b : a)));
  const loaded = { ...read, scenario };
  const plans = given.map((each) => {
    const { plan } = dayOf(each, scenario);
    warnOfLostTows(loaded, each.published, plan, flags);
    return { itineraries: plan, routes: each.publishedRoutes, routesFile: each.routesFile };
  });
  return { loaded, plans };
}
