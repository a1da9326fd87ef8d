import { Channel, type ChannelCredentials } from '@grpc/grpc-js';
import { CLIENT_OPTIONS, type Address } from '@standplan/service';
import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { NoAnswer } from './call-failure';
import { Replica } from './replica';

/** How long the addresses of a name are kept: while some answer, and while none does. */
const KEEP_MS = { working: 300_000, failing: 1000 };
const LONGEST_POLL_MS = 50;

/** The servers behind some addresses. gRPC's own balancer cannot be told to pass over one that is frozen. */
export class Replicas {
  private all: Replica[] = [];
  private lookedUp = -Infinity;
  private lookingUp?: Promise<void>;
  private turn = 0;
  private isClosed = false;

  constructor(
    private readonly addresses: readonly Address[],
    private readonly credentials: ChannelCredentials,
    private readonly serverName?: string,
  ) {}

  /** The next in turn that is ready. If all have failed, the first, where a call will tell why. */
  async next(patienceSeconds: number, signal: AbortSignal): Promise<Replica> {
    await this.refresh();
    for (
      let [waited, pause] = [0, 1];
      ;
      [waited, pause] = [waited + pause, Math.min(2 * pause, LONGEST_POLL_MS)]
    ) {
      if (this.isClosed) throw new Error('The client has been closed');
      if (this.all.length === 0) throw new NoAnswer('unknown name');
      const ready = this.all.filter(({ isReady }) => isReady);
      if (ready.length > 0) return ready[this.turn++ % ready.length];
      if (this.all.every(({ hasFailed }) => hasFailed)) return this.all[0];
      if (waited > 1000 * patienceSeconds) throw new NoAnswer('frozen');
      await sleep(pause, undefined, { signal });
    }
  }

  get count(): number {
    return this.all.length;
  }

  hasOtherThan(replica: Replica): boolean {
    return this.all.some((other) => other !== replica && other.isReady);
  }

  close(): void {
    this.isClosed = true;
    for (const replica of this.all.splice(0)) replica.close();
  }

  private async refresh(): Promise<void> {
    const keep = this.all.some(({ isReady }) => isReady) ? KEEP_MS.working : KEEP_MS.failing;
    if (Date.now() - this.lookedUp > keep)
      await (this.lookingUp ??= this.lookUp().finally(() => (this.lookingUp = undefined)));
  }

  /** If no name resolves, the replicas of last time are kept. */
  private async lookUp(): Promise<void> {
    const found = await Promise.all(
      this.addresses.map(async ({ host, port }) => {
        const name = host.replace(/[[\]]/g, '');
        const ips = await lookup(name, { all: true }).catch(() => []);
        return ips
          .sort((a, b) => a.family - b.family)
          .map(({ address, family }) => ({
            scheme: `ipv${family}`,
            address: `${family === 6 ? `[${address}]` : address}:${port}`,
            authority: this.serverName ?? (isIP(name) ? undefined : `${name}:${port}`),
          }));
      }),
    );
    this.lookedUp = Date.now();
    if (this.isClosed || found.flat().length === 0) return;
    const old = this.all;
    this.all = found.flat().map(({ scheme, address, authority }) => {
      const naming = authority && {
        'grpc.ssl_target_name_override': authority.replace(/:\d+$/, ''),
        'grpc.default_authority': authority,
      };
      const connect = () =>
        new Channel(`${scheme}:${address}`, this.credentials, { ...CLIENT_OPTIONS, ...naming });
      return old.find((each) => each.address === address) ?? new Replica(address, connect);
    });
    for (const replica of old) if (!this.all.includes(replica)) replica.close();
  }
}
