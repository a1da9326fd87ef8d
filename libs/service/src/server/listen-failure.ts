import { ServiceError } from '@standplan/domain';

export function listenFailure(address: string, error: unknown): ServiceError {
  const reason = /\bE[A-Z]{4,}\b/.exec(String(error))?.[0] ?? 'no such address';
  return new ServiceError(
    `Cannot listen on ${address} (${reason}). Choose another address or port.`,
  );
}
