import { describeFault } from '@standplan/domain';
import { folderWith, lines } from '@standplan/testing';
import {
  AIRFIELD,
  asAptDat,
  asOsmXml,
  placeOf,
  runway,
  stand,
  tagged,
  taxiway,
  THREE_STANDS,
} from '@standplan/test-maps';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadScenario } from '../load-scenario';

const MAP = [...AIRFIELD, ...THREE_STANDS];

async function load(map, settings = {}) {
  const folder = folderWith({
    'scenario.json': { stands: 's.csv', schedule: 'f.csv', layout: 'map', ...settings },
    map: typeof map === 'string' ? map : asOsmXml(map),
    'closed.csv': lines('taxiway,from,until', 'E2,2026-01-15T06:00,2026-01-15T08:00'),
    's.csv': lines('stand,max_size', '1,11', '2,11', '3,11'),
    'f.csv': lines(
      'id,aircraft_type,on_block,off_block',
      'small,DH4,2026-01-15T07:00,2026-01-15T09:00',
      'large,77W,2026-01-15T07:00,2026-01-15T09:00',
    ),
  });
  const { scenario, warnings } = await loadScenario(join(folder, 'scenario.json'));
  const places = (id) =>
    Object.values(scenario.runwayNodes.get(id)).map((node) => placeOf(scenario.layout, node));
  return { scenario, places, warnings: warnings.map(describeFault).join('\n') };
}
const using = (name) => ({ runways: [{ arrivalFrom: name, departureTo: name }] });

it("gives each aircraft an exit for its size, and the entry at the runway's start", async () => {
  const { places } = await load([...MAP, taxiway('X', [1050, 0], [1050, 200])], using('RWY27'));
  expect(places('small')).toEqual([
    [1050, 0],
    [2400, 0],
  ]);
  expect(places('large')).toEqual([
    [600, 0],
    [2400, 0],
  ]);
  expect((await load(MAP, using('runway 9'))).places('large')).toEqual([
    [2400, 0],
    [0, 0],
  ]);
});

it('passes over an exit that is one-way the wrong way, or too narrow', async () => {
  const withExit = (tags) =>
    MAP.map((shape) => (shape.tags.ref === 'E2' ? tagged(shape, tags) : shape));
  for (const tags of [{ oneway: '-1' }, { maxwingspan: '36' }])
    expect((await load(withExit(tags), using('runway 27'))).places('large')[0]).toEqual([0, 0]);
});

it('takes another exit while the usual one is closed', async () => {
  const { places, scenario } = await load(MAP, { ...using('runway 27'), closures: 'closed.csv' });
  expect(places('large')[0]).toEqual([0, 0]);
  expect(scenario.stays.flatMap(({ barredStands }) => barredStands ?? [])).toEqual([]);
});

it('guesses runways where none are set, and says so', async () => {
  const second = [runway('', [0, -400], [2400, -400]), taxiway('S', [0, 0], [0, -400])];
  const { warnings } = await load([...MAP, ...second]);
  expect(warnings).toMatch(
    /land on runway 27(-2)? and take off from 27(-2)?\..* 09, 09-2, 27, 27-2/,
  );
});

it('lists the runways when one is unknown', async () => {
  await expect(load(MAP, using('runway 18'))).rejects.toThrow(/"runway 18".*one of 09, 27/);
});

it('keeps stays off a detached stand, and names it', async () => {
  const { scenario, warnings } = await load(
    [...MAP.slice(0, -1), stand('3', [200, 900])],
    using('runway 27'),
  );
  expect(scenario.stays.map(({ barredStands }) => barredStands)).toEqual([['3'], ['3']]);
  expect(warnings).toMatch(/no way between the runways and 1 stand: 3\./);
});

it('plans stands alone with a map that has no taxiways', async () => {
  const { scenario, warnings } = await load(
    asAptDat([tagged(stand('1', [0, 0]), { heading: '0' })]),
  );
  expect(scenario.layout).toBeUndefined();
  expect(warnings).toMatch(/has no taxiways\. Stands are planned alone/);
});
