import { startTimer } from '@standplan/domain';
import { ServerError, Status } from 'nice-grpc';

/** Lets so many calls work at once, has so many more wait their turn, and refuses the rest. */
export class Admission {
  active = 0;
  private readonly waiting = new Set<() => void>();

  constructor(
    private readonly maxActive: number,
    private readonly maxQueue: number,
  ) {}

  get queued(): number {
    return this.waiting.size;
  }

  /** A call that has waited `patience` seconds goes ahead anyway: it has no time left to work in. */
  async run<T>(signal: AbortSignal, work: () => Promise<T>, patience = Infinity): Promise<T> {
    signal.throwIfAborted();
    if (this.active < this.maxActive) this.active++;
    else await this.turn(signal, patience);
    try {
      signal.throwIfAborted();
      return await work();
    } finally {
      if (--this.active < this.maxActive) this.waiting.values().next().value?.();
    }
  }

  private turn(signal: AbortSignal, patience: number): Promise<void> {
    if (this.queued >= this.maxQueue)
      throw new ServerError(
        Status.RESOURCE_EXHAUSTED,
        'All workers are busy and the queue is full.',
      );
    return new Promise((resolve) => {
      const enter = () => {
        clearTimeout(timer);
        signal.removeEventListener('abort', enter);
        this.waiting.delete(enter);
        this.active++;
        resolve();
      };
      const timer = startTimer(patience, enter);
      signal.addEventListener('abort', enter);
      this.waiting.add(enter);
    });
  }
}
