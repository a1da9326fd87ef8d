import { InputError, ServiceError } from '@standplan/domain';
import { MAX_MESSAGE_BYTES } from '@standplan/service';
import { ClientError, Status } from 'nice-grpc';

const isTooLarge = ({ code, details }: ClientError) =>
  code === Status.RESOURCE_EXHAUSTED && /larger than|too large/i.test(details);

/** Whether the same call may well succeed in a moment, or on another replica. */
export function isPassing(error: unknown): boolean {
  if (!(error instanceof ClientError) || isTooLarge(error)) return false;
  // A server that goes away in mid-call shows as any of the first three, depending on the moment.
  const broken = error.code === Status.INTERNAL && /RST_STREAM|ECONNRESET/.test(error.details);
  return (
    broken || [Status.UNAVAILABLE, Status.CANCELLED, Status.RESOURCE_EXHAUSTED].includes(error.code)
  );
}

/** The one place where a failed call becomes an error. `peer` is like "gate service at HOST:PORT". */
export function failureOf(peer: string, error: unknown): unknown {
  if (error instanceof InputError)
    return new ServiceError(`The ${peer} sent an invalid answer: ${error.message}`);
  if (!(error instanceof ClientError)) return error;
  if (isTooLarge(error)) {
    return InputError.of(
      `A message is too large for the ${peer}; Standplan's own limit is ${MAX_MESSAGE_BYTES / 2 ** 20} MiB`,
      'Split the problem',
    );
  }
  switch (error.code) {
    case Status.INVALID_ARGUMENT:
      return InputError.of(error.details.replace(/\.$/, ''), '');
    case Status.ABORTED:
    case Status.FAILED_PRECONDITION:
      // The manager's word on one of its own two services.
      return new ServiceError(error.details, error.code === Status.FAILED_PRECONDITION);
    case Status.UNAUTHENTICATED:
      return new ServiceError(`The ${peer} refused the call: the token is missing or wrong.`, true);
    case Status.UNAVAILABLE: {
      const advice = /certificate|ssl|tls/i.test(error.details)
        ? 'The TLS handshake failed: check the certificates on both sides'
        : 'Check that it is running, its address and its TLS settings';
      return new ServiceError(`The ${peer} cannot be reached. ${advice}.`, true);
    }
    case Status.UNIMPLEMENTED:
      return new ServiceError(
        `The ${peer} does not offer this call. Check that the address is that of the right service.`,
      );
    default:
      return new ServiceError(`The ${peer} failed (${Status[error.code]}): ${error.details}`);
  }
}
