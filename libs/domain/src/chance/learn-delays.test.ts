import { stay } from '@standplan/testing';
import { expect, it } from 'vitest';
import { sum } from '../support/collections';
import { Random } from '../support/random';
import { lateTogether, learntDelays } from './learn-delays';

const utc = (instant) => instant;
const mean = (values) => sum(values) / values.length;

/** Synthetic: sixty days of stays that differ in every trait, late by what `delayOf` gives. */
function pastOf(delayOf) {
  const random = new Random(1);
  return Array.from({ length: 2400 }, (_, index) => {
    const day = Math.floor(index / 40);
    const traits = {
      hour: random.pick([7, 19]),
      ground: random.pick([60, 240]),
      airline: random.pick(['X', 'Y']),
      origin: random.pick(['AAA', 'BBB']),
    };
    const on = 60 * traits.hour - 1440 * (1 + day);
    const [arrival, departure] = delayOf({ ...traits, day }, random);
    return { stay: stay(`P${index}`, on, on + traits.ground, traits), arrival, departure };
  });
}
const planned = ({ hour = 7, ground = 60, airline = 'X', origin = 'AAA' }) =>
  stay('S', 60 * hour, 60 * hour + ground, { airline, origin });

it.each([
  ['hour', 19],
  ['ground', 240],
  ['airline', 'Y'],
  ['origin', 'BBB'],
])('learns that delays go with the %s', (trait, value) => {
  const delaysOf = learntDelays(
    pastOf((own) => [own[trait] === value ? 20 : 0, 0]),
    utc,
  );
  expect(mean(delaysOf(planned({})).arrival)).toBeLessThan(2);
  expect(mean(delaysOf(planned({ [trait]: value })).arrival)).toBeGreaterThan(18);
});

it('knows an airline whatever its letter case', () => {
  const delaysOf = learntDelays(
    pastOf(({ airline }) => [airline === 'Y' ? 20 : 0, 0]),
    utc,
  );
  expect(mean(delaysOf(planned({ airline: 'y' })).arrival)).toBeGreaterThan(18);
});

it('goes by the other traits for an airline and an origin that it has never seen', () => {
  const delaysOf = learntDelays(
    pastOf(({ hour }) => [hour === 19 ? 20 : 0, 0]),
    utc,
  );
  expect(mean(delaysOf(planned({ hour: 19, airline: 'NEW', origin: 'NEW' })).arrival)).toBe(20);
});

it('keeps a departure tied to its arrival, as far as the time on the ground ties them', () => {
  // Each had an hour, of which 25 minutes were to spare.
  const past = pastOf((_, random) =>
    random.pick([
      [0, 0],
      [85, 60],
    ]),
  ).filter((each) => each.stay.ground === 60);
  const pairsOf = (ground) => {
    const { arrival, departure } = learntDelays(past, utc)(planned({ ground }));
    return [...new Set(arrival.map((delay, index) => `${delay} ${departure[index]}`))].sort();
  };
  expect(pairsOf(60)).toEqual(['0 0', '85 60']);
  expect(pairsOf(90)).toEqual(['0 0', '85 30']);
  expect(pairsOf(600)).toEqual(['0 0', '85 0']);
});

it('does not take three punctual stays for proof that nothing is ever late', () => {
  const { arrival, departure } = learntDelays(pastOf(() => [0, 0]).slice(0, 3), utc)(planned({}));
  expect([arrival.length, departure.length]).toEqual([40, 40]);
  expect(Math.max(...arrival)).toBeGreaterThan(45);
});

it('tells how far a day is late as a whole, given enough days', () => {
  const weather = new Random(2);
  const days = Array.from({ length: 60 }, () => weather.normal());
  const past = (share) =>
    pastOf(({ day }, random) => [
      Math.round(30 * (Math.sqrt(share) * days[day] + Math.sqrt(1 - share) * random.normal())),
      0,
    ]);
  expect(lateTogether(past(0), utc)).toBeLessThan(0.02);
  expect(lateTogether(past(0.5), utc)).toBeGreaterThan(0.35);
  expect(lateTogether(past(0.5), utc)).toBeLessThan(0.65);
  expect(lateTogether(past(0.5).slice(0, 160), utc)).toBeUndefined();
});
