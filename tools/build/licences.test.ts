import { folderWith } from '@standplan/testing';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { licencesOf } from './licences';

const bundling = (folder) => [
  { outputs: { 'main.js': { inputs: { [`${folder}/index.js`]: {} } } } },
];

it('supplies the text of a package that is published without it', async () => {
  expect(await licencesOf(bundling('node_modules/saxes'))).toContain('Permission to use');
});

it('fails on a package that has no text', async () => {
  const folder = join(folderWith(), 'node_modules/bare');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "name": "bare" }');
  await expect(licencesOf(bundling(folder))).rejects.toThrow('bare has no licence text');
});
