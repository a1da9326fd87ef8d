// The scenario's own tables as the edits have left them, for `--schedule`, `--stands` and `--closures`.
import { groupBy, type Closure, type Layout, type Minutes } from '@standplan/domain';
import { formatSchedule, formatStands } from '@standplan/drafting';
import type { LoadedScenario } from '@standplan/scenarios';
import { formatCsv } from '@standplan/tables';

/** Each stay names the runway nodes that it has here, since a delay does not change them. */
export const scheduleFile = ({ scenario, timeZone }: LoadedScenario) =>
  formatSchedule(
    scenario.stays.map((value) => ({
      value,
      runwayNodes: scenario.runwayNodes.get(value.id) ?? {},
    })),
    timeZone,
    // The scenario may say that times with no offset are not the airport's.
    true,
  );

/** A stand's own gap is among the scenario's timings. */
export const standsFile = ({ scenario: { stands, timings } }: LoadedScenario) =>
  formatStands(
    stands.map((stand) => ({
      ...stand,
      minGap: timings?.find(
        ({ when, stands: named }) => Object.keys(when).length === 0 && named?.join() === stand.name,
      )?.minGapMinutes,
    })),
  );

interface Closed extends Closure {
  readonly stand?: string;
  readonly taxiway?: string;
  readonly nodes?: string;
}

/** By its name where a whole taxiway is closed, and otherwise edge by edge. */
function closedTaxiways({ edges }: Layout): Closed[] {
  const byName = groupBy(edges, ({ name }) => name?.toLowerCase());
  return edges.flatMap((edge) =>
    (edge.closures ?? []).flatMap((closure): Closed[] => {
      const namesakes = byName.get(edge.name?.toLowerCase()) ?? [];
      if (!edge.name || !namesakes.every(({ closures }) => closures?.includes(closure)))
        return [{ ...closure, nodes: `${edge.from}|${edge.to}` }];
      return edge === namesakes[0] ? [{ ...closure, taxiway: edge.name }] : [];
    }),
  );
}

/** Open ends are read as times outside these. */
const [FIRST, LAST] = [1, Date.UTC(3000, 0, 1) / 60_000];

export function closuresFile({ scenario: { stands, layout }, timeZone }: LoadedScenario): string {
  const time = (at: Minutes) => (at < FIRST || at > LAST ? '' : timeZone.format(at));
  const closed: Closed[] = [
    ...stands.flatMap(({ name, closures = [] }) =>
      closures.map((closure) => ({ ...closure, stand: name })),
    ),
    ...(layout ? closedTaxiways(layout) : []),
  ];
  const hasKinds = closed.some(({ arrivalsOnly }) => arrivalsOnly);
  return formatCsv([
    ['stand', 'taxiway', 'nodes', 'from', 'until', 'reason', ...(hasKinds ? ['closed_to'] : [])],
    ...closed.map(({ stand = '', taxiway = '', nodes = '', from, until, reason, arrivalsOnly }) => [
      ...[stand, taxiway, nodes],
      ...[time(from), time(until), reason],
      ...(hasKinds ? [arrivalsOnly ? 'arrivals' : 'all'] : []),
    ]),
  ]);
}
