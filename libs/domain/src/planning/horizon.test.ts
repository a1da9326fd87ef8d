import { FIVE_FLIGHTS, stay } from '@standplan/testing';
import { describe, expect, it } from 'vitest';
import { horizonWindows, windowPositions } from './horizon';
import { byOnBlock } from '../problem/stay';

const minutes = (amount) => ({ amount, unit: 'minutes' });
const count = (amount) => ({ amount, unit: 'stays' });
const percent = (amount) => ({ amount, unit: 'percent' });

describe("on the thesis's figure 6.1", () => {
  const stays = FIVE_FLIGHTS.toSorted(byOnBlock);
  const ids = (from, end) =>
    stays
      .slice(from, end)
      .map(({ id }) => id)
      .sort()
      .join(' ');
  const STATIC = ['F1 F2 F4', 'F1 F2 F3 F4'];
  const DYNAMIC = ['F1 F2 F4', 'F1 F2 F3 F4 F5'];

  it.each([
    [
      { horizon: 'static-time', window: minutes(150), shift: minutes(90) },
      [STATIC, ['F3', 'F3 F5']],
    ],
    [{ horizon: 'dynamic-time', shift: minutes(90) }, [DYNAMIC, ['F3', 'F3 F5']]],
    // A shift of three stays takes in both that are left.
    [{ horizon: 'static-count', window: count(4), shift: count(3) }, [STATIC, ['F3 F5', 'F3 F5']]],
    [{ horizon: 'dynamic-count', shift: count(3) }, [DYNAMIC, ['F3 F5', 'F3 F5']]],
  ])('%j has these first two shifts and windows', (options, expected) => {
    const positions = windowPositions(stays, options).slice(0, 2);
    expect(positions.map(({ from, keepEnd, end }) => [ids(from, keepEnd), ids(from, end)])).toEqual(
      expected,
    );
  });

  it('solves no window after one that sees the last stay', () => {
    expect(horizonWindows(stays, { horizon: 'dynamic-time', shift: minutes(90) })).toHaveLength(1);
  });
});

const hourly = (hours) =>
  Array.from({ length: hours }, (_, hour) => stay(`S${hour}`, 60 * hour, 60 * hour + 30));

it.each(['static-time', 'static-count'])(
  '%s takes percentages of a day, however long the schedule',
  (horizon) => {
    for (const days of [1, 7]) {
      const [first] = horizonWindows(hourly(24 * days), {
        horizon,
        window: percent(50),
        shift: percent(25),
      });
      expect(first).toEqual({ from: 0, keepEnd: 6, end: 12 });
    }
  },
);

it('skips shifts in which nothing arrives', () => {
  const stays = [stay('A', 0, 30), stay('B', 1000, 1030)];
  expect(horizonWindows(stays, { horizon: 'dynamic-time', shift: minutes(10) })).toHaveLength(2);
});

it.each([
  [{ horizon: 'static-time', shift: count(3) }, 'not measured in stays'],
  [{ horizon: 'dynamic-time', window: minutes(60) }, 'sizes its own windows'],
  [{ horizon: 'static-count', window: count(2), shift: count(3) }, 'shorter than the shift'],
])('refuses %j', (options, message) => {
  expect(() => horizonWindows(hourly(5), options)).toThrow(message);
});
