import type { Stand, TaxiProblem } from '@standplan/domain';

/** Seeds grow with the square of a movement's stands. Past this many, feedback alone ends sooner. */
const MAX_STANDS = 64;

/**
 * The part of a problem that is seeded. Remote stands are left out, as they are many and few stays
 * get one. Feedback still learns of every conflict that a plan has.
 */
export function worthSeeding(problem: TaxiProblem, stands: readonly Stand[]): TaxiProblem {
  const remote = new Set(stands.filter(({ kind }) => kind === 'remote').map(({ name }) => name));
  const movements = problem.movements
    .map((movement) => {
      const contact = movement.stands.filter((name) => !remote.has(name));
      return contact.length > 0 ? { ...movement, stands: contact } : movement;
    })
    .filter((movement) => movement.stands.length <= MAX_STANDS);
  return { ...problem, movements };
}
