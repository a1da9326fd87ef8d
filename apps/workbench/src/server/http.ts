import { InputError, ServiceError } from '@standplan/domain';
import { getRequestListener } from '@hono/node-server';
import type { ErrorHandler, Hono, MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { createServer as createSecureServer, type ServerOptions } from 'node:https';
import type { AddressInfo } from 'node:net';
import type { Refusal } from '../protocol';
import { messagesOf } from './failures';

export const limitedBody = (
  megabytes: number,
  cure: string,
): [MiddlewareHandler, MiddlewareHandler] => [
  // To measure a body of no stated length, the limit copies the request, which it can do only with Node's own kind.
  ({ req }, next) => {
    const { url, method, headers, body } = req.raw;
    if (method === 'POST' && !headers.has('content-length'))
      req.raw = new Request(url, { method, headers, body, duplex: 'half' } as RequestInit);
    return next();
  },
  bodyLimit({
    maxSize: megabytes * 2 ** 20,
    onError: () => {
      throw InputError.of(`That is over ${megabytes} MB`, cure);
    },
  }),
];

export const refusing: ErrorHandler = (error, context) => {
  const refusal: Refusal = { messages: messagesOf(error) };
  return context.json(refusal, error instanceof InputError ? 400 : 500);
};

export interface Listening {
  readonly host: string;
  /** The first of them that is free is taken. 0 is any. */
  readonly ports: readonly number[];
  /** The flag that chooses another. */
  readonly flag: string;
  readonly tls?: ServerOptions;
}

export async function serve(app: Pick<Hono, 'fetch'>, { host, ports, flag, tls }: Listening) {
  // The services share this process, and should find its Request and Response as Node made them.
  const answer = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  const listener: RequestListener = (request, response) => void answer(request, response);
  const server = tls ? createSecureServer(tls, listener) : createServer(listener);
  for (const port of ports) {
    try {
      await once(server.listen(port, host.replace(/^\[|\]$/g, '')), 'listening');
      break;
    } catch (error) {
      if (port !== ports.at(-1)) continue;
      const { code = String(error) } = error as NodeJS.ErrnoException;
      throw new ServiceError(`Cannot listen on ${host}:${port} (${code}). Choose another ${flag}.`);
    }
  }
  return {
    origin: `${tls ? 'https' : 'http'}://${host}:${(server.address() as AddressInfo).port}`,
    async close(): Promise<void> {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
