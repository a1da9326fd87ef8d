// What was asked of the release, and is asked again of today's build. Wording is left out of the answers.
import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const released = (path) => fileURLToPath(new URL(path, import.meta.url));
export const SCENARIO = released('scenario/scenario.json');

export const replanArguments = (from, out) => [
  ...['replan', SCENARIO, '--schedule', released('scenario/schedule-late.csv')],
  ...['--from', from, '--now', '2026-06-10T10:00', '--out', out],
];

/** Each prints JSON about the release's plan. */
export const COMMANDS = {
  check: ['check', SCENARIO, released('planned'), '--json'],
  explain: ['explain', SCENARIO, released('planned'), 'TWICE', 'FIRST', 'SECOND', '--json'],
  compare: ['compare', SCENARIO, 'recorded', released('planned'), '--json'],
  simulate: ['simulate', SCENARIO, released('planned'), '--runs', '200', '--json'],
};

const WORDING = ['note', 'reason', 'text', 'message'];

export const withoutWording = (value) =>
  JSON.parse(JSON.stringify(value, (key, item) => (WORDING.includes(key) ? undefined : item)));

export const rowsOf = (csv) => withoutWording(parse(csv, { columns: true }));
export const rowsIn = (folder, file) => rowsOf(readFileSync(join(folder, file), 'utf8'));

const cells = (csv, ...columns) =>
  rowsOf(csv).map((row) => columns.map((name) => row[name]).join(','));

/** What a workbench has come to, by its exports. One that it refuses has no rows. */
export async function exportsOf({ exported }) {
  const table = async (name, ...columns) => {
    const text = await exported(name);
    return text.startsWith('{') ? [] : cells(text, ...columns).sort();
  };
  return {
    plan: await table(
      'plan.csv',
      'id',
      'stand',
      'parking_stand',
      'departure_stand',
      'on_block',
      'off_block',
    ),
    tows: await table('tows.csv', 'tow', 'from_stand', 'to_stand', 'start', 'end', 'metres'),
    changes: await table('changes.csv', 'id', 'change', 'from', 'to'),
    closures: await table('closures.csv', 'stand', 'nodes', 'from', 'until'),
  };
}
