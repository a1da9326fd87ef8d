import { logVerbosity, setLogVerbosity } from '@grpc/grpc-js';
import { createServer, type CompatServiceDefinition, type ServiceImplementation } from 'nice-grpc';
import { HealthDefinition, HealthServiceImpl, HealthState } from 'nice-grpc-server-health';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseAddress } from '../address';
import { SERVER_OPTIONS } from '../channel-options';
import { serverSecurity, type SecuritySettings } from '../security/server-security';
import type { Admission } from './admission';
import { CallLog, createLog, type LogLevel, type RunContext } from './call-log';
import { logHandshakes } from './handshake-log';
import { listenFailure } from './listen-failure';
import type { GaugeSpec } from './metrics';

export const DEFAULT_MAX_QUEUE = 32;

export interface ServerSettings extends SecuritySettings {
  /** HOST:PORT. Port 0 takes any that is free. Default: a free one on loopback. */
  readonly listen?: string;
  /** Where to serve metrics. Default: nowhere. */
  readonly metricsListen?: string;
  /** Default: errors only. */
  readonly logLevel?: LogLevel;
  /** How many calls may wait for their turn. */
  readonly maxQueue?: number;
  /** Off unless asked for, since it is slow to load. */
  readonly reflection?: boolean;
}

export interface RunningService {
  readonly address: string;
  /** Takes no more calls, gives those under way so long to end, and cancels the rest. */
  close(drainSeconds?: number): Promise<void>;
}

export interface ServiceParts<Definition extends CompatServiceDefinition> {
  readonly definition: Definition & { readonly fullName: string };
  readonly implementation: ServiceImplementation<Definition, RunContext>;
  /** A `FileDescriptorSet` in base64, for reflection. */
  readonly descriptors?: string;
  readonly admission?: Admission;
  readonly gauges?: readonly GaugeSpec[];
  /** Frees what the service holds. */
  readonly dispose?: () => Promise<void> | void;
}

const DRAIN_POLL_MS = 50;
/** For the last answers to leave. A health watch never ends by itself, so this cannot be waited out. */
const FLUSH_MS = 1000;

function gaugesOf({
  admission,
  gauges = [],
}: Pick<ServiceParts<never>, 'admission' | 'gauges'>): GaugeSpec[] {
  return [
    { name: 'calls_active', help: 'Calls being worked on.', read: () => admission?.active ?? 0 },
    {
      name: 'calls_queued',
      help: 'Calls waiting for their turn.',
      read: () => admission?.queued ?? 0,
    },
    ...gauges,
  ];
}

export async function startServer<Definition extends CompatServiceDefinition>(
  settings: ServerSettings,
  parts: ServiceParts<Definition>,
): Promise<RunningService> {
  const { listen = '127.0.0.1:0', logLevel, metricsListen, tlsCert } = settings;
  const { definition, descriptors } = parts;
  // The library would print each failure that is also reported to the caller.
  if (!process.env.GRPC_VERBOSITY) setLogVerbosity(logVerbosity.NONE);
  const log = createLog(definition.fullName, logLevel);
  const calls = new CallLog(log);
  const health = HealthState();
  const server = createServer(SERVER_OPTIONS);
  const setHealth = (status: 'healthy' | 'unhealthy') =>
    ['', definition.fullName].forEach((name) => health.setStatus(status, name));
  const closers: (() => void)[] = [];
  const stop = async () => {
    server.forceShutdown();
    for (const close of closers) close();
    await parts.dispose?.();
  };

  try {
    const { credentials, checkToken } = serverSecurity(listen, settings);
    const metrics = metricsListen
      ? await (
          await import('./metrics')
        ).serveMetrics(metricsListen, gaugesOf(parts), () => health.getStatus() === 'healthy')
      : undefined;
    if (metrics) closers.push(metrics.close);
    // Probes have no token, so health is the one thing that needs none.
    server.add(HealthDefinition, HealthServiceImpl(health));
    (metrics ? server.with(metrics.middleware) : server)
      .with(calls.middleware)
      .with(checkToken)
      .add<Definition>(definition, parts.implementation);
    if (settings.reflection && descriptors)
      (await import('./reflection')).addReflection(
        server,
        checkToken,
        descriptors,
        definition.fullName,
      );
    setHealth('healthy');
    const port = await server.listen(listen, credentials).catch((error: unknown) => {
      throw listenFailure(listen, error);
    });
    if (tlsCert) closers.push(logHandshakes(log, port, tlsCert));
    const address = `${parseAddress(listen).host}:${port}`;
    log.info({ address, metrics: metrics?.address }, 'listening');

    const drain = async (seconds: number) => {
      log.info({ calls: calls.underWay }, 'draining');
      setHealth('unhealthy');
      const closed = server.shutdown();
      for (const until = Date.now() + 1000 * seconds; calls.underWay > 0 && Date.now() < until;)
        await sleep(DRAIN_POLL_MS);
      await Promise.race([closed, sleep(FLUSH_MS, undefined, { ref: false })]);
    };
    const close = async (drainSeconds = 0) => {
      if (drainSeconds > 0) await drain(drainSeconds);
      await stop();
      log.info('stopped');
    };
    return { address, close };
  } catch (error) {
    await stop();
    throw error;
  }
}
