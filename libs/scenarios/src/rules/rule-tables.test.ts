import { standsOpenTo } from '@standplan/domain';
import { TimeZone } from '@standplan/tables';
import { at, folderWith, FOUR_STANDS_FILES, lines } from '@standplan/testing';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadScenario } from '../load-scenario';
import { dailyPeriods } from './daily-periods';

async function load(key, rows, options) {
  const folder = folderWith({
    ...FOUR_STANDS_FILES,
    'scenario.json': { ...FOUR_STANDS_FILES['scenario.json'], [key]: 'table.csv' },
    'stands.csv': lines(
      'stand,terminal,kind,max_size,groups,provides',
      '1,T,contact,4,West,',
      '2,T,contact,4,West,wash',
      '3,T,contact,5,,',
      '4,U,remote,5,,',
    ),
    'table.csv': lines(...rows),
  });
  return (await loadScenario(join(folder, 'scenario.json'), options)).scenario;
}
const CLOSURES = 'stand,taxiway,nodes,from,until,reason';
const LIMITS = 'stand,from_size,limits,to_size';
const RULES = 'name,airline,min_size,max_size,from,until,time_of,then,stands,weight';

it('closes stands and stretches of taxiway, and bars the stands that those cut off', async () => {
  const { stands, stays, layout } = await load('closures', [
    CLOSURES,
    '2,,,2026-01-15T10:00,2026-01-15T12:00,paint',
    ',,B|E|3,2026-01-15T09:00,,',
  ]);
  expect(stands.map(({ closures }) => closures)).toEqual([
    undefined,
    [{ from: at('10:00'), until: at('12:00'), reason: 'paint' }],
    undefined,
    undefined,
  ]);
  expect(layout.edges.filter(({ closures }) => closures).map(({ from, to }) => from + to)).toEqual([
    'BE',
    'E3',
  ]);
  expect(stays[1].barredStands).toEqual(['3']);
});

it('reads size limits, and keeps those within the terminal asked for', async () => {
  const rows = [LIMITS, '3,5,2|4,3', '1,4,2,0'];
  const limits = async (options) =>
    (await load('sizeLimits', rows, options)).stands.map(({ sizeLimits = [] }) =>
      sizeLimits.map((limit) => Object.values(limit).join()),
    );
  expect(await limits()).toEqual([['4,2,0'], [], ['5,2,3', '5,4,3'], []]);
  expect(await limits({ terminal: 'T' })).toEqual([['4,2,0'], [], ['5,2,3']]);
});

it.each([
  ['r,,,,,,,forbid,group:west,', '3'],
  ['r,x,4,6,,,,Require,provides:wash|3,', '2 3'],
  ['r,,5,,,,,forbid,*,', '1 2 3'],
  ['r,X,,,,,,allow,kind:remote,', '1 2 3 4'],
  ['r,,,,22:00,09:30,,forbid,terminal:T,', ''],
  ['r,,,,10:00 PM,9:30 AM,departure,forbid,terminal:T,', '1 2 3'],
  ['r,,,,11:00,,departure,forbid,1,', '2 3'],
])('the rule %s leaves the stands "%s"', async (row, open) => {
  const scenario = await load('plannerRules', [RULES, row]);
  expect(
    standsOpenTo(scenario.stays[1], scenario)
      .map(({ name }) => name)
      .join(' '),
  ).toBe(open);
});

it('gives soft rules their usual weights', async () => {
  const { plannerRules } = await load('plannerRules', [
    RULES,
    'a,,,,,,,prefer,1,',
    'b,,,,,,,avoid,1,2.5',
    'c,,,,,,,allow,4,',
  ]);
  expect(plannerRules.map(({ weight }) => weight)).toEqual([1, 2.5, 15]);
});

it.each([
  ['closures', CLOSURES, '9,,,,,', 'stand has "9", which matches no stand'],
  ['closures', CLOSURES, ',Z,,,,', 'the layout has no taxiway "Z"'],
  ['closures', CLOSURES, ',,A|E,,,', 'no edge joins node "A" to "E"'],
  ['closures', CLOSURES, ',,,,,why', 'the row closes nothing'],
  ['closures', CLOSURES, '1,,,2026-01-15T10:00,2026-01-15T10:00,', 'until is not after from'],
  ['sizeLimits', LIMITS, '1,5,1,3', 'stand 1 limits itself'],
  ['sizeLimits', LIMITS, '1,13,2,3', 'from_size "13" is not a size group'],
  ['plannerRules', RULES, 'r,,,,,,,want,1,', 'then "want" is not known'],
  ['plannerRules', RULES, 'r,,6,5,,,,forbid,1,', 'max_size is below min_size'],
  ['plannerRules', RULES, 'r,,,,25:00,,,forbid,1,', 'from "25:00" is not a time of day'],
  ['plannerRules', RULES, 'r,,,,,,,avoid,1,-1', 'weight "-1" is out of range'],
  [
    'plannerRules',
    RULES,
    'r,,,,,,,avoid,constructor:x,',
    'stands has "constructor:x", which matches no stand',
  ],
])('%s: %s then %s is refused', async (key, header, row, problem) => {
  await expect(load(key, [header, row])).rejects.toThrow(`table.csv, row 2: ${problem}`);
});

it('refuses a condition that it does not know, which would otherwise hold for every stay', async () => {
  await expect(load('plannerRules', ['name,carier,then,stands', 'r,X,forbid,1'])).rejects.toThrow(
    '"carier" is not a column of this table',
  );
  expect(
    (await load('plannerRules', ['name,Notes,then,stands', 'r,ask ops,forbid,1'])).plannerRules,
  ).toHaveLength(1);
});

it('keeps a time of day on the local clock when the clocks change', () => {
  const zone = new TimeZone('Europe/London');
  const saturday = Date.UTC(2026, 2, 28) / 86_400_000;
  const [night, next] = dailyPeriods([saturday, saturday + 1], 23 * 60, 6 * 60, zone);
  expect([night, next].map(({ from, until }) => until - from)).toEqual([360, 420]);
  expect(zone.format(next.from)).toBe('2026-03-29T23:00');
});
