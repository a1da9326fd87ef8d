import { Channel } from '@grpc/grpc-js';
import { ServiceError, withTimeout } from '@standplan/domain';
import {
  CLIENT_OPTIONS,
  peerSecurity,
  RUN_ID_HEADER,
  targetOf,
  type PeerSettings,
} from '@standplan/service';
import {
  createClient,
  Metadata,
  type CallOptions,
  type Client,
  type CompatServiceDefinition,
} from 'nice-grpc';
import pRetry from 'p-retry';
import { failureOf, isPassing } from './call-failure';
import { RenewedChannel } from './renewed-channel';

const DEFAULT_RETRY_SECONDS = 10;
/** Time, not a count, ends the retries. */
const BACKOFF = { forever: true, minTimeout: 50, maxTimeout: 500, randomize: true };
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
  /** Whether the call may be made again as things stand. Default: always, as services keep no state. */
  readonly mayRetry?: () => boolean;
}

/** A channel to the replicas of one service. Its failures come out as `InputError` or `ServiceError`. */
export class Connection<Definition extends CompatServiceDefinition> {
  private readonly channel: RenewedChannel;
  private readonly peer: string;
  private readonly token?: string;
  private readonly retryMs: number;

  constructor(
    title: string,
    private readonly definition: Definition,
    address: string,
    settings: PeerSettings,
  ) {
    const { credentials, token } = peerSecurity(address, settings);
    const { serverName, retrySeconds = DEFAULT_RETRY_SECONDS } = settings;
    const naming = serverName
      ? { 'grpc.ssl_target_name_override': serverName, 'grpc.default_authority': serverName }
      : {};
    this.peer = `${title} at ${address}`;
    this.token = token;
    this.retryMs = 1000 * retrySeconds;
    this.channel = new RenewedChannel(
      () => new Channel(targetOf(address), credentials, { ...CLIENT_OPTIONS, ...naming }),
    );
  }

  close(): void {
    this.channel.close();
  }

  /** `attempt` gives undefined if the answer ended without its result. */
  call<T>(
    call: Call,
    attempt: (stub: Client<Definition>, options: CallOptions) => Promise<T | undefined>,
  ): Promise<T> {
    const { seconds = Infinity, mayRetry = () => true } = call;
    const deadline = Date.now() + 1000 * seconds;
    let failingSince: number | undefined;
    const tryOnce = async (signal: AbortSignal) => {
      const began = Date.now();
      try {
        const options = { signal, metadata: this.metadata(call, deadline) };
        return await this.channel.use((channel) =>
          attempt(createClient(this.definition, channel), options),
        );
      } catch (error) {
        // A call that ran for longer than the retries may take has met a new outage.
        if (Date.now() - began > this.retryMs) failingSince = undefined;
        failingSince ??= Date.now();
        throw error;
      }
    };
    const shouldRetry = (error: unknown) =>
      isPassing(error) && mayRetry() && Date.now() - (failingSince ?? 0) < this.retryMs;

    return withTimeout(seconds, call.signal, async ({ signal }) => {
      try {
        const result = await pRetry(() => tryOnce(signal), { ...BACKOFF, signal, shouldRetry });
        if (result !== undefined) return result;
      } catch (error) {
        if (signal.aborted && !call.signal?.aborted)
          throw new ServiceError(`The ${this.peer} gave no result by its deadline.`);
        throw failureOf(this.peer, error);
      }
      throw new ServiceError(`The ${this.peer} ended its answer without a result.`);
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
