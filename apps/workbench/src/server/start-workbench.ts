import { getRequestListener } from '@hono/node-server';
import { InputError, ServiceError, type PublishedPlan } from '@standplan/domain';
import type { LoadedScenario, LoadOptions } from '@standplan/scenarios';
import { Hono } from 'hono';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Refusal } from '../protocol';
import { createApi, type ApiSettings } from './api';
import { WorkbenchState } from './workbench-state';
import { messagesOf } from './failures';
import { ownPageOnly, strictHeaders } from './guard';
import type { ReadSettings } from './read-source';
import { ScenarioStore } from './scenario-store';
import { launcherOf, tokenIn, withToken } from './token';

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
  /** The first of them that is free is taken. 0 is any. */
  readonly ports: readonly number[];
  /** To open at once. Paths are absolute. */
  readonly scenario?: {
    readonly file: string;
    readonly load: LoadOptions;
    readonly plan?: (loaded: LoadedScenario) => Promise<PublishedPlan>;
  };
}

async function createApp(workbench: WorkbenchState, settings: WorkbenchSettings, token?: string) {
  const app = new Hono();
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
  app.route('/api', createApi(workbench, settings));
  app.onError((error, context) => {
    const refusal: Refusal = { messages: messagesOf(error) };
    return context.json(refusal, error instanceof InputError ? 400 : 500);
  });
  return app;
}

async function listen(server: Server, [port, ...others]: readonly number[]): Promise<number> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (others.length > 0) return listen(server, others);
    const { code = String(error) } = error as NodeJS.ErrnoException;
    throw new ServiceError(`Cannot listen on 127.0.0.1:${port} (${code}). Choose another --port.`);
  }
}

async function openFirst(
  workbench: WorkbenchState,
  { file, load, plan }: NonNullable<WorkbenchSettings['scenario']>,
) {
  const project = await workbench.open({ type: 'file', file, load });
  const given = await plan?.(project.read.loaded);
  // Starting again with the same command must not bury the edits that were made to that plan.
  if (given && !(await project.hasAdopted(given))) await project.adopt('file', given);
}

/** Serves the workbench on loopback. */
export async function startWorkbench(settings: WorkbenchSettings) {
  const workbench = new WorkbenchState(await ScenarioStore.at(settings.stateFolder), settings);
  await (settings.scenario ? openFirst(workbench, settings.scenario) : workbench.readRecent());
  const token = settings.token ? await tokenIn(settings.stateFolder) : undefined;
  const app = await createApp(workbench, settings, token);
  // The services share this process, and should find its Request and Response as Node made them.
  const answer = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  const server = createServer((request, response) => void answer(request, response));
  const port = await listen(server, settings.ports);
  const url = `http://127.0.0.1:${port}/${token ? `?token=${token}` : ''}`;
  return {
    url,
    /** What to start a browser on. */
    launcher: async () => (token ? launcherOf(url, settings.stateFolder) : url),
    /** Planning that is under way stops, and its best plan is kept. */
    async close(): Promise<void> {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await Promise.all([closed, workbench.change(() => workbench.close())]);
    },
  };
}
