import type { Period } from '@standplan/domain';
import { within, type Step } from '../model/demand';

type Scale = (value: number) => number;

/** The outline of a value over a period, as the `d` of a path. */
export function stepPath(steps: readonly Step[], period: Period, x: Scale, y: Scale): string {
  const [first, ...rest] = within(steps, period).map(({ at, value }) => ({
    x: x(at).toFixed(1),
    y: y(value).toFixed(1),
  }));
  return `M${first.x} ${first.y}${rest.map((step) => `H${step.x}V${step.y}`).join('')}H${x(period.until).toFixed(1)}`;
}
