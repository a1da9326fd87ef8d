import { ServiceError, withTimeout } from '@standplan/domain';
import { parseReplicas, peerSecurity, RUN_ID_HEADER, type PeerSettings } from '@standplan/service';
import {
  createClient,
  Metadata,
  type CallOptions,
  type Client,
  type CompatServiceDefinition,
} from 'nice-grpc';
import pRetry from 'p-retry';
import { failureOf, NoAnswer, reasonToRetry } from './call-failure';
import type { Replica } from './replica';
import { Replicas } from './replicas';

const DEFAULT_RETRY_SECONDS = 10;
/** Time, not a count, ends the retries of a call that no replica takes. */
const BACKOFF = { forever: true, minTimeout: 50, maxTimeout: 500, randomize: true };
/**
 * A call is lost in mid-work at most once for each of these, since it may be what kills its servers. Each is how
 * long a replica may then be silent before the call goes to another. The last also holds where there is no other.
 */
const PATIENCE_SECONDS = [1.5, 8, 30];
const MOST_PATIENCE = Math.max(...PATIENCE_SECONDS);
/** A call that fails sooner was never taken up. */
const AT_WORK_MS = 1000;
/** gRPC's header for a deadline has room for eight digits. */
const LONGEST_DEADLINE_SECONDS = 99_999_999;

/** How long past its time limit a call may run, for work that has no plan to fall back on yet. */
const DEADLINE_SLACK_SECONDS = 30;

export const deadlineFor = (timeLimit = Infinity) => timeLimit + DEADLINE_SLACK_SECONDS;

export interface Call {
  readonly signal?: AbortSignal;
  readonly runId?: string;
  /** The deadline, in seconds from now. The server is told of it too. */
  readonly seconds?: number;
}

/** Calls the replicas of one service. Its failures come out as `InputError` or `ServiceError`. */
export class Connection<Definition extends CompatServiceDefinition> {
  private readonly replicas: Replicas;
  private readonly token?: string;

  constructor(
    private readonly title: string,
    private readonly definition: Definition,
    private readonly address: string,
    private readonly settings: PeerSettings,
  ) {
    const { credentials, token } = peerSecurity(address, settings);
    this.token = token;
    this.replicas = new Replicas(parseReplicas(address), credentials, settings.serverName);
  }

  close(): void {
    this.replicas.close();
  }

  /** `attempt` gives undefined if the answer ended without its result. */
  call<T>(
    call: Call,
    attempt: (stub: Client<Definition>, options: CallOptions) => Promise<T | undefined>,
  ): Promise<T> {
    const { seconds = Infinity } = call;
    const { retrySeconds = DEFAULT_RETRY_SECONDS, onRetry } = this.settings;
    const peer = `${this.title} at ${this.address}`;
    const deadline = Date.now() + 1000 * seconds;
    const told = new Set<string>();
    let [losses, retryUntil] = [0, NaN];
    let last = { address: this.address, began: 0, wasReady: false };
    const tryOnce = async (signal: AbortSignal) => {
      last = { address: this.address, began: Date.now(), wasReady: false };
      const replica = await this.replicas.next(MOST_PATIENCE, signal);
      last = { address: replica.address, began: Date.now(), wasReady: replica.isReady };
      return this.watching(replica, PATIENCE_SECONDS[losses], signal, (stop) =>
        attempt(createClient(this.definition, replica.channel), {
          signal: stop,
          metadata: this.metadata(call, deadline),
        }),
      );
    };
    const shouldRetry = (error: unknown) => {
      const { address, began, wasReady } = last;
      const reason = reasonToRetry(error, wasReady);
      const wasAtWork = wasReady && Date.now() - began > AT_WORK_MS;
      if (wasAtWork) losses++;
      if (wasAtWork || Number.isNaN(retryUntil)) retryUntil = Date.now() + 1000 * retrySeconds;
      if (!reason || losses >= PATIENCE_SECONDS.length || Date.now() >= retryUntil) return false;
      if (told.size < told.add(`${address} ${reason}`).size)
        onRetry?.({ service: this.title, address, reason, runId: call.runId });
      return true;
    };

    return withTimeout(seconds, call.signal, async ({ signal }) => {
      try {
        const result = await pRetry(() => tryOnce(signal), { ...BACKOFF, signal, shouldRetry });
        if (result !== undefined) return result;
      } catch (error) {
        if (signal.aborted && !call.signal?.aborted)
          throw new ServiceError(`The ${peer} gave no result by its deadline.`);
        throw failureOf(peer, error);
      }
      throw new ServiceError(`The ${peer} ended its answer without a result.`);
    });
  }

  /** Gives the work up if its replica falls silent. */
  private watching<T>(
    replica: Replica,
    patience: number,
    signal: AbortSignal,
    work: (signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    const mayMove = this.settings.retrySeconds !== 0 && this.replicas.count > 1;
    return withTimeout(Infinity, signal, async (stop) => {
      const unwatch = replica.watch({
        everySeconds: mayMove ? 1 : 10,
        onSilence: (seconds) => {
          if (mayMove && seconds >= patience && this.replicas.hasOtherThan(replica))
            stop.abort(new NoAnswer('passed over'));
          else if (seconds >= MOST_PATIENCE) stop.abort(new NoAnswer('frozen'));
        },
      });
      try {
        return await work(stop.signal);
      } catch (error) {
        if (!(stop.signal.reason instanceof NoAnswer)) throw error;
        replica.reconnect();
        throw stop.signal.reason;
      } finally {
        unwatch();
      }
    });
  }

  private metadata({ runId }: Call, deadline: number): Metadata {
    const metadata = Metadata();
    const seconds = Math.ceil((deadline - Date.now()) / 1000);
    if (runId) metadata.set(RUN_ID_HEADER, runId);
    if (this.token) metadata.set('authorization', `Bearer ${this.token}`);
    if (seconds <= LONGEST_DEADLINE_SECONDS)
      metadata.set('grpc-timeout', `${Math.max(1, seconds)}S`);
    return metadata;
  }
}
