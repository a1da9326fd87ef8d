import { movementsOf, type Movement, type RunwayNodes } from '@standplan/domain';
import type { RunwayUse } from '@standplan/layouts';
import type { ScheduledStay } from '@standplan/schedules';
import { MINUTES_PER_DAY, type TimeZone } from '@standplan/tables';

function applies(use: RunwayUse, { stay, blockTime }: Movement, zone: TimeZone): boolean {
  const { minSize = -Infinity, maxSize = Infinity, from = 0, until = MINUTES_PER_DAY } = use;
  // An unreadable time is reported already, and should not bring a second fault.
  const time = Number.isNaN(blockTime) ? from : zone.wallClock(blockTime) % MINUTES_PER_DAY;
  const inTime = from < until ? time >= from && time < until : time >= from || time < until;
  return inTime && stay.size >= minSize && stay.size <= maxSize;
}

/** The nodes that the stay's row names, and otherwise those of the first use that applies. */
export function runwayNodesOf(
  scheduled: ScheduledStay,
  uses: readonly RunwayUse[],
  zone: TimeZone,
): RunwayNodes {
  const nodes = { ...scheduled.runwayNodes };
  for (const movement of movementsOf([scheduled.value])) {
    const key = movement.kind === 'arrival' ? 'arrivalFrom' : 'departureTo';
    nodes[movement.kind] ??= uses.find((use) => use[key] && applies(use, movement, zone))?.[key];
  }
  return nodes;
}

export const lacksRunwayNode = ({ value, runwayNodes }: Omit<ScheduledStay, 'row'>) =>
  (value.taxisIn && !runwayNodes.arrival) || (value.taxisOut && !runwayNodes.departure);
