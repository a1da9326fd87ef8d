/** Work done one piece at a time, in the background. The first failure ends it. */
export class WorkQueue {
  private tail: Promise<void> = Promise.resolve();
  private latest = 0;

  constructor(private readonly onFailure: (error: unknown) => void) {}

  add(work: () => Promise<void>): void {
    this.tail = this.tail.then(work);
    this.tail.catch(this.onFailure);
  }

  /** Adds work that is dropped if, before its turn, newer work is offered or `dropOffers` is called. */
  offer(work: () => Promise<void>): void {
    const ticket = ++this.latest;
    this.add(async () => {
      if (ticket === this.latest) await work();
    });
  }

  dropOffers(): void {
    this.latest++;
  }

  drained(): Promise<void> {
    return this.tail;
  }
}
