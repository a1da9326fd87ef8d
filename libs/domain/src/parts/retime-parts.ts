import type { Scenario } from '../problem/scenario';
import { wholeId, type Stay } from '../problem/stay';
import type { Slide } from '../tows/sliding';
import { groundBars, timingBars } from '../tows/tow-bars';

/** A scenario in parts, cut at other times where these tows join them. What barred a tow still does. */
export function withTowsAt(scenario: Scenario, slides: readonly Slide[]): Scenario {
  if (slides.length === 0) return scenario;
  const byTime = (end: 'from' | 'until') =>
    new Map(slides.map((slide) => [`${slide.stay.id} ${slide.usual[end]}`, slide]));
  const [byStart, byEnd] = [byTime('from'), byTime('until')];
  const stays = scenario.stays.map((stay): Stay => {
    const { part } = stay;
    const { stay: whole, slot: slotIn } = byEnd.get(`${wholeId(stay)} ${stay.onBlock}`) ?? {};
    const slotOut = byStart.get(`${wholeId(stay)} ${stay.offBlock}`)?.slot;
    if (!part || !(slotIn ?? slotOut)) return stay;
    const bars =
      whole && slotIn
        ? [...timingBars(scenario, whole, slotIn, true), ...groundBars(scenario, whole, slotIn)]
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
