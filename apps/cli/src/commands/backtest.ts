import { dayAsKnown } from '@standplan/analysis';
import {
  describeStands,
  expectedOf,
  InputError,
  PlanView,
  plural,
  sameStands,
  scoreStands,
  standsOf,
  type ApronPlan,
  type Change,
  type Scenario,
} from '@standplan/domain';
import { loadAndWarn, openGiven, readGiven, simulationFor } from '@standplan/jobs';
import { reportHtml, subjectOf } from '@standplan/report';
import { checkOutputFolder, planFiles, writeOutputs } from '@standplan/results';
import { asFlown, simulate } from '@standplan/simulation';
import { formatCsv } from '@standplan/tables';
import type { Backtest, StreamedChange } from '@standplan/workbench';
import { Command } from 'commander';
import { randomUUID } from 'node:crypto';
import { BROWSER_ASSETS } from '../assets';
import { describeScenario } from '../display/summary';
import { table } from '../display/text';
import { planningOptionsOf, withPlanningOptions } from '../options/planning-options';
import { withScenarioOptions } from '../options/scenario-options';
import { follow } from '../planning/follow';
import { withInterruption } from '../planning/interruption';
import { Services } from '../planning/services';
import { loadOptionsOf, type PlanFlags } from './plan';
import { flownScenario } from './simulate';

const FILES = ['plan.csv', 'tows.csv', 'changes.csv', 'report.html', 'backtest.json'];

/** `scenario` is at the times that really happened. */
async function figuresOf(scenario: Scenario, plan: ApronPlan) {
  const flown = asFlown({ ...scenario, layout: undefined }).scenario;
  const view = PlanView.of(flown, plan);
  const score = scoreStands(view);
  const { standClashes = 0, clashMinutes = 0, apronConflicts = 0 } = expectedOf(view, score) ?? {};
  const { waitingMinutes } = await simulate(flown, plan, {
    ...simulationFor(flown),
    runs: 1,
    ownDelays: true,
  });
  return {
    standClashes: Math.round(standClashes),
    overlapMinutes: Math.round(clashMinutes),
    waitingMinutes: Math.round(waitingMinutes.mean),
    apronConflicts: Math.round(apronConflicts),
    unassigned: score.terms.unassigned,
  };
}

const LABELS = {
  standClashes: 'Stand clashes',
  overlapMinutes: 'Minutes of overlap',
  waitingMinutes: 'Minutes of waiting for a stand',
  apronConflicts: 'Push-back conflicts',
  unassigned: 'Stays with no stand',
};

function spreadOf(values: readonly number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted.length > 0
    ? { least: sorted[0], median: sorted[sorted.length >> 1], most: sorted[sorted.length - 1] }
    : undefined;
}

const changesFile = (changes: readonly StreamedChange[]) =>
  formatCsv([
    ['time', 'id', 'flights', 'change', 'from', 'to', 'notice_minutes', 'reason'],
    ...changes.map(({ time, id, name, change, from, to, noticeMinutes, reason }) => [
      ...[time, id, name, change],
      ...[from, to].map(describeStands),
      noticeMinutes,
      reason,
    ]),
  ]);

/** Each stay that ended up off its published stands, with the last reason. */
const netChanges = ({ itineraries, changes }: Backtest, published: ApronPlan): Change[] =>
  [...published].flatMap(([id, before]) => {
    const after = itineraries.get(id);
    const { name, reason = 'its tows no longer fitted' } =
      changes.findLast((change) => change.id === id && change.change === 'moved') ?? {};
    return after && !sameStands(standsOf(before), standsOf(after))
      ? { id, name, reason, kind: 'moved' as const, from: standsOf(before), to: standsOf(after) }
      : [];
  });

async function run(
  file: string,
  flags: PlanFlags & { from: string },
  command: Command,
): Promise<void> {
  const { out, from, terminal } = flags;
  const options = planningOptionsOf(flags, command);
  const loaded = await loadAndWarn(file, { ...loadOptionsOf(flags), frozenPins: true });
  flownScenario(loaded);
  const given = await readGiven(await openGiven(from), loaded, { terminal, routes: false });
  if (!loaded.scenario.stays.some(({ id }) => given.published.has(id)))
    throw InputError.of(
      `No stay of the schedule is in ${from}`,
      'Give --from the plan of this day, with the same ids',
    );
  await checkOutputFolder(out, FILES, [...loaded.files, given.file ?? '']);
  console.log(describeScenario(loaded));

  const { backtest } = await import('@standplan/workbench');
  const lived = await withInterruption((interrupted) =>
    Services.using(flags, async (services) => {
      const manager = await services.manager();
      return backtest(
        loaded,
        given,
        { options, follow: (day, job) => follow(manager, day, job, randomUUID()) },
        interrupted,
      );
    }),
  );
  const { itineraries, changes } = lived;
  const scenario = { ...lived.scenario, now: undefined };
  const [figures, held] = [
    await figuresOf(scenario, itineraries),
    await figuresOf(scenario, dayAsKnown(scenario, given).plan),
  ];
  const moves = changes.filter(({ change }) => change === 'moved');
  const net = netChanges(lived, given.published);
  const notice = spreadOf(moves.map(({ noticeMinutes }) => noticeMinutes));
  const result = {
    ...figures,
    changes: moves.length,
    offPublished: net.length,
    noticeMinutes: notice,
    longestAnswerSeconds: +Math.max(...lived.answerSeconds).toFixed(3),
    held,
  };
  const { 'plan.csv': plan, 'tows.csv': tows } = await planFiles({
    timeZone: loaded.timeZone,
    scenario,
    itineraries,
  });
  const outputs = {
    'plan.csv': plan,
    ...(tows && { 'tows.csv': tows }),
    'changes.csv': changesFile(changes),
    'report.html': await reportHtml(
      {
        ...subjectOf({ ...loaded, scenario: asFlown(scenario).scenario }),
        itineraries,
        changes: net,
      },
      BROWSER_ASSETS,
    ),
    'backtest.json': `${JSON.stringify(result, null, 2)}\n`,
  };
  await writeOutputs(out, outputs);
  const rows = (Object.keys(LABELS) as (keyof typeof LABELS)[]).map((name) => [
    LABELS[name],
    String(figures[name]),
    String(held[name]),
  ]);
  console.log(
    [
      '',
      ...table([
        ['At the actual times', 'Run live', 'Plan held'],
        ...rows,
        ['Stays off their published stand', String(net.length), '0'],
      ]),
      '',
      `${plural(moves.length, 'change')} of stand${notice ? `, with ${notice.least} to ${notice.most} min of notice, and ${notice.median} in the middle` : ''}.`,
      `Wrote ${Object.keys(outputs).join(', ')} to ${out}`,
    ].join('\n'),
  );
}

export const backtestCommand = () =>
  withPlanningOptions(
    withScenarioOptions(
      new Command('backtest')
        .description('live through a past day as "live" would have, and count what went wrong')
        .argument('<scenario>', 'a scenario.json whose schedule has actual times')
        .requiredOption('--from <plan>', 'the published plan.csv, its folder, or "recorded"')
        .requiredOption('--out <dir>', 'the folder for the results'),
    ),
  ).action(run);
