import { expect, it } from 'vitest';
import { sizeOfType, sizeOfWingspan, wingspanOf } from './aircraft';

it("gives each size group's types the thesis's group", () => {
  const types = [
    'SF3',
    'DH3',
    'F50',
    '320',
    '738',
    '73H',
    '75W',
    '763',
    'M11',
    '773',
    '744',
    '380',
  ];
  expect(types.map(sizeOfType)).toEqual(types.map((_, index) => index + 1));
});

it("takes a type's own wingspan, or else one that belongs to the size", () => {
  expect(wingspanOf({ aircraftType: 'CR9', size: 2 })).toBe(23.2);
  for (let size = 1; size <= 12; size++)
    expect(sizeOfWingspan(wingspanOf({ aircraftType: 'CR9', size }))).toBe(size);
});
