import { blockingStands, groupBy, sum, type Period, type Stand } from '@standplan/domain';
import type { Bar } from './bar';
import type { Board } from './board';
import { naturally, terminalName } from './words';

/** A value from an instant until the next step. */
export interface Step {
  readonly at: number;
  readonly value: number;
}

/** How many of the periods hold at each time. */
export function countOverTime(periods: readonly Record<keyof Period, number>[]): Step[] {
  const changes = periods.flatMap(({ from, until }) => [
    { at: from, by: 1 },
    { at: until, by: -1 },
  ]);
  let value = 0;
  const steps = [...groupBy(changes, ({ at }) => at)]
    .sort(([a], [b]) => a - b)
    .map(([at, here]) => ({ at, value: (value += sum(here.map(({ by }) => by))) }));
  return [{ at: -Infinity, value: 0 }, ...steps];
}

export const valueAt = (steps: readonly Step[], instant: number) =>
  steps.findLast(({ at }) => at <= instant)?.value ?? 0;

/** The steps of a period, the first of them at its start. */
export const within = (steps: readonly Step[], { from, until }: Period): Step[] => [
  { at: from, value: valueAt(steps, from) },
  ...steps.filter(({ at }) => at > from && at < until),
];

export const peakOf = (steps: readonly Step[], period: Period) =>
  within(steps, period).reduce((peak, step) => (step.value > peak.value ? step : peak));

/**
 * How many of the stands can be in use at once. Taking the stand that blocks the fewest, again and
 * again, is exact unless stands block each other in a ring, and then may count too few.
 */
export function usableAtOnce(stands: readonly Stand[]): number {
  const left = blockingStands(stands);
  let usable = 0;
  for (; left.size > 0; usable++) {
    const [name, blocked] = [...left].reduce((a, b) => (b[1].size < a[1].size ? b : a));
    for (const gone of [name, ...blocked]) {
      for (const other of left.get(gone) ?? []) left.get(other)?.delete(gone);
      left.delete(gone);
    }
  }
  return usable;
}

function capacityOf(stands: readonly Stand[]): Step[] {
  const ends = stands.flatMap(({ closures = [] }) =>
    closures.flatMap(({ from, until }) => [from, until]),
  );
  return [...new Set([-Infinity, ...ends])]
    .sort((a, b) => a - b)
    .map((at) => ({
      at,
      value: usableAtOnce(
        stands.filter(
          ({ closures }) =>
            !closures?.some(
              ({ from, until, arrivalsOnly }) => !arrivalsOnly && from <= at && at < until,
            ),
        ),
      ),
    }));
}

/** Aircraft on the ground, in layers of which each includes the one before, and the stands for them. */
export interface Demand {
  readonly title: string;
  readonly onContact: readonly Step[];
  readonly onAnyStand: readonly Step[];
  readonly onGround: readonly Step[];
  readonly contactStands: readonly Step[];
  /** Absent without remote stands. */
  readonly allStands?: readonly Step[];
}

function demandOn(title: string, bars: readonly Bar[], stands: readonly Stand[]): Demand {
  const counted = (counts: (bar: Bar) => unknown) =>
    countOverTime(bars.filter(counts).map(({ period }) => period));
  const contact = stands.filter(({ kind }) => kind === 'contact');
  return {
    title,
    onContact: counted(({ stand }) => stand?.kind === 'contact'),
    onAnyStand: counted(({ stand }) => stand),
    onGround: counted(() => true),
    contactStands: capacityOf(contact),
    allStands: contact.length < stands.length ? capacityOf(stands) : undefined,
  };
}

/** For the whole airport, and then for each terminal if there are several. */
export function demandsOf({ bars, scenario: { stands } }: Board): Demand[] {
  const terminals = [...new Set(stands.map(({ terminal }) => terminal))]
    .filter(Boolean)
    .sort(naturally);
  return [
    demandOn('Whole airport', bars, stands),
    ...(terminals.length > 1 ? terminals : []).map((terminal) =>
      demandOn(
        terminalName(terminal),
        bars.filter(({ stand, stay }) => (stand?.terminal || stay.terminal) === terminal),
        stands.filter((stand) => stand.terminal === terminal),
      ),
    ),
  ];
}
