import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Real airports' scenarios, values to beat and an independent scorer, which are not part of the project. */
export const DATA = resolve(process.env.STANDPLAN_DATA ?? '../shared');
export const hasData = existsSync(join(DATA, 'scenarios', 'README.md'));

export const scenarioFile = (name: string) => join(DATA, 'scenarios', name, 'scenario.json');

export const DAYS = ['08-30', '08-31', '09-02'];
export const TERMINALS = ['T1', 'T2', 'T3'];
export const TERMINAL_DAYS = DAYS.flatMap((day) =>
  TERMINALS.map((terminal) => ({ day, terminal })),
);
export const manchester = (day: string) => scenarioFile(`manchester-${day}`);

function listedRow(label: string): number[] {
  const rows = readFileSync(join(DATA, 'scenarios', 'README.md'), 'utf8').split('\n');
  const cells = rows
    .map((row) => row.split('|').map((cell) => cell.trim()))
    .find((row) => row[1] === label);
  if (!cells) throw new Error(`No values are listed for ${label}`);
  return cells.slice(2).map(Number);
}

export const listedOptimum = (day: string, terminal: string) =>
  listedRow(day)[TERMINALS.indexOf(terminal)];

export function listedBest(name: string): { standCost: number; cost: number } {
  const [standCost, , , cost] = listedRow(name);
  return { standCost, cost };
}
