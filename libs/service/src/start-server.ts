import { setLogVerbosity, logVerbosity } from '@grpc/grpc-js';
import { InputError, ServiceError } from '@standplan/domain';
import { createServer, type Server } from 'nice-grpc';
import { isLoopback, parseAddress } from './address';
import { SERVER_OPTIONS } from './channel-options';
import { errorsToStatuses } from './statuses';

export interface ServerSettings {
  /** HOST:PORT. Port 0 takes any that is free. Default: a free one on loopback. */
  readonly listen?: string;
  /** Needed to listen beyond loopback, since anyone who can connect can use the service. */
  readonly allowInsecure?: boolean;
}

export interface RunningService {
  readonly address: string;
  /** Ends the calls under way. */
  close(): Promise<void>;
}

export interface ServiceParts {
  readonly register: (server: Server) => void;
  /** Frees what the service holds. */
  readonly dispose?: () => Promise<void> | void;
}

export async function startServer(
  settings: ServerSettings,
  { register, dispose }: ServiceParts,
): Promise<RunningService> {
  const { listen = '127.0.0.1:0', allowInsecure = false } = settings;
  // The library would print each failure that is also reported to the caller.
  if (!process.env.GRPC_VERBOSITY) setLogVerbosity(logVerbosity.NONE);
  const server = createServer(SERVER_OPTIONS).use(errorsToStatuses);
  try {
    const address = parseAddress(listen);
    if (!isLoopback(address) && !allowInsecure) {
      throw InputError.of(
        `${listen} is open to other machines, and calls are not authenticated`,
        'Listen on 127.0.0.1, or pass --allow-insecure',
      );
    }
    register(server);
    const port = await server.listen(listen).catch((error: unknown) => {
      const reason = /\bE[A-Z]{4,}\b/.exec(String(error))?.[0] ?? 'no such address';
      throw new ServiceError(
        `Cannot listen on ${listen} (${reason}). Choose another address or port.`,
      );
    });
    return {
      address: `${address.host}:${port}`,
      close: async () => {
        server.forceShutdown();
        await dispose?.();
      },
    };
  } catch (error) {
    await dispose?.();
    throw error;
  }
}
