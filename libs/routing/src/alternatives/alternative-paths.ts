import { Random, type Leg } from '@standplan/domain';

/** A set of routes is a bit mask, so this may not exceed 31. */
const MAX_ALTERNATIVES = 20;
const SEARCHES = 24;
/** How much longer a leg looks for each time that it has been taken, at most. */
const PENALTY = 1.2;
const CHANGE_CHANCE = 0.15;

interface Found {
  readonly legs: readonly Leg[];
  readonly length: number;
  /** Tells paths of equal length apart. */
  readonly hash: number;
}

function measured(legs: readonly Leg[]): Found {
  let length = 0;
  let hash = 0;
  for (let step = 0; step < legs.length; step++) {
    length += legs[step].length;
    hash = (Math.imul(hash, 1_000_003) + legs[step].id) | 0;
  }
  return { legs, length, hash };
}

/**
 * The shortest path and others, shortest first. Each search makes the legs that it took look
 * longer to the next, which pushes that one onto other taxiways.
 */
export function alternativePaths(
  shortest: readonly Leg[],
  stretch: Float64Array,
  search: (stretch: Float64Array) => readonly Leg[] | undefined,
): (readonly Leg[])[] {
  const random = new Random(1);
  const found = [measured(shortest)];
  let last = shortest;
  for (let searches = 0; searches < SEARCHES && found.length < MAX_ALTERNATIVES; searches++) {
    // The penalty changes along the way, or the same few detours would always come together.
    let penalty = 0;
    for (let step = 0; step < last.length; step++) {
      if (step === 0 || random.next() < CHANGE_CHANCE) penalty = PENALTY * (0.01 + random.next());
      stretch[last[step].id] += penalty;
    }
    const path = measured((last = search(stretch) ?? last));
    if (!found.some(({ length, hash }) => length === path.length && hash === path.hash))
      found.push(path);
  }
  stretch.fill(1);
  return [
    shortest,
    ...found
      .slice(1)
      .sort((a, b) => a.length - b.length)
      .map(({ legs }) => legs),
  ];
}
