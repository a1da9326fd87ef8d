import type { Span } from '@standplan/domain';
import { positiveNumber } from '@standplan/service';
import { InvalidArgumentError } from 'commander';

export const listOf =
  <T extends string>(choices: readonly T[]) =>
  (text: string): T[] =>
    [...new Set(text.split(','))].map((name) => {
      const choice = choices.find((each) => each === name.trim());
      if (!choice) throw new InvalidArgumentError(`Choose from ${choices.join(', ')}.`);
      return choice;
    });

/** A bare number is in the horizon's own unit. */
export type SpanFlag = Pick<Span, 'amount'> & Partial<Span>;

export function span(text: string): SpanFlag {
  const match = /^(\d+\.?\d*) ?(%|m|mins?|minutes|h|stays?)?$/i.exec(text);
  if (!match) throw new InvalidArgumentError('Write it like 300min, 5h, 30stays or 22%.');
  const amount = positiveNumber(match[1]);
  const unit = match.at(2)?.[0].toLowerCase();
  if (unit === undefined) return { amount };
  if (unit === '%') return { amount, unit: 'percent' };
  return unit === 's'
    ? { amount, unit: 'stays' }
    : { amount: unit === 'h' ? 60 * amount : amount, unit: 'minutes' };
}
