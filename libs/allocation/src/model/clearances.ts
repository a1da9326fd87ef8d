import {
  clearAt,
  excessOver,
  getOrCreate,
  setsOff,
  variesByStand,
  wingspanOf,
  type StandPeriod,
  type StandProblem,
} from '@standplan/domain';
import type { Model, SizeBlock } from './model';

/** How long each period keeps a stand from other aircraft. */
export function clearTimes(
  problem: StandProblem,
  periods: readonly StandPeriod[],
): Pick<Model, 'clearAt' | 'longerGaps'> {
  const { stands } = problem;
  const clears = periods.map((period) =>
    variesByStand(problem, 'minGapMinutes', period.stay)
      ? stands.map(({ name }) => clearAt(problem, period, name))
      : [clearAt(problem, period, '')],
  );
  let [least, most] = [Infinity, 0];
  periods.forEach(({ until, heldUntil, departs }, index) => {
    least = Math.min(least, Math.min(...clears[index], departs ? Infinity : heldUntil) - until);
    most = Math.max(most, Math.max(...clears[index]) - until);
  });
  const soonest = Int32Array.from(periods, ({ until }) => until + least);
  if (most <= least) return { clearAt: soonest };
  const width = stands.length + 1;
  const clearOn = new Int32Array(periods.length * width);
  clears.forEach((own, index) => {
    if (own.length === 1) clearOn.fill(own[0], index * width, (index + 1) * width);
    else clearOn.set(own, index * width);
  });
  return { clearAt: soonest, longerGaps: { clearOn, most: most - least } };
}

/** The limits between neighbours, over the kinds of aircraft that they can tell apart. */
export function sizeBlocksOf(
  { stands }: StandProblem,
  periods: readonly StandPeriod[],
): Pick<Model, 'aircraft' | 'sizeBlocks'> {
  const sizeBlocks = stands.map((): SizeBlock[] => []);
  if (!stands.some(({ sizeLimits }) => sizeLimits?.length))
    return { aircraft: new Int32Array(periods.length), sizeBlocks };
  const kinds = new Map<string, number>();
  const samples: StandPeriod['stay'][] = [];
  const aircraft = Int32Array.from(periods, ({ stay }) =>
    getOrCreate(
      kinds,
      `${stay.size} ${wingspanOf(stay)} ${stay.aircraftType}`,
      () => samples.push(stay) - 1,
    ),
  );
  stands.forEach(({ sizeLimits = [] }, own) => {
    for (const limit of sizeLimits) {
      const other = stands.findIndex(({ name }) => name === limit.stand);
      const limiting = Uint8Array.from(samples, (stay) => Number(setsOff(limit, stay)));
      const limited = Uint8Array.from(samples, (stay) => Number(!!excessOver(limit, stay)));
      sizeBlocks[own].push({ stand: other, own: limiting, other: limited });
      sizeBlocks[other].push({ stand: own, own: limited, other: limiting });
    }
  });
  return { aircraft, sizeBlocks };
}
