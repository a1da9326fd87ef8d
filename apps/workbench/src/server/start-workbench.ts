import type { PublishedPlan } from '@standplan/domain';
import type { LoadedScenario, LoadOptions } from '@standplan/scenarios';
import { Hono } from 'hono';
import { readFile } from 'node:fs/promises';
import { createFeedApi } from '../live/feed-api';
import type { RunChoice } from '../protocol';
import { createApi, type ApiSettings } from './api';
import { ownPageOnly, strictHeaders } from './guard';
import { refusing, serve, type Listening } from './http';
import type { ReadSettings } from './read-source';
import { ScenarioStore } from './scenario-store';
import { launcherOf, tokenIn, withToken } from './token';
import { WorkbenchState } from './workbench-state';

const PAGE = `<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Standplan</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/workbench.css">
<script defer src="/workbench.js"></script>
</head>
<body><div id="root"><noscript>The workbench needs scripts to be allowed.</noscript></div></body>
</html>
`;

/** All that is served from the disk. */
const ASSETS = { 'workbench.js': 'text/javascript', 'workbench.css': 'text/css' };

export interface WorkbenchSettings extends ApiSettings, ReadSettings {
  readonly stateFolder: string;
  /** False lets every user of the machine in. */
  readonly token: boolean;
  /** For the page: the first of them that is free is taken. 0 is any. With none, there is no page. */
  readonly ports: readonly number[];
  /** Serves the feed's routes here too. Its token is the page's unless one is given. */
  readonly feed?: Listening & { readonly token?: string };
  /** To open at once. Paths are absolute. */
  readonly scenario?: {
    readonly file: string;
    readonly load: LoadOptions;
    readonly plan?: (loaded: LoadedScenario) => Promise<PublishedPlan>;
    /** Runs the day from the start. With `keepsApproval`, one that was waiting for approvals goes on doing so. */
    readonly run?: RunChoice & { readonly keepsApproval?: boolean };
  };
}

async function createApp(workbench: WorkbenchState, settings: WorkbenchSettings, token?: string) {
  const app = new Hono();
  app.route('/feed', createFeedApi(workbench, token));
  app.use(strictHeaders, ownPageOnly, async (context, next) => {
    await next();
    context.header('Cache-Control', 'no-store');
  });
  if (token) app.use(withToken(token));
  app.get('/', (context) => context.html(PAGE));
  for (const [file, type] of Object.entries(ASSETS)) {
    const text = await readFile(new URL(file, settings.assets), 'utf8');
    app.get(`/${file}`, (context) =>
      context.body(text, 200, { 'Content-Type': `${type}; charset=utf-8` }),
    );
  }
  return app.route('/api', createApi(workbench, settings)).onError(refusing);
}

async function openFirst(
  workbench: WorkbenchState,
  { file, load, plan, run }: NonNullable<WorkbenchSettings['scenario']>,
) {
  const project = await workbench.open({ type: 'file', file, load });
  const given = await plan?.(project.open.read.loaded);
  // Starting again with the same command must not bury the edits that were made to that plan.
  if (given && !project.hasAdopted(given)) {
    if (project.open.record.run)
      console.error(
        'warning: the day is being run from another plan, so --from is not used. To replace that plan, open the new one on the page.',
      );
    else await project.adopt('file', given);
  }
  const waits = run?.keepsApproval && project.open.record.run?.approval;
  if (run) await project.run({ ...run, approval: waits || run.approval });
}

/** Opens the workbench's state, and serves its page on loopback and its feed where asked. */
export async function startWorkbench(settings: WorkbenchSettings) {
  const { stateFolder, scenario, ports, feed } = settings;
  const workbench = new WorkbenchState(await ScenarioStore.at(stateFolder), settings);
  const servers: Awaited<ReturnType<typeof serve>>[] = [];
  /** Planning that is under way stops, and its best plan is kept. */
  const close = async () => {
    await Promise.all([...servers.map((server) => server.close()), workbench.shutDown()]);
  };
  const serving = async (app: Pick<Hono, 'fetch'>, where: Listening) =>
    servers[servers.push(await serve(app, where)) - 1].origin;
  try {
    await workbench.change(() => (scenario ? openFirst(workbench, scenario) : workbench.resume()));
    const token = settings.token ? await tokenIn(stateFolder) : undefined;
    const page =
      ports.length > 0 &&
      (await serving(await createApp(workbench, settings, token), {
        host: '127.0.0.1',
        ports,
        flag: '--port',
      }));
    const url = page ? `${page}/${token ? `?token=${token}` : ''}` : '';
    const feedUrl =
      feed &&
      `${await serving(new Hono().route('/feed', createFeedApi(workbench, feed.token ?? token)), feed)}/feed`;
    return {
      ...{ url, feedUrl, close },
      state: workbench,
      /** What to start a browser on. */
      launcher: async () => (token ? launcherOf(url, stateFolder) : url),
    };
  } catch (error) {
    await close();
    throw error;
  }
}
