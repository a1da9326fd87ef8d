import { InputError } from '@standplan/domain';
import { isIPv4 } from 'node:net';

export interface Address {
  readonly host: string;
  readonly port: number;
}

export function parseAddress(text: string): Address {
  const match = /^(\[[\da-f:.]+\]|[\w.-]+):(\d{1,5})$/i.exec(text);
  if (!match || Number(match[2]) > 65535)
    throw InputError.of(`"${text}" is not an address`, 'Write HOST:PORT, such as 127.0.0.1:50051');
  return { host: match[1], port: Number(match[2]) };
}

export const isLoopback = ({ host }: Address) =>
  /^(localhost|\[::1\])$/i.test(host) || (isIPv4(host) && host.startsWith('127.'));

/** One address, whose name may stand for many replicas, or several joined by commas. */
export const parseReplicas = (text: string) =>
  text.split(',').map((each) => parseAddress(each.trim()));

/** The replicas in gRPC's own naming. */
export function targetOf(text: string): string {
  const replicas = parseReplicas(text);
  if (replicas.length === 1) return `dns:${replicas[0].host}:${replicas[0].port}`;
  const hosts = replicas.map(({ host }) =>
    host.toLowerCase() === 'localhost' ? '127.0.0.1' : host,
  );
  const scheme = hosts.every((host) => isIPv4(host))
    ? 'ipv4'
    : hosts.every((host) => host.startsWith('['))
      ? 'ipv6'
      : undefined;
  if (!scheme)
    throw InputError.of(
      `"${text}" is not a list of IP addresses of one kind`,
      'List those, or give one name that resolves to all replicas',
    );
  return `${scheme}:${replicas.map(({ port }, index) => `${hosts[index]}:${port}`).join()}`;
}
