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

/** Addresses joined by commas. A name may stand for many replicas. */
export const parseReplicas = (text: string) =>
  text.split(',').map((each) => parseAddress(each.trim()));
