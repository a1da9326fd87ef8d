import { describeStands, kindsOf, standsOf, type Itinerary } from '../plans/itinerary';
import { periodName } from '../problem/stand-period';
import { PERIOD_KINDS, stayName, type Stay } from '../problem/stay';
import { violation, type HardRule } from './violation';

/** The pins that an itinerary breaks, each to follow "is pinned to". */
export function brokenPins({ pinnedStand, pins }: Stay, itinerary: Itinerary): string[] {
  const stands = standsOf(itinerary);
  // A tow that has begun cannot be undone, so the pin then only says where the aircraft has been.
  const isKept = (pin: string) =>
    stands.includes(pin) && (stands.length === 1 || !!itinerary.tows[0].begun);
  const broken = pinnedStand === undefined || isKept(pinnedStand) ? [] : [`stand ${pinnedStand}`];
  for (const kind of PERIOD_KINDS) {
    const pin = pins?.[kind];
    // With a single tow, the aircraft is parked on both its stands.
    const isFor = (index: number) =>
      (kind === 'parking' && stands.length === 2) || kindsOf(itinerary, index).includes(kind);
    if (pin !== undefined && !stands.some((stand, index) => stand === pin && isFor(index)))
      broken.push(`stand ${pin} for its ${kind}`);
  }
  return broken;
}

/** An aircraft that is on its stand already, or has been promised one, keeps it. */
export const pin: HardRule = (view) =>
  view.periods.flatMap((period) => {
    const { stay, standName } = period;
    if (standName === undefined || (stay.pinnedStand === undefined && !stay.pins)) return [];
    const report = (who: string, pinned: string, stands: readonly (string | null)[]) => {
      const where = stands.some(Boolean) ? `on ${describeStands(stands)}` : 'unassigned';
      return violation('pin', [period], `${who} is pinned to ${pinned} but is ${where}`);
    };
    if (period.isPart)
      return period.pin === standName
        ? []
        : [report(periodName(period), `stand ${period.pin ?? ''}`, [standName])];
    if (!period.arrives) return [];
    const itinerary = view.itineraryOf(stay.id);
    return brokenPins(stay, itinerary).map((pinned) =>
      report(stayName(stay), pinned, standsOf(itinerary)),
    );
  });
