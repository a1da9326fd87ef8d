import { expect, it } from 'vitest';
import { weekdaysIn } from './period';

it.each(['Mon-Fri', 'Mon - Fri', 'mon – fri'])('reads %s as five days', (cell) => {
  expect(weekdaysIn(cell)).toEqual(new Set([1, 2, 3, 4, 5]));
});
