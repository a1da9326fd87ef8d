import type { PlannedTow } from '../plans/plan-view';
import type { Scenario } from '../problem/scenario';
import { wholeId, type Stay, type TowSlot } from '../problem/stay';
import { groundBars, timingBars } from '../tows/tow-bars';

/** A scenario in parts, cut at other times where these tows join them. What barred a tow still does. */
export function withTowsAt(scenario: Scenario, times: ReadonlyMap<PlannedTow, TowSlot>): Scenario {
  if (times.size === 0) return scenario;
  const byTime = (end: 'from' | 'until') =>
    new Map([...times].map((entry) => [`${entry[0].stay.id} ${entry[0][end]}`, entry]));
  const [byStart, byEnd] = [byTime('from'), byTime('until')];
  const stays = scenario.stays.map((stay): Stay => {
    const { part } = stay;
    const [towIn, slotIn] = byEnd.get(`${wholeId(stay)} ${stay.onBlock}`) ?? [];
    const [, slotOut] = byStart.get(`${wholeId(stay)} ${stay.offBlock}`) ?? [];
    if (!part || !(slotIn ?? slotOut)) return stay;
    const bars =
      towIn && slotIn
        ? [
            ...timingBars(scenario, towIn.stay, slotIn, true),
            ...groundBars(scenario, towIn.stay, slotIn),
          ]
        : [];
    return {
      ...stay,
      onBlock: slotIn?.until ?? stay.onBlock,
      offBlock: slotOut?.from ?? stay.offBlock,
      part: {
        ...part,
        heldUntil: slotOut?.until ?? part.heldUntil,
        towBars: [...(part.towBars ?? []), ...bars.map(({ from, to }) => ({ from, to }))],
      },
    };
  });
  return { ...scenario, stays };
}
