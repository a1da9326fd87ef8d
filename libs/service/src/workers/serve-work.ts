import { InputError, ServiceError } from '@standplan/domain';
import workerpool from 'workerpool';
import { WORK_METHOD, type Outcome, type Work } from './protocol';

/** Makes this thread a worker of a `WorkerPool`. */
export function serveWork<Input, Output, Report>(work: Work<Input, Output, Report>): void {
  workerpool.worker({
    [WORK_METHOD]: async (input: Input, stopFlag: Int32Array): Promise<Outcome<Output>> => {
      const shouldStop = () => Atomics.load(stopFlag, 0) !== 0;
      try {
        return {
          output: await work(input, {
            shouldStop,
            report: (report) => workerpool.workerEmit({ report }),
          }),
        };
      } catch (error) {
        if (error instanceof InputError) return { faults: error.faults };
        if (error instanceof ServiceError) return { failure: error.message };
        throw error;
      }
    },
  });
}

const POLL_MS = 10;

/** For work that waits on other threads or services: gives it a signal in place of a flag to poll. */
export async function whileWanted<T>(
  shouldStop: () => boolean,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const stop = new AbortController();
  const poll = setInterval(() => shouldStop() && stop.abort(), POLL_MS);
  return work(stop.signal).finally(() => clearInterval(poll));
}
