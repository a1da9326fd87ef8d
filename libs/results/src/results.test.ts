import { InputError } from '@standplan/domain';
import { TimeZone } from '@standplan/tables';
import { folderWith, fourStands, planOf, stay } from '@standplan/testing';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkOutputFolder, writeOutputs } from './output-folder';
import { formatPlan, readPlan } from './plan-file';
import { formatRoutes, readRoutes } from './routes-file';

const contents = (folder) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );

it('reads back a plan and its routes unchanged', async () => {
  const id = 'a, "b"\nc';
  const plan = planOf({ [id]: '1', BIG: null });
  const routes = [{ stay: id, kind: 'arrival', nodes: ['IN', '1'], seconds: [-12.25, 0] }];
  const text = formatPlan(
    fourStands([stay(id, '08:00', '09:00'), stay('BIG', '10:00', '11:00', { size: 9 })]),
    plan,
    new TimeZone('UTC'),
  );
  const folder = folderWith({ 'plan.csv': text, 'routes.csv': formatRoutes(routes) });
  expect(text).toContain('unassigned: no stand open to it can take size 9');
  expect(await readPlan(join(folder, 'plan.csv'))).toEqual(plan);
  expect(await readRoutes(join(folder, 'routes.csv'))).toEqual(routes);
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
