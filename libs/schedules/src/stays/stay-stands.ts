import { PERIOD_KINDS, type PeriodKind, type Stay, type StayRecord } from '@standplan/domain';
import type { Turnaround } from '../listed-flight';

/** Two rows that are pinned to different stands pin the arrival and the departure. */
export function pinsOf(stay: Turnaround, id: string): Pick<Stay, 'pinnedStand' | 'pins'> {
  const [arrival, departure] = stay;
  const [first, second] = [arrival.pinnedStand, departure.pinnedStand];
  const apart = first !== '' && second !== '' && first !== second;
  const pinnedStand = apart ? undefined : first || second || undefined;
  if (!apart && !arrival.pins && !departure.pins) return { pinnedStand };

  const byRow = apart ? { arrival: first, parking: '', departure: second } : undefined;
  const pins: Partial<Record<PeriodKind, string>> = {};
  for (const kind of PERIOD_KINDS) {
    const named = [byRow, arrival.pins, departure.pins].flatMap((each) => each?.[kind] || []);
    if (named.length === 0) continue;
    const [pin] = named;
    const other = [pinnedStand, ...named].find((name) => name && name !== pin);
    if (other === undefined) pins[kind] = pin;
    else
      (stay.find((flight) => flight.pins?.[kind]) ?? arrival).row.fault(
        `${id} is pinned to "${other}", but for its ${kind} to "${pin}"`,
        'Give pinned_stand for a stay with no tow, or else one pin for each period',
      );
  }
  return { pinnedStand, pins };
}

export function recordOf([arrival, departure]: Turnaround): StayRecord | undefined {
  const parking = arrival.parkingStand || departure.parkingStand || undefined;
  const towOff = arrival.towOff ?? departure.towOff;
  const towOn = departure.towOn ?? arrival.towOn;
  if (towOff !== undefined && towOn !== undefined && towOn < towOff)
    departure.row.fault('actual_tow_on is before actual_tow_off', 'Correct the times');
  const [first, last] = [arrival.stand || undefined, departure.stand || undefined];
  const towed = (parking ?? towOff ?? towOn) !== undefined;
  const lacking = [
    ...(towOff === undefined && arrival.tellsTow ? (['towOff'] as const) : []),
    ...(towOn === undefined && departure.tellsTow ? (['towOn'] as const) : []),
  ];
  const toCome = lacking.length > 0 ? lacking : undefined;
  if (!towed && !first && !last) return toCome && { toCome };
  if (towed || arrival.own)
    return { arrival: first, parking, departure: last, towOff, towOn, toCome };
  // With no sign of a tow, a stand that only one flight has is that of the whole stay.
  const stand = (arrival.cancelled ? last : first) ?? first ?? last;
  const leavesFrom = departure.cancelled || last === stand ? undefined : last;
  return { arrival: stand, departure: leavesFrom, toCome };
}
