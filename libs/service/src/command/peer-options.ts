import type { Option } from 'commander';
import type { PeerSettings } from '../security/peer-security';
import { setting, wholeNumberFrom } from './options';

export interface PeerFlags {
  readonly peerTls?: boolean;
  readonly peerCa?: string;
  readonly peerCert?: string;
  readonly peerKey?: string;
  readonly peerServerName?: string;
  readonly peerTokenFile?: string;
  readonly gateTokenFile?: string;
  readonly routingTokenFile?: string;
  readonly retrySeconds?: number;
  readonly allowInsecure?: boolean;
}

export const allowInsecureOption = () =>
  setting('--allow-insecure', 'go beyond loopback without both TLS and authentication');

export const peerOptions = (): Option[] => [
  setting('--peer-tls', "call services over TLS, trusting the system's authorities"),
  setting('--peer-ca <file>', 'call services over TLS, trusting this authority'),
  setting('--peer-cert <file>', 'the certificate to show them'),
  setting('--peer-key <file>', 'its private key'),
  setting(
    '--peer-server-name <name>',
    'the name in their certificates, if not that of their address',
  ),
  setting('--peer-token-file <file>', 'the token to send them; or set STANDPLAN_PEER_TOKEN'),
  setting('--gate-token-file <file>', "the gate service's token, if it has its own"),
  setting('--routing-token-file <file>', "the routing service's token, if it has its own"),
  setting(
    '--retry-seconds <n>',
    'how long to keep trying one that is unreachable or busy (default: 10)',
  ).argParser(wholeNumberFrom(0, 86_400)),
];

export function peerSettingsOf(
  flags: PeerFlags,
  service: 'gate' | 'routing' | 'manager',
): PeerSettings {
  return {
    tls: flags.peerTls,
    ca: flags.peerCa,
    cert: flags.peerCert,
    key: flags.peerKey,
    serverName: flags.peerServerName,
    token: process.env.STANDPLAN_PEER_TOKEN,
    tokenFile:
      (service === 'manager' ? undefined : flags[`${service}TokenFile`]) ?? flags.peerTokenFile,
    allowInsecure: flags.allowInsecure,
    retrySeconds: flags.retrySeconds,
  };
}
