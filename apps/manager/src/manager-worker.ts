// Takes a run that is large enough to keep a server from answering, or to fill its heap.
import type { PlanScenarioResponse } from '@standplan/contracts';
import { serveWork, whileWanted, type Retry, type WorkControl } from '@standplan/service';
import { workerData } from 'node:worker_threads';
import { answerRun, plannerOver, type Peers, type RunCall } from './runs';

serveWork((call: RunCall, { shouldStop, report }: WorkControl<PlanScenarioResponse | Retry>) =>
  whileWanted(shouldStop, (signal) =>
    answerRun(plannerOver(workerData as Peers, report), call, report, signal),
  ),
);
