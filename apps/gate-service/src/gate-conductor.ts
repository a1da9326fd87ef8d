// Takes a call that is large enough to keep a server from answering, or to fill its heap, with threads of its own for the tasks.
import { THREADS } from '@standplan/allocation';
import type { AllocateResponse } from '@standplan/contracts';
import { serveWork, whileWanted, WorkerPool, type WorkControl } from '@standplan/service';
import { workerData } from 'node:worker_threads';
import { conduct, type GateWork, type TaskPool } from './gate-calls';

const pool: TaskPool = new WorkerPool('gate-worker.js', THREADS, { workers: workerData as number });

serveWork((work: GateWork, { shouldStop, report }: WorkControl<AllocateResponse>) =>
  whileWanted(shouldStop, (signal) => conduct(pool, work, report, signal)),
);
