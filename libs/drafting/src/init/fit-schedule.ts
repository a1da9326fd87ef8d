import {
  MOVEMENT_KINDS,
  plural,
  wingspanOf,
  type Fault,
  type MovementKind,
  type Stay,
} from '@standplan/domain';
import { listed } from '@standplan/tables';
import type { ScheduleDraft } from '../tables/draft-schedule';
import { formatSchedule } from '../tables/format-schedule';
import type { Survey } from './survey';

const KEYS = { arrival: 'arrivalFrom', departure: 'departureTo' } as const;

/**
 * The schedule's files, less the runways and pins that cannot hold in the layout. They would stop
 * the plan, and the user's own file still has them.
 */
export function fitToLayout(
  schedule: ScheduleDraft,
  stands: ReadonlySet<string>,
  { runways, guess }: Survey,
  withOffsets: boolean,
  notes: Fault[],
): ScheduleDraft['files'] {
  const [lostRunways, lostPins] = [new Set<string>(), new Set<string>()];
  const reachOf = (stay: Stay, kind: MovementKind, name: string, wingspan: number) => {
    const node = runways.nodeFor(name, kind, { size: stay.size, wingspan: wingspanOf(stay) });
    return node === undefined ? undefined : runways.reach(node, kind, wingspan);
  };
  const verdicts = new Map<unknown, boolean>();
  const servesAll = (reach?: ReadonlyMap<string, number>) => {
    const verdict = verdicts.get(reach) ?? [...stands].every((stand) => reach?.has(stand));
    verdicts.set(reach, verdict);
    return verdict;
  };

  const rows = schedule.stays.map((stay) => {
    const runwayNodes = { ...schedule.runwayNodes.get(stay.id) };
    const runwayOf = new Map<MovementKind, string>();
    for (const kind of guess ? MOVEMENT_KINDS : []) {
      const own = runwayNodes[kind];
      if (own && !servesAll(reachOf(stay, kind, own, 0))) {
        lostRunways.add(own);
        runwayNodes[kind] = undefined;
      }
      if (kind === 'arrival' ? stay.taxisIn : stay.taxisOut)
        runwayOf.set(kind, runwayNodes[kind] ?? guess?.use[KEYS[kind]] ?? '');
    }
    const holds = (pin: string, period?: string) => {
      const fits =
        stands.has(pin) &&
        [...runwayOf].every(
          ([kind, runway]) =>
            (period ?? kind) !== kind || reachOf(stay, kind, runway, wingspanOf(stay))?.has(pin),
        );
      if (!fits) lostPins.add(`${stay.id} on ${pin}`);
      return fits;
    };
    const pinnedStand = stay.pinnedStand && holds(stay.pinnedStand) ? stay.pinnedStand : undefined;
    const pins = Object.entries(stay.pins ?? {}).filter(([period, pin]) => holds(pin, period));
    return { value: { ...stay, pinnedStand, pins: Object.fromEntries(pins) }, runwayNodes };
  });

  if (lostRunways.size > 0)
    notes.push({
      problem: `The schedule names runways or nodes that the layout lacks, or that do not serve all stands: ${listed([...lostRunways])}`,
      cure: "Those movements use the scenario's runways instead",
    });
  if (lostPins.size > 0)
    notes.push({
      problem: `Dropped ${plural(lostPins.size, 'pin')} to stands that are missing or out of reach: ${listed([...lostPins])}`,
      cure: '',
    });
  return lostRunways.size + lostPins.size === 0
    ? schedule.files
    : { ...schedule.files, 'schedule.csv': formatSchedule(rows, schedule.timeZone, withOffsets) };
}
