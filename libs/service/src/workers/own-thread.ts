import { getHeapStatistics } from 'node:v8';
import { WorkerPool, type WorkerSettings } from './worker-pool';

/** A stay or a combination is as much work as this many ways to place a stay. */
const WEIGHT = { stay: 100, combination: 10 };
/** In such ways: a long day at a hub, or less where some dozens of those would fill the heap. */
const LARGE = Math.min(250_000, getHeapStatistics().heap_size_limit / 4000);

/** Whether a request could keep a server from answering, or fill its heap. Smaller ones are not worth a thread's start. */
export function isLarge(
  { stays, stands }: Readonly<Record<'stays' | 'stands', readonly unknown[]>> = {
    stays: [],
    stands: [],
  },
  combinations = 0,
): boolean {
  return stays.length * (stands.length + WEIGHT.stay) + combinations * WEIGHT.combination > LARGE;
}

/** Runs one piece of work in a new thread, which `script` serves. If it fails, it fails alone. */
export async function inOwnThread<Output>(
  {
    script,
    data,
    workerFolder,
  }: WorkerSettings & { readonly script: string; readonly data: unknown },
  input: unknown,
  onReport: (report: never) => void,
  signal: AbortSignal,
): Promise<Output> {
  const pool = new WorkerPool<unknown, Output, never>(
    script,
    1,
    { workerFolder, workers: 1 },
    data,
  );
  return pool.run(input, onReport, signal).finally(() => pool.close());
}
