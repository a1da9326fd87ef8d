import { sum } from '@standplan/domain';
import type { Result } from '@standplan/results';

export const mean = (values: readonly number[]) => sum(values) / values.length;
export const geometricMean = (values: readonly number[]) => Math.exp(mean(values.map(Math.log)));
export const percentOver = (value: number, base: number) => 100 * (value / base - 1);
export const provenGap = ({ standCost, lowerBound }: Result) =>
  percentOver(standCost, lowerBound ?? 0);

export const percent = (value: number) => `${(Math.abs(value) < 0.005 ? 0 : value).toFixed(2)}%`;
export const secs = (value: number) => `${value.toFixed(value < 1 ? 2 : 1)} s`;
export const megabytes = (value: number) => `${value.toFixed(0)} MB`;

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

/** Tables are Markdown, so that they can go into the docs as they are. */
export function printHeader(title: string, ...columns: string[]): void {
  console.log(`\n### ${title}\n`);
  printRow(...columns);
  printRow(...columns.map(() => '---'));
}

/** The targets of a run, for the table at its end. */
export class Targets {
  private readonly rows: [work: string, target: string, measured: string, met: boolean][] = [];

  add(work: string, target: string, measured: string, met: boolean): void {
    this.rows.push([work, target, measured, met]);
  }

  print(): void {
    printHeader('Targets', 'work', 'target', 'measured', 'met');
    for (const [work, target, measured, met] of this.rows)
      printRow(work, target, measured, met ? 'yes' : '**no**');
  }
}
