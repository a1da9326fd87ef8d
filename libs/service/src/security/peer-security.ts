import { ChannelCredentials } from '@grpc/grpc-js';
import { InputError } from '@standplan/domain';
import { isLoopback, parseReplicas } from '../address';
import { readCertificates, readKeyPair, readToken } from './pem-files';

/** A call has failed, and is about to be made again. */
export interface Retry {
  /** Such as "gate service". */
  readonly service: string;
  /** The replica that failed it. */
  readonly address: string;
  readonly reason: 'unreachable' | 'busy' | 'lost' | 'silent';
  readonly runId?: string;
}

/** How to call another service. Certificates and keys are paths of PEM files. */
export interface PeerSettings {
  /** Use TLS with the system's authorities. Any of the next three implies TLS. */
  readonly tls?: boolean;
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
  /** The name that the server's certificate has, if not that of its address. */
  readonly serverName?: string;
  readonly token?: string;
  readonly tokenFile?: string;
  /** Send the token beyond loopback even without TLS. */
  readonly allowInsecure?: boolean;
  /** How long to keep trying a service that is unreachable or busy. Default 10. */
  readonly retrySeconds?: number;
  /** Told once for each call, replica and reason. */
  readonly onRetry?: (retry: Retry) => void;
}

export function peerSecurity(
  address: string,
  settings: PeerSettings,
): { credentials: ChannelCredentials; token?: string } {
  const pair = readKeyPair(settings.cert, settings.key);
  const token = readToken(settings.tokenFile, settings.token);
  if (settings.tls || settings.ca || pair) {
    return {
      credentials: ChannelCredentials.createSsl(
        settings.ca ? readCertificates(settings.ca) : null,
        pair?.key,
        pair?.cert,
      ),
      token,
    };
  }
  if (token && !parseReplicas(address).every(isLoopback) && !settings.allowInsecure) {
    throw InputError.of(
      `The token would go to ${address} unencrypted`,
      'Add --peer-tls or --peer-ca, or pass --allow-insecure',
    );
  }
  return { credentials: ChannelCredentials.createInsecure(), token };
}
