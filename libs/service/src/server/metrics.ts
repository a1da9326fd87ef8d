import { prometheusServerMiddleware, registry as calls } from 'nice-grpc-prometheus';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { collectDefaultMetrics, Counter, Gauge, Registry } from 'prom-client';
import { parseAddress } from '../address';
import { listenFailure } from './listen-failure';

export interface GaugeSpec {
  readonly name: string;
  readonly help: string;
  /** One value, or a counter's values by their labels. */
  readonly read: () => number | (readonly [labels: Record<string, string>, value: number])[];
  /** Makes it a counter. */
  readonly labelNames?: readonly string[];
}

/** Serves `/metrics` for Prometheus, and `/healthz` for probes that cannot speak gRPC over TLS. */
export async function serveMetrics(
  listen: string,
  gauges: readonly GaugeSpec[],
  isServing: () => boolean,
) {
  const own = new Registry();
  collectDefaultMetrics({ register: own });
  for (const { name, help, read, labelNames } of gauges) {
    new (labelNames ? Counter : Gauge)({
      name: `standplan_${name}`,
      help,
      labelNames: labelNames ?? [],
      registers: [own],
      collect(this: Counter | Gauge) {
        const values = read();
        this.reset();
        if (typeof values === 'number') this.inc(values);
        else for (const [labels, value] of values) this.inc(labels, value);
      },
    });
  }
  const registry = Registry.merge([own, calls]);
  const server = createServer(({ url }, response) => {
    if (url === '/healthz') response.writeHead(isServing() ? 200 : 503).end();
    else if (url !== '/metrics') response.writeHead(404).end();
    else
      void registry
        .metrics()
        .then((text) =>
          response.writeHead(200, { 'content-type': registry.contentType }).end(text),
        );
  });
  const { host, port } = parseAddress(listen);
  await once(server.listen(port, host.replace(/[[\]]/g, '')), 'listening').catch(
    (error: unknown) => {
      throw listenFailure(listen, error);
    },
  );
  return {
    address: `${host}:${(server.address() as AddressInfo).port}`,
    middleware: prometheusServerMiddleware(),
    close: () => server.close().closeAllConnections(),
  };
}
