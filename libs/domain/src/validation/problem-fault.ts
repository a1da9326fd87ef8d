import type { Fault } from '../support/errors';

/** A fault in a problem, tied to its subject so that a file reader can add the row. */
export interface ProblemFault extends Fault {
  readonly subject?: { readonly kind: 'stand' | 'stay'; readonly name: string };
}

export const standFault = (name: string, problem: string, cure: string): ProblemFault => ({
  subject: { kind: 'stand', name },
  problem,
  cure,
});

export const stayFault = (name: string, problem: string, cure: string): ProblemFault => ({
  subject: { kind: 'stay', name },
  problem,
  cure,
});
