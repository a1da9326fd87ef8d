import { seconds, withTimeout, type Seconds } from '@standplan/domain';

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
    return withTimeout(duration, signal, (stop) =>
      work(stop.signal).catch((error: unknown) => {
        signal.throwIfAborted();
        if (stop.signal.aborted) return undefined;
        throw error;
      }),
    );
  }
}
