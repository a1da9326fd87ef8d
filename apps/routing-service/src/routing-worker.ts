import type { SeedResponse } from '@standplan/contracts';
import { serveWork, type WorkControl } from '@standplan/service';
import { workerData } from 'node:worker_threads';
import { routerNamed } from './router-modules';
import { doRoutingWork, optimiserOf, type RoutingWork } from './routing-work';

const optimiser = optimiserOf((name) => routerNamed(name, workerData as string[]));

serveWork((work: RoutingWork, control: WorkControl<SeedResponse>) =>
  doRoutingWork(optimiser, work, control),
);
