import { withTimeout } from '@standplan/domain';

/** Runs work under a signal that also aborts after so many seconds. Undefined if that cut it short. */
export async function within<T>(
  duration: number,
  signal: AbortSignal,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T | undefined> {
  signal.throwIfAborted();
  return withTimeout(duration, signal, (stop) =>
    work(stop.signal).catch((error: unknown) => {
      signal.throwIfAborted();
      if (stop.signal.aborted) return undefined;
      throw error;
    }),
  );
}
