const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const EXIT_INTERRUPTED = 130;
/** npm passes a Ctrl-C on to a child that has had it from the terminal already. */
const ECHO_MS = 500;

/** Ctrl-C asks for an early stop with the best plan so far. A second one quits at once. */
export class Interruption {
  private readonly controller = new AbortController();
  private askedAt?: number;
  private hasPlan = false;

  private readonly listener = () => {
    if (this.askedAt !== undefined && Date.now() - this.askedAt > ECHO_MS)
      process.exit(EXIT_INTERRUPTED);
    this.askedAt ??= Date.now();
    if (this.hasPlan) this.controller.abort();
  };

  constructor() {
    for (const name of SIGNALS) process.on(name, this.listener);
  }

  /** Aborts once a stop has been asked for and there is a plan to stop with. */
  get signal(): AbortSignal {
    return this.controller.signal;
  }

  planArrived(): void {
    this.hasPlan = true;
    if (this.askedAt !== undefined) this.controller.abort();
  }

  dispose(): void {
    for (const name of SIGNALS) process.off(name, this.listener);
  }
}
