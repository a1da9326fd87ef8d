import { ChannelCredentials } from '@grpc/grpc-js';
import { ServiceError } from '@standplan/domain';
import { CLIENT_OPTIONS, errorOfCall } from '@standplan/service';
import {
  createChannel,
  createClient,
  type Channel,
  type Client,
  type CompatServiceDefinition,
} from 'nice-grpc';

/** A channel to one service, whose failures come out as `InputError` or `ServiceError`. */
export class Connection<Definition extends CompatServiceDefinition> {
  protected readonly stub: Client<Definition>;
  private readonly channel: Channel;
  private readonly peer: string;

  constructor(title: string, definition: Definition, address: string) {
    this.peer = `${title} at ${address}`;
    this.channel = createChannel(address, ChannelCredentials.createInsecure(), CLIENT_OPTIONS);
    this.stub = createClient(definition, this.channel);
  }

  close(): void {
    this.channel.close();
  }

  protected failure(error: unknown): unknown {
    return errorOfCall(this.peer, error);
  }

  protected endedEarly(): ServiceError {
    return new ServiceError(`The ${this.peer} ended its answer without a result.`);
  }
}
