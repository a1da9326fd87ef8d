import type { Channel } from '@grpc/grpc-js';

const RENEW_MS = 300_000;

interface Opened {
  readonly channel: Channel;
  readonly since: number;
  calls: number;
}

/**
 * Gives new calls a new channel now and then, which looks the name up again and so finds new
 * replicas. An old one is closed only when its last call has ended.
 */
export class RenewedChannel {
  private current: Opened;
  private readonly all = new Set<Opened>();

  constructor(private readonly create: () => Channel) {
    this.current = this.open();
  }

  async use<T>(call: (channel: Channel) => Promise<T>): Promise<T> {
    if (this.all.has(this.current) && Date.now() - this.current.since > RENEW_MS) {
      const old = this.current;
      this.current = this.open();
      this.closeIfUnused(old);
    }
    const used = this.current;
    used.calls++;
    try {
      return await call(used.channel);
    } finally {
      used.calls--;
      this.closeIfUnused(used);
    }
  }

  close(): void {
    for (const { channel } of this.all) channel.close();
    this.all.clear();
  }

  private open(): Opened {
    const opened = { channel: this.create(), since: Date.now(), calls: 0 };
    this.all.add(opened);
    return opened;
  }

  private closeIfUnused(opened: Opened): void {
    if (opened !== this.current && opened.calls === 0 && this.all.delete(opened))
      opened.channel.close();
  }
}
