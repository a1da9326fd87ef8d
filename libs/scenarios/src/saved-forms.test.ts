import { folderWith, FOUR_STANDS_FILES } from '@standplan/testing';
import iconv from 'iconv-lite';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadScenario } from './load-scenario';

const { 'scenario.json': SETTINGS, 'schedule.csv': SCHEDULE } = FOUR_STANDS_FILES;

const load = (files = {}) =>
  loadScenario(join(folderWith({ ...FOUR_STANDS_FILES, ...files }), 'scenario.json'));

describe('a schedule as people save it reads as the clean one', () => {
  it.each([
    ['a byte-order mark', `\uFEFF${SCHEDULE}`],
    ['UTF-16', iconv.encode(SCHEDULE, 'utf-16le', { addBOM: true })],
    ['UTF-16 without a mark', iconv.encode(SCHEDULE, 'utf-16be')],
    ['Windows line ends', SCHEDULE.replaceAll('\n', '\r\n')],
    ['semicolons', SCHEDULE.replaceAll(',', ';')],
    ['tabs', SCHEDULE.replaceAll(',', '\t')],
    ['spaces and quotes', SCHEDULE.replaceAll(',', ' , ').replace('OUTBOUND ', '"OUTBOUND"')],
    ['other letter case', SCHEDULE.replace('on_block', 'On Block').replace('id', 'ID')],
    ['a title and empty rows', `Winter schedule\n\n${SCHEDULE},,,\n\n`],
    ['another column', SCHEDULE.replaceAll('\n', ',x\n')],
    [
      'seconds and offsets',
      SCHEDULE.replace('T07:00', ' 7:00:00')
        .replace('T09:00', 'T10:00+01:00')
        .replace('T11:00', 'T11:00Z'),
    ],
  ])('%s', async (_, content) => {
    expect((await load({ 'schedule.csv': content })).scenario).toEqual((await load()).scenario);
  });

  it('a legacy code page, once it is named', async () => {
    const content = iconv.encode(SCHEDULE.replace('INBOUND', 'Zürich'), 'windows-1252');
    await expect(load({ 'schedule.csv': content })).rejects.toThrow(/row 3: .*"encoding"/);
    const { scenario } = await load({
      'schedule.csv': content,
      'scenario.json': { ...SETTINGS, encoding: 'windows-1252' },
    });
    expect(scenario.stays[1].id).toBe('Zürich');
  });
});
