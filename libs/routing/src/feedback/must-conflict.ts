import type { Clashes } from '../conflicts/conflict-table';

/** One way for a movement to go: a stand, with a bit for each of the routes that are still open. */
export interface Option {
  readonly stand: number;
  readonly routes: number;
}

/** The avoidable conflicts between two movements on given stands. */
export type ClashLookup = (
  first: number,
  firstStand: number,
  second: number,
  secondStand: number,
) => Clashes | undefined;

const MAX_STEPS = 20_000;

/**
 * Whether it is certain that the movements conflict, whichever of their options they take.
 * Backtracking with forward checking; a search that grows too long proves nothing.
 */
export function mustConflict(
  options: ReadonlyMap<number, readonly Option[]>,
  clashesOf: ClashLookup,
): boolean {
  let steps = 0;
  const breadth = (own: readonly Option[]) =>
    own.reduce((total, { routes }) => total + bitCount(routes), 0);

  const canPass = (open: readonly (readonly [number, readonly Option[]])[]): boolean => {
    if (open.length <= 1 || ++steps > MAX_STEPS) return true;
    const [[movement, own], ...rest] = open.toSorted((a, b) => breadth(a[1]) - breadth(b[1]));
    for (const { stand, routes } of own) {
      const clashes = rest.map(([other, theirs]) =>
        theirs.map((option) => clashesOf(movement, stand, other, option.stand)),
      );
      const tried: number[] = [];
      for (let route = 0; routes >> route !== 0; route++) {
        if (!((routes >> route) & 1)) continue;
        // A route that rules out all that a failed one did fails too.
        const coveredBy = (failed: number) =>
          rest.every(([, theirs], i) =>
            theirs.every((option, k) => {
              const rows = clashes[i][k];
              return !rows || (rows[failed] & ~rows[route] & option.routes) === 0;
            }),
          );
        if (tried.some(coveredBy)) continue;
        tried.push(route);
        const left = rest.map(
          ([other, theirs], i) => [other, without(theirs, clashes[i], route)] as const,
        );
        if (left.every(([, theirs]) => theirs.length > 0) && canPass(left)) return true;
      }
    }
    return false;
  };
  return !canPass([...options]);
}

function without(
  options: readonly Option[],
  clashes: readonly (Clashes | undefined)[],
  route: number,
): Option[] {
  const left: Option[] = [];
  options.forEach((option, index) => {
    const routes = option.routes & ~(clashes[index]?.[route] ?? 0);
    if (routes !== 0)
      left.push(routes === option.routes ? option : { stand: option.stand, routes });
  });
  return left;
}

function bitCount(bits: number): number {
  let count = 0;
  for (; bits !== 0; bits &= bits - 1) count++;
  return count;
}
