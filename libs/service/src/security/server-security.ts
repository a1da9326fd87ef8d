import { ServerCredentials } from '@grpc/grpc-js';
import { InputError } from '@standplan/domain';
import { ServerError, Status, type ServerMiddleware } from 'nice-grpc';
import { createHash, timingSafeEqual } from 'node:crypto';
import { isLoopback, parseAddress } from '../address';
import { readCertificates, readKeyPair, readToken } from './pem-files';

export interface SecuritySettings {
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  /** Clients must then show a certificate that it has signed. */
  readonly tlsClientCa?: string;
  /** Clients must then send it as a bearer token. */
  readonly token?: string;
  readonly tokenFile?: string;
  /** Needed to listen beyond loopback without both TLS and a check on who calls. */
  readonly allowInsecure?: boolean;
}

/** Hashes are of one length, which a comparison in constant time needs. */
const digest = (text: string) => createHash('sha256').update(text).digest();

function tokenCheck(token: string | undefined): ServerMiddleware {
  const expected = token === undefined ? undefined : digest(token);
  return async function* (call, context) {
    const given = /^bearer (.*)$/i.exec(context.metadata.get('authorization') ?? '')?.[1] ?? '';
    if (expected && !timingSafeEqual(digest(given), expected))
      throw new ServerError(Status.UNAUTHENTICATED, 'The token is missing or wrong.');
    return yield* call.next(call.request, context);
  };
}

/** Reads the keys and the token. Throws if they would leave an address open to other machines unprotected. */
export function secretsFor(listen: string, settings: SecuritySettings) {
  const pair = readKeyPair(settings.tlsCert, settings.tlsKey);
  const clientCa = settings.tlsClientCa ? readCertificates(settings.tlsClientCa) : null;
  const token = readToken(settings.tokenFile, settings.token);
  if (clientCa && !pair)
    throw InputError.of(
      'Client certificates can be checked only over TLS',
      'Add --tls-cert and --tls-key',
    );
  if (
    !isLoopback(parseAddress(listen)) &&
    !(pair && (clientCa ?? token)) &&
    !settings.allowInsecure
  ) {
    throw InputError.of(
      `${listen} is open to other machines, and calls would not be both encrypted and authenticated`,
      'Give --tls-cert and --tls-key with --token-file or --tls-client-ca, or pass --allow-insecure',
    );
  }
  return { pair, clientCa, token };
}

export function serverSecurity(
  listen: string,
  settings: SecuritySettings,
): { credentials: ServerCredentials; checkToken: ServerMiddleware } {
  const { pair, clientCa, token } = secretsFor(listen, settings);
  const credentials = pair
    ? ServerCredentials.createSsl(
        clientCa,
        [{ cert_chain: pair.cert, private_key: pair.key }],
        clientCa !== null,
      )
    : ServerCredentials.createInsecure();
  return { credentials, checkToken: tokenCheck(token) };
}
