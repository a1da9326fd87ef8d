import { X509Certificate } from 'node:crypto';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { Server, Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { Logger } from 'pino';
import { readCertificates } from '../security/pem-files';

/** A caller that is refused tries again many times a second. */
const QUIET_MS = 60_000;

/**
 * Logs why TLS handshakes on a port fail, until the function that it gives is called. gRPC keeps its
 * listener to itself, so that is found through the first socket that it accepts.
 */
export function logHandshakes(log: Logger, port: number, certFile: string): () => void {
  const { validTo } = new X509Certificate(readCertificates(certFile));
  const saidAt = new Map<string, number>();
  const warn = (reason: string, from?: string) => {
    if (Date.now() - (saidAt.get(reason) ?? 0) < QUIET_MS) return;
    saidAt.set(reason, Date.now());
    log.warn({ reason, from }, 'TLS handshake failed');
  };
  const warnIfExpired = () => {
    if (Date.parse(validTo) < Date.now()) warn(`this service's certificate expired on ${validTo}`);
  };
  const onFailure = (error: NodeJS.ErrnoException, socket: TLSSocket) => {
    const refused = socket.authorizationError as unknown as string | null;
    const reason = refused
      ? `the caller's certificate is refused (${refused})`
      : error.code === 'ECONNRESET'
        ? "the caller hung up, as one does that refuses this service's certificate"
        : (error.code ?? error.message);
    warn(reason, socket.remoteAddress);
  };
  const listeners = new WeakSet<Server>();
  const onSocket = (message: unknown) => {
    const { socket } = message as { socket: Socket & { server: Server } };
    if (socket.localPort !== port) return;
    warnIfExpired();
    if (!listeners.has(socket.server)) listeners.add(socket.server.on('tlsClientError', onFailure));
  };
  warnIfExpired();
  subscribe('net.server.socket', onSocket);
  return () => unsubscribe('net.server.socket', onSocket);
}
