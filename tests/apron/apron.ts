import { folderWith, lines } from '@standplan/testing';
import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { cli, readResult } from '../support/cli';

/** `@09:00` is that time on Wednesday 10 March 2027, and `@@09:00` on the day after. */
export const dated = (text) => text.replaceAll('@@', '2027-03-11T').replaceAll('@', '2027-03-10T');

export const STAY = 'id,aircraft_type,on_block,off_block';
export const TOWS = { rules: { towAfterMinutes: 300 } };

/** A layout from nodes as `id;x;y;name;kind` and two-way edges as `from;to;metres;name`. */
export const layoutOf = (nodes, edges) => [
  '%SECTION%1%;Nodes;',
  '%FIELDS%;node_id;x;y;name;specification;',
  ...nodes.map((node) => `;${node};`),
  '%SECTION%1%;Edges;',
  '%FIELDS%;start_node;end_node;length;name;directed;specification;',
  ...edges.map((edge) => `;${edge};0;taxiway;`),
];

const KEYS = ['stands', 'schedule', 'closures', 'sizeLimits', 'timings', 'plannerRules', 'layout'];

/** A synthetic scenario. Each table is a list of lines in `NAME.csv`, and is used if NAME is a key. */
export function apron(tables, settings = {}) {
  const fileOf = (name) => (name === 'layout' ? 'layout.txt' : `${name}.csv`);
  const named = KEYS.filter((key) => key in tables).map((key) => [key, fileOf(key)]);
  const cwd = folderWith({
    'scenario.json': { ...Object.fromEntries(named), ...settings },
    ...Object.fromEntries(
      Object.entries(tables).map(([name, rows]) => [fileOf(name), dated(lines(...rows))]),
    ),
  });
  const run = (command, ...args) => cli([command, 'scenario.json', ...args.map(dated)], { cwd });
  const rows = (file) => parse(readFileSync(join(cwd, file)), { columns: true, bom: true });

  /** `stands` has each stay's stands in order, under its arriving flight or else its id. */
  async function written(out, ...args) {
    const ran = await run(...args, '--out', out);
    expect(ran.code, ran.stderr).toBe(0);
    const stands = rows(`${out}/plan.csv`).map((row) => [
      row.arrival_flight || row.id,
      [row.stand, row.parking_stand, row.departure_stand]
        .filter(Boolean)
        .flatMap((cell) => cell.split('|'))
        .filter((name, index, all) => name !== all[index - 1])
        .join(' > '),
    ]);
    return { ...ran, stands: Object.fromEntries(stands) };
  }

  return {
    run,
    rows,
    result: () => readResult(join(cwd, 'out')),
    plan: (...args) => written('out', 'plan', ...args),
    replan: (from, now, ...args) => written('new', 'replan', '--from', from, '--now', now, ...args),
    /** Each as `id from>to start-end`, in times of day. */
    tows: (folder) =>
      rows(`${folder}/tows.csv`).map(
        (tow) =>
          `${tow.id} ${tow.from_stand}>${tow.to_stand} ${tow.start.slice(11)}-${tow.end.slice(11)}`,
      ),
    alerts: () =>
      rows('new/changes.csv')
        .filter(({ change }) => change === 'alert')
        .map(({ reason }) => reason),
  };
}
