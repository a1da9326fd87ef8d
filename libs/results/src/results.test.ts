import { InputError } from '@standplan/domain';
import { TimeZone } from '@standplan/tables';
import { apronPlanOf, at, folderWith, fourStands, stay } from '@standplan/testing';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkOutputFolder, writeOutputs } from './output-folder';
import { planFiles } from './plan-files';
import { PlanFile } from './read-plan';
import { readRoutes } from './routes-file';

const contents = (folder) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );

const timeZone = new TimeZone('Europe/London');

async function writtenAndRead(plan, name = 'plan.csv') {
  const folder = folderWith({});
  await writeOutputs(folder, await planFiles({ timeZone, ...plan }));
  const read = (await PlanFile.open(join(folder, name))).read(plan.scenario, timeZone);
  return { ...read, folder, text: contents(folder)['plan.csv'] };
}

it('reads back a plan and its routes unchanged', async () => {
  const id = 'a, "b"\nc';
  const scenario = fourStands([
    stay(id, '08:00', '09:00'),
    stay('BIG', '10:00', '11:00', { size: 9 }),
  ]);
  const itineraries = apronPlanOf(scenario, { [id]: '1', BIG: null });
  const routes = [{ stay: id, kind: 'arrival', nodes: ['IN', '1'], seconds: [-12.25, 0] }];
  const { published, folder, text } = await writtenAndRead({ scenario, itineraries, routes });
  expect(text).toContain('unassigned: no stand open to it can take size 9');
  expect(text).toMatch(/^id,stand,terminal,airline,aircraft_type,size,on_block,off_block,note\n/);
  expect(published).toEqual(itineraries);
  expect(await readRoutes(join(folder, 'routes.csv'))).toEqual(routes);
});

it.each([[[1]], [[2]], [[1, 2]], [[1, 3, 4]], [[2, 3]], [[1, 2, 3, 4]]])(
  'reads back tows numbered %j with their times, from both forms of the table',
  async (numbers) => {
    const scenario = fourStands([stay('A', '06:00', '20:00', { arrival: { number: 'XY1' } })]);
    const tows = numbers.map((number, index) => ({
      number,
      from: at(420 + 100 * number),
      until: at(432 + 100 * number),
      to: ['2', null, '3', '1'][index],
    }));
    const itineraries = new Map([['A', { stand: '1', tows }]]);
    for (const name of ['plan.csv', 'plan.xlsx']) {
      const read = await writtenAndRead({ scenario, itineraries, now: at('09:00') }, name);
      expect(read).toMatchObject({ published: itineraries, knownAt: at('09:00'), warnings: [] });
      expect(read.publishedStays.get('A').arrival.number).toBe('XY1');
    }
  },
);

it('puts a tow with no time at the usual one for the block times that the file has', async () => {
  const folder = folderWith({
    'plan.csv':
      'id,stand,on_block,off_block,parking_stand\nA,1,2026-01-15T06:00,2026-01-15T14:00,3\n',
  });
  const file = await PlanFile.open(join(folder, 'plan.csv'));
  const { published } = file.read(fourStands([stay('A', '06:00', '20:00')]), timeZone);
  expect(published.get('A').tows).toMatchObject([{ from: at('06:45') }, { until: at('13:00') }]);
});

it('refuses a time of replanning that could be either of two dates', async () => {
  const text = 'id,stand,on_block,known_at\nA,1,01/02/2026 06:00,01/02/2026 09:00\n';
  const file = await PlanFile.open(join(folderWith({ 'plan.csv': text }), 'plan.csv'));
  expect(() => file.read(fourStands([]), timeZone)).toThrow('known_at "01/02/2026 09:00"');
});

it('replaces and removes its own files, and no others', async () => {
  const folder = folderWith({ a: 'old', b: 'old', notes: 'mine' });
  await writeOutputs(folder, { a: 'new', b: null });
  expect(contents(folder)).toEqual({ a: 'new', notes: 'mine' });
});

it('leaves earlier results whole when one file cannot be written', async () => {
  const folder = folderWith({ a: 'old', b: 'old' });
  await expect(
    writeOutputs(folder, { a: 'new', b: null, 'no/such/folder': 'new' }),
  ).rejects.toThrow(InputError);
  expect(contents(folder)).toEqual({ a: 'old', b: 'old' });
});

it('refuses a folder that is a file, and to overwrite an input', async () => {
  const folder = folderWith({ 'plan.csv': 'input' });
  await expect(checkOutputFolder(join(folder, 'plan.csv', 'out'), [], [])).rejects.toThrow(
    'a file is in the way',
  );
  await expect(checkOutputFolder(folder, ['plan.csv'], [join(folder, 'plan.csv')])).rejects.toThrow(
    'overwrite this input',
  );
});
