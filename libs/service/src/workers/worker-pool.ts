import { InputError } from '@standplan/domain';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import workerpool from 'workerpool';
import { WORK_METHOD, type Outcome } from './protocol';

/** How long work has to notice that it should stop, before its thread is ended and replaced. */
const STOP_GRACE_MS = 200;

export interface WorkerSettings {
  /** The built worker script. Default: the one beside the running bundle. */
  readonly workerFile?: URL;
}

/** Threads for work that would otherwise keep a server from answering. See `serveWork`. */
export class WorkerPool<Input, Output, Report> {
  private readonly pool;

  /** `warm` threads start at once, and the rest when needed. */
  constructor(file: URL, warm: number) {
    this.pool = workerpool.pool(fileURLToPath(file), {
      workerType: 'thread',
      // Its own wait for a worker to tidy up would come on top of ours.
      workerTerminateTimeout: 1,
      minWorkers: warm,
      maxWorkers: Math.max(2, availableParallelism()),
    });
  }

  /** After an abort this gives what the work returned on stopping, or rejects if it had to be ended. */
  async run(
    input: Input,
    onReport: (report: Report) => void,
    signal: AbortSignal,
  ): Promise<Output> {
    signal.throwIfAborted();
    const stopFlag = new Int32Array(new SharedArrayBuffer(4));
    const running = this.pool.exec(WORK_METHOD, [input, stopFlag], {
      on: ({ report }: { report: Report }) => onReport(report),
    });
    let timer: NodeJS.Timeout | undefined;
    const stop = () => {
      Atomics.store(stopFlag, 0, 1);
      timer = setTimeout(() => void running.cancel(), STOP_GRACE_MS);
    };
    signal.addEventListener('abort', stop);
    try {
      const outcome = (await running) as Outcome<Output>;
      if ('faults' in outcome) throw new InputError(outcome.faults);
      return outcome.output;
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', stop);
    }
  }

  async close(): Promise<void> {
    await this.pool.terminate(true);
  }
}
