import { folderWith } from '@standplan/testing';
import { expect, it } from 'vitest';
import { Dice } from './dice';
import { eventsOf } from './events';
import { liveThrough } from './live-through';
import { Product } from './product';

/** RANDOM_DAYS=3000 makes a long run. */
const DAYS = Number(process.env.RANDOM_DAYS ?? 20);

const EVENTS = Object.keys(eventsOf({ aircraft: [] }, {}, new Dice(0)));
const OUTCOMES = [
  ...['moved', 'departureMoved', 'new', 'cancelled', 'alertOfOne', 'alertOfTwo'],
  ...['tow1', 'tow2', 'tow3', 'routeTaken'],
];

it(
  'sends no aircraft to an occupied stand without an alert, and never changes the past',
  { timeout: DAYS * 10_000 },
  async () => {
    const [folder, days] = [folderWith(), []];
    for (let seed = 1; seed <= DAYS; seed++) days.push(await liveThrough(seed, folder));
    expect(days.flatMap(({ faults }) => faults)).toEqual([]);
    const met = new Set(days.flatMap((day) => day.met));
    expect([...EVENTS, ...OUTCOMES].filter((kind) => !met.has(kind))).toEqual([]);
  },
);

const withoutRows = (name, pattern) =>
  class extends Product {
    async replan(time) {
      const files = await super.replan(time);
      const rows = files[name].split('\n').filter((row) => !pattern.test(row));
      return { ...files, [name]: rows.join('\n') };
    }
  };

/** It takes the time for an hour earlier than it is. */
class Slow extends Product {
  replan(time) {
    return super.replan(time - 60);
  }
}

it.each([
  ['no alert', withoutRows('changes.csv', /,alert,/)],
  ['unlisted', withoutRows('changes.csv', /,moved,/)],
  ['tows', withoutRows('tows.csv', /,begun/)],
  ['stand', Slow],
])('finds a planted fault: %s', async (kind, Faulty) => {
  const [folder, found] = [folderWith(), new Set()];
  for (let seed = 1; seed <= 20 && !found.has(kind); seed++)
    for (const fault of (await liveThrough(seed, folder, Faulty)).faults)
      found.add(fault.split(':')[0]);
  expect(found).toContain(kind);
});
