import { connectivityState, type Channel } from '@grpc/grpc-js';

const { READY, TRANSIENT_FAILURE } = connectivityState;
/** Silence is counted in ticks, so time for which this process itself was busy is none. */
const TICK_SECONDS = 0.25;

interface Watcher {
  /** How long to leave between probes. */
  readonly everySeconds: number;
  readonly onSilence: (seconds: number) => void;
}

/**
 * One server. While it has calls, new connections are made to it now and then, to tell a long silence
 * at work from a frozen process. Pings would do that too, but other servers punish them.
 */
export class Replica {
  channel: Channel;
  private readonly watchers = new Set<Watcher>();
  private timer?: NodeJS.Timeout;
  private probe?: Channel;
  /** Since the probe began or, without one, since the last was answered. */
  private seconds = 0;

  constructor(
    readonly address: string,
    private readonly connect: () => Channel,
  ) {
    this.channel = connect();
  }

  /** Asking starts a connection, if there is none. */
  get isReady(): boolean {
    return this.channel.getConnectivityState(true) === READY;
  }

  get hasFailed(): boolean {
    return this.channel.getConnectivityState(true) === TRANSIENT_FAILURE;
  }

  /** Until the function that it gives is called. */
  watch(watcher: Watcher): () => void {
    this.watchers.add(watcher);
    this.timer ??= setInterval(() => this.tick(), 1000 * TICK_SECONDS).unref();
    return () => {
      this.watchers.delete(watcher);
      if (this.watchers.size > 0) return;
      clearInterval(this.timer);
      this.timer = undefined;
      this.endProbe();
    };
  }

  /** It is not ready again until it has answered anew. Calls under way go on. */
  reconnect(): void {
    this.channel.close();
    this.channel = this.connect();
  }

  close(): void {
    this.channel.close();
  }

  private tick(): void {
    this.seconds += TICK_SECONDS;
    if (!this.probe) {
      if ([...this.watchers].every(({ everySeconds }) => this.seconds < everySeconds)) return;
      [this.probe, this.seconds] = [this.connect(), 0];
    }
    // One that drains refuses connections, and is not frozen.
    if ([READY, TRANSIENT_FAILURE].includes(this.probe.getConnectivityState(true))) this.endProbe();
    else for (const { onSilence } of this.watchers) onSilence(this.seconds);
  }

  private endProbe(): void {
    this.probe?.close();
    [this.probe, this.seconds] = [undefined, 0];
  }
}
