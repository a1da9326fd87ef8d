import { LIVE_FREEZE_MINUTES } from '@standplan/analysis';
import { InputError } from '@standplan/domain';
import { piecesOf, readMessages } from '@standplan/feeds';
import {
  listenSetting,
  parseAddress,
  secretsFor,
  setting,
  wholeNumberFrom,
} from '@standplan/service';
import type { startWorkbench, WorkbenchSettings } from '@standplan/workbench';
import { Command, Option } from 'commander';
import { once } from 'node:events';
import { addAbortSignal } from 'node:stream';
import { withPlanningOptions } from '../options/planning-options';
import { withScenarioOptions } from '../options/scenario-options';
import { withInterruption } from '../planning/interruption';
import { Services } from '../planning/services';
import {
  stateDirOption,
  workbenchSettingsOf,
  type WorkbenchFlags,
} from '../planning/workbench-settings';

interface LiveFlags extends WorkbenchFlags {
  readonly approve?: boolean;
  readonly clock?: 'wall' | 'feed';
  readonly freeze?: number;
  readonly watch?: boolean;
  readonly listen?: string;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly tokenFile?: string;
}

type Workbench = Awaited<ReturnType<typeof startWorkbench>>;

/** Updates that are acknowledged together, after one wait for the disk. */
const MOST_AT_ONCE = 50;
const LONGEST_LINE = 16 * 2 ** 20;

const print = (items: readonly object[]) =>
  process.stdout.write(items.map((item) => `${JSON.stringify(item)}\n`).join(''));

function feedOf(flags: LiveFlags): WorkbenchSettings['feed'] {
  const { listen, tlsCert, tlsKey, tokenFile } = flags;
  if (listen === undefined) return undefined;
  // With none given, the state folder's token is asked for.
  const { pair, token } = secretsFor(listen, {
    ...{ tlsCert, tlsKey, tokenFile },
    allowInsecure: flags.allowInsecure,
    token: process.env.STANDPLAN_TOKEN,
  });
  const { host, port } = parseAddress(listen);
  return { host, ports: [port], flag: '--listen', tls: pair, token };
}

/** Whole lines and documents, as many as have come. */
async function* piecesIn(input: NodeJS.ReadableStream): AsyncGenerator<string[]> {
  const next = piecesOf();
  let begun = '';
  for await (const chunk of input.setEncoding('utf8')) {
    const lines = (begun + String(chunk)).split(/\r\n?|\n/);
    begun = (lines.at(-1)?.length ?? 0) > LONGEST_LINE ? '' : (lines.pop() ?? '');
    const pieces = lines.flatMap((line) => next(line));
    while (pieces.length > 0) yield pieces.splice(0, MOST_AT_ONCE);
  }
  yield [...next(begun), ...next()];
}

async function takeInput({ state }: Workbench, interrupted: AbortSignal): Promise<void> {
  let count = 0;
  try {
    for await (const pieces of piecesIn(addAbortSignal(interrupted, process.stdin))) {
      if (interrupted.aborted) return;
      const acks = await state.change(() => {
        const { live, open } = state.current;
        return live.take(pieces.flatMap((piece) => readMessages(piece, open.read.loaded.timeZone)));
      });
      for (const [index, { reason }] of acks.entries())
        if (reason) console.error(`warning: update ${count + index + 1} is set aside: ${reason}.`);
      if (!print(acks.map((ack) => ({ ...ack, update: ++count }))))
        await once(process.stdout, 'drain');
    }
  } catch (error) {
    if (!interrupted.aborted) throw error;
  }
}

/** Changes go to standard output, from the day's first, and troubles to standard error. */
async function report({ state }: Workbench): Promise<void> {
  const { changeReader, troublesOf } = await import('@standplan/workbench');
  let following: { project: unknown; next: () => object[] } | undefined;
  const { key } = state.current;
  let told = new Set<string>();
  let after = 0;
  const tell = () => {
    const project = state.find(key);
    if (!project || project.isClosed) return;
    const { journal, read } = project.open;
    if (following?.project !== project)
      following = { project, next: changeReader(journal.file, read.loaded.timeZone, after) };
    const changes = following.next();
    after += changes.length;
    print(changes);
    if (project.live.isDue) return;
    const troubles = troublesOf(project);
    for (const trouble of troubles) if (!told.has(trouble)) console.error(`warning: ${trouble}`);
    told = new Set(troubles);
  };
  state.listen(tell);
  tell();
}

async function live(file: string, flags: LiveFlags, command: Command): Promise<void> {
  const { approve = false, clock, freeze: freezeMinutes, port } = flags;
  if (approve && port === undefined)
    throw InputError.of('Changes are approved on the page', 'Add --port');
  const feed = feedOf(flags);
  const { startWorkbench } = await import('@standplan/workbench');
  // With nobody to read the changes, it stops as on Ctrl-C.
  const unread = new AbortController();
  process.stdout.on('error', () => unread.abort());
  await withInterruption((asked) =>
    Services.using(flags, async (services) => {
      const interrupted = AbortSignal.any([asked, unread.signal]);
      const { scenario, ...settings } = await workbenchSettingsOf(
        file,
        flags,
        command,
        await services.manager(),
      );
      // With a page, a restart must not undo the planner's choice there.
      const run = { approval: approve, clock, freezeMinutes, keepsApproval: port !== undefined };
      const workbench = await startWorkbench({
        ...settings,
        feed,
        token: true,
        ports: port === undefined ? [] : [port],
        scenario: scenario && { ...scenario, run },
      });
      try {
        const { state, url, feedUrl } = workbench;
        const { open, key } = state.current;
        console.error(
          [
            `Running ${open.read.subject.name} by the ${open.record.run?.clock === 'wall' ? 'wall' : "feed's"} clock. The journal is ${open.journal.file.path}`,
            url && `The workbench is at ${url}`,
            feedUrl &&
              `The feed is at ${feedUrl}${feed?.token ? '' : `, and its token is in ${settings.stateFolder}`}`,
          ]
            .filter(Boolean)
            .join('\n'),
        );
        await report(workbench);
        await takeInput(workbench, interrupted);
        if ((url || feedUrl || flags.watch) && !interrupted.aborted) {
          const alive = setInterval(() => undefined, 2 ** 30);
          await once(interrupted, 'abort').finally(() => clearInterval(alive));
        }
        const failure = await state.change(async () => {
          const day = state.find(key)?.live;
          await day?.dispatch();
          return day?.failure;
        });
        if (failure) throw failure.error;
      } finally {
        await workbench.close();
      }
    }),
  );
}

export const liveCommand = () =>
  withPlanningOptions(
    withScenarioOptions(
      new Command('live')
        .description(
          'run the day: take updates on standard input or over HTTP, and print each change of stand',
        )
        .argument('<scenario>', 'a scenario.json; its schedule is watched')
        .option(
          '--from <plan>',
          'the published plan.csv, its folder, or "recorded"; needed the first time',
        )
        .addOption(stateDirOption())
        .option(
          '--port <n>',
          'serve the workbench too, on this port of 127.0.0.1',
          wholeNumberFrom(0, 65_535),
        )
        .option('--approve', 'publish changes only when a planner approves them on the page')
        .option(
          '--freeze <minutes>',
          `a stand holds from this long before on-block (default: ${LIVE_FREEZE_MINUTES})`,
          wholeNumberFrom(0, 1440),
        )
        .addOption(
          new Option(
            '--clock <source>',
            "the time of day (default: wall, or the feed's for a day that is over)",
          ).choices(['wall', 'feed']),
        )
        .option('--watch', 'go on watching the schedule when standard input has ended')
        .optionsGroup('The feed over HTTP:')
        .addOption(listenSetting('--listen', 'take updates and serve changes here'))
        .addOption(
          setting(
            '--token-file <file>',
            "the bearer token to ask for; or set STANDPLAN_TOKEN (default: the workbench's)",
          ),
        )
        .addOption(setting('--tls-cert <file>', 'serve HTTPS with this certificate'))
        .addOption(setting('--tls-key <file>', 'its private key')),
    ),
  ).action(live);
