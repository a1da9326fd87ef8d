import { Random, type Leg } from '@standplan/domain';

/** A set of routes is a bit mask, so this may not exceed 31. */
const MAX_ALTERNATIVES = 20;
const SEARCHES = 24;
/** How much longer a leg looks for each time that it has been taken, at most. */
const PENALTY = 1.2;
const CHANGE_CHANCE = 0.15;

const lengthOf = (legs: readonly Leg[]) => legs.reduce((total, leg) => total + leg.length, 0);
const keyOf = (legs: readonly Leg[]) =>
  legs.reduce((key, leg) => (key * 31 + leg.id + 1) % 68_719_476_731, 0);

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
  const found = new Map([[keyOf(shortest), shortest]]);
  const stretched: number[] = [];
  let last = shortest;
  for (let searches = 0; searches < SEARCHES && found.size < MAX_ALTERNATIVES; searches++) {
    // The penalty changes along the way, or the same few detours would always come together.
    let penalty = 0;
    last.forEach(({ id }, step) => {
      if (step === 0 || random.next() < CHANGE_CHANCE) penalty = PENALTY * (0.01 + random.next());
      if (stretch[id] === 1) stretched.push(id);
      stretch[id] += penalty;
    });
    last = search(stretch) ?? last;
    found.set(keyOf(last), last);
  }
  for (const id of stretched) stretch[id] = 1;
  return [shortest, ...[...found.values()].slice(1).sort((a, b) => lengthOf(a) - lengthOf(b))];
}
