import { ServerError, Status, type ServerMiddleware } from 'nice-grpc';
import { InputError, ServiceError } from '@standplan/domain';
import { randomUUID } from 'node:crypto';
import { pino, type Logger } from 'pino';
import { RUN_ID_HEADER } from '../channel-options';

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/** One JSON object a line, on standard error. */
export const createLog = (service: string, level: LogLevel = 'error'): Logger =>
  pino(
    {
      level,
      base: { service, pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    process.stderr,
  );

export interface RunContext {
  readonly runId: string;
}

/** Statuses travel in a header, which has little room. */
const MAX_DETAILS = 1000;

/** The one place where a server's errors become statuses. Of an unforeseen one, the caller learns nothing. */
function statusOf(error: unknown, signal: AbortSignal, runId: string): ServerError {
  if (error instanceof ServerError) return error;
  if (signal.aborted) return new ServerError(Status.CANCELLED, 'The call was cancelled.');
  if (error instanceof InputError)
    return new ServerError(Status.INVALID_ARGUMENT, error.message.slice(0, MAX_DETAILS));
  if (error instanceof ServiceError)
    return new ServerError(
      error.unreachable ? Status.FAILED_PRECONDITION : Status.ABORTED,
      error.message.slice(0, MAX_DETAILS),
    );
  return new ServerError(
    Status.INTERNAL,
    `An internal error; see the service's log for run ${runId}.`,
  );
}

/** Logs each call under its run's id, and counts those under way. */
export class CallLog {
  underWay = 0;
  readonly middleware: ServerMiddleware<RunContext>;

  constructor(logger: Logger) {
    const count = (change: number) => (this.underWay += change);
    this.middleware = async function* (call, context) {
      const runId =
        /^[\w.-]{1,64}$/.exec(context.metadata.get(RUN_ID_HEADER) ?? '')?.[0] ?? randomUUID();
      const log = logger.child({ runId, method: call.method.path });
      const began = Date.now();
      // A stream that its caller leaves ends with neither a result nor an error.
      let status = Status.CANCELLED;
      count(1);
      log.info('call started');
      try {
        const response = yield* call.next(call.request, { ...context, runId });
        status = context.signal.aborted ? Status.CANCELLED : Status.OK;
        return response;
      } catch (error) {
        const refusal = statusOf(error, context.signal, runId);
        status = refusal.code;
        if (status === Status.INTERNAL) log.error({ err: error }, 'call failed');
        else if (status !== Status.CANCELLED) log.warn({ reason: refusal.details }, 'call refused');
        throw refusal;
      } finally {
        count(-1);
        log.info({ status: Status[status], ms: Date.now() - began }, 'call ended');
      }
    };
  }
}
