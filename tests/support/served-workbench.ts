import { DEFAULT_PLANNING_OPTIONS } from '@standplan/domain';
import { folderWith } from '@standplan/testing';
import { startWorkbench } from '@standplan/workbench';
import { join } from 'node:path';
import { beforeAll, onTestFinished } from 'vitest';
import { startServices } from './services';
import { SMALL_AIRPORT } from './small-airport';
import { clientOf } from './workbench';

let services;

/** Starts the services for a test file, and gives them with a way to start a workbench on them. */
export function useWorkbenches() {
  beforeAll(async () => {
    services = await startServices();
    return () => services.close();
  });
  return { bench, services: () => services };
}

async function bench({
  folder = folderWith(SMALL_AIRPORT),
  state = folderWith(),
  ...settings
} = {}) {
  const workbench = await startWorkbench({
    follow: async (scenario, { options }) => ({ outcome: await services.plan(scenario, options) }),
    options: DEFAULT_PLANNING_OPTIONS,
    replanMethod: 'search',
    assets: new URL('../../dist/cli/browser/', import.meta.url),
    example: join(folder, 'scenario.json'),
    stateFolder: state,
    ports: [0],
    token: true,
    scenario: { file: join(folder, 'scenario.json'), load: {} },
    ...settings,
  });
  let closed;
  const close = () => (closed ??= workbench.close());
  onTestFinished(close);
  /** Until a running day has answered all that it has been told. */
  const idle = () => workbench.state.change(() => workbench.state.current.live.dispatch());
  return { ...clientOf(workbench.url), folder, state, close, idle };
}
