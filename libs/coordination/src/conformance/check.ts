import { InputError } from '@standplan/domain';

export interface Check<Subject> {
  readonly name: string;
  /** What the service gets wrong. */
  readonly run: (subject: Subject & { readonly signal: AbortSignal }) => Promise<string[]>;
}

/** More than gRPC takes by default, as the requests for a large airport are. */
export const LONG_ID = 'A'.repeat(5 * 2 ** 20);

/** For a call that must fail as bad input. */
export const refusal = (call: Promise<unknown>, fault: string): Promise<string[]> =>
  call.then(
    () => [fault],
    (error: unknown) => {
      if (error instanceof InputError) return [];
      throw error;
    },
  );
