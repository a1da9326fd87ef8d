import { InputError, RefusedRequest, ServiceError } from '@standplan/domain';
import type { Retry } from '@standplan/service';
import { ClientError, Status } from 'nice-grpc';

/** A call that got no status. One that is `passed over` has another replica to go to. */
export class NoAnswer extends Error {
  constructor(readonly why: 'unknown name' | 'frozen' | 'passed over') {
    super(why);
  }
}

const isTooLarge = ({ code, details }: ClientError) =>
  code === Status.RESOURCE_EXHAUSTED && /larger than|too large/i.test(details);

/** Why the same call may well succeed in a moment, or on another replica. Undefined if it will not. */
export function reasonToRetry(error: unknown, wasReady: boolean): Retry['reason'] | undefined {
  if (error instanceof NoAnswer)
    return ({ 'unknown name': 'unreachable', 'passed over': 'silent', frozen: undefined } as const)[
      error.why
    ];
  if (!(error instanceof ClientError) || isTooLarge(error)) return undefined;
  if (error.code === Status.RESOURCE_EXHAUSTED) return 'busy';
  // A server that goes away in mid-call shows as any of these three, depending on the moment.
  const broken = error.code === Status.INTERNAL && /RST_STREAM|ECONNRESET/.test(error.details);
  if (!broken && ![Status.UNAVAILABLE, Status.CANCELLED].includes(error.code)) return undefined;
  return wasReady ? 'lost' : 'unreachable';
}

/** By what OpenSSL, Node or gRPC say of it. The first that matches holds. */
const TLS_FAULTS: readonly [RegExp, string][] = [
  [
    /alert (certificate required|handshake failure)/,
    'it wants a client certificate. Give --peer-cert and --peer-key',
  ],
  [/alert /, "it refuses this client's certificate. Its log says why"],
  [/has expired|HAS_EXPIRED/, 'its certificate has expired. Renew it'],
  [/not yet valid|NOT_YET_VALID/, 'its certificate is not valid yet. Check both clocks'],
  [
    /does not match|ALTNAME/,
    'its certificate is for another name. Call it by that name, or give --peer-server-name',
  ],
  [
    /unable to (verify|get)|self.signed|UNABLE_TO|signature failure/i,
    'its certificate is from an authority that is not trusted. Give that one as --peer-ca',
  ],
  [
    /wrong version number|packet length too long/,
    'it does not speak TLS. Start it with --tls-cert, or call it without',
  ],
];

function whyUnreachable(details: string): string {
  const fault = TLS_FAULTS.find(([pattern]) => pattern.test(details))?.[1];
  if (fault) return `The TLS handshake failed: ${fault}`;
  return /ECONNREFUSED|EHOSTUNREACH|ENETUNREACH|ETIMEDOUT/.test(details)
    ? 'Check that it is running, and its address'
    : "It closed the connection. It may have stopped, want TLS, or refuse this client's certificate: see its log";
}

/** The one place where a failed call becomes an error. `peer` is like "gate service at HOST:PORT". */
export function failureOf(peer: string, error: unknown): unknown {
  const unreachable = (why: string) =>
    new ServiceError(`The ${peer} cannot be reached. ${why}.`, true);
  if (error instanceof InputError)
    return new ServiceError(`The ${peer} sent an invalid answer: ${error.message}`);
  if (error instanceof NoAnswer)
    return unreachable(
      error.why === 'unknown name' ? 'Its name does not resolve' : 'It has stopped answering',
    );
  if (!(error instanceof ClientError)) return error;
  if (isTooLarge(error)) {
    return new RefusedRequest(peer, {
      problem: `A message is too large for the ${peer} (${error.details})`,
      cure: 'Split the problem',
    });
  }
  switch (error.code) {
    case Status.INVALID_ARGUMENT:
      return new RefusedRequest(peer, { problem: error.details.replace(/\.$/, ''), cure: '' });
    case Status.ABORTED:
    case Status.FAILED_PRECONDITION:
      // A manager's word is on one of its own two services, and names it.
      return peer.startsWith('manager')
        ? new ServiceError(error.details, error.code === Status.FAILED_PRECONDITION)
        : new ServiceError(`The ${peer} failed. ${error.details}`);
    case Status.UNAUTHENTICATED:
      return new ServiceError(`The ${peer} refused the call: the token is missing or wrong.`, true);
    case Status.UNAVAILABLE:
      return unreachable(whyUnreachable(error.details));
    case Status.UNIMPLEMENTED:
      return new ServiceError(
        `The ${peer} does not offer this call. Check that the address is that of the right service.`,
      );
    default:
      return new ServiceError(`The ${peer} failed (${Status[error.code]}): ${error.details}`);
  }
}
