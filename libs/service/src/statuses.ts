import { InputError, ServiceError } from '@standplan/domain';
import { ClientError, ServerError, Status, type ServerMiddleware } from 'nice-grpc';

/** Statuses travel in a header, which has little room. */
const MAX_DETAILS = 2000;

/** The one place where a server's errors become statuses. */
export const errorsToStatuses: ServerMiddleware = async function* (call, context) {
  try {
    return yield* call.next(call.request, context);
  } catch (error) {
    if (context.signal.aborted) throw new ServerError(Status.CANCELLED, 'The call was cancelled.');
    if (error instanceof InputError)
      throw new ServerError(Status.INVALID_ARGUMENT, error.message.slice(0, MAX_DETAILS));
    if (error instanceof ServiceError)
      throw new ServerError(Status.ABORTED, error.message.slice(0, MAX_DETAILS));
    console.error(`${call.method.path} failed:`, error);
    throw new ServerError(Status.INTERNAL, "An internal error; see the service's log.");
  }
};

/** The one place where a failed call becomes an error. `peer` is like "gate service at HOST:PORT". */
export function errorOfCall(peer: string, error: unknown): unknown {
  if (error instanceof InputError)
    return new ServiceError(`The ${peer} sent an invalid answer: ${error.message}`);
  if (!(error instanceof ClientError)) return error;
  switch (error.code) {
    case Status.INVALID_ARGUMENT:
      return InputError.of(error.details.replace(/\.$/, ''), '');
    case Status.ABORTED:
      return new ServiceError(error.details);
    case Status.UNAVAILABLE:
      return new ServiceError(
        `The ${peer} cannot be reached. Check that it is running, and its address.`,
        true,
      );
    case Status.UNIMPLEMENTED:
      return new ServiceError(
        `The ${peer} does not offer this call. Check that the address is that of the right service.`,
      );
    default:
      return new ServiceError(`The ${peer} failed (${Status[error.code]}): ${error.details}`);
  }
}
