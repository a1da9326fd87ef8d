import { seconds, type Seconds } from '@standplan/domain';

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The time of one run against its limit, which may be none. */
export class Clock {
  private readonly began = Date.now();

  constructor(readonly limit: number = Infinity) {}

  get elapsed(): Seconds {
    return seconds((Date.now() - this.began) / 1000);
  }

  get left(): number {
    return this.limit - this.elapsed;
  }

  /** Runs work under a signal that also aborts after so many seconds. Undefined if that cut it short. */
  static async within<T>(
    duration: number,
    signal: AbortSignal,
    work: (signal: AbortSignal) => Promise<T>,
  ): Promise<T | undefined> {
    signal.throwIfAborted();
    const stop = new AbortController();
    const abort = () => stop.abort();
    const timer =
      duration * 1000 < LONGEST_TIMER_MS
        ? setTimeout(abort, Math.max(0, duration * 1000))
        : undefined;
    signal.addEventListener('abort', abort);
    try {
      return await work(stop.signal);
    } catch (error) {
      signal.throwIfAborted();
      if (stop.signal.aborted) return undefined;
      throw error;
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
    }
  }
}
