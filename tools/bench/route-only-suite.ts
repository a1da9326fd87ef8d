import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DAYS, manchester } from './data';
import { percent, percentOver, printHeader, printRow, secs, type Targets } from './report';
import { inScratchFolder, measurePlan } from './run-plan';

/** The example module, made to explain nothing, as a server with `Route` alone does. */
const SILENT = `import create from '${pathToFileURL(resolve('examples/routers/shortest-path.mjs')).href}';
export default (...given) => ({ ...create(...given), explain: () => [] });`;

export function routeOnly(targets: Targets): void {
  printHeader(
    'A router that only takes shortest paths',
    'day',
    'terminal',
    'taxi conflicts',
    '`standCost`',
    'rounds',
    'time',
  );
  const falls = DAYS.flatMap((day) =>
    ['T1', 'T2', 'T3'].map((terminal) =>
      inScratchFolder((folder) => {
        const module = join(folder, 'silent.mjs');
        writeFileSync(module, SILENT);
        const { result, seconds } = measurePlan(manchester(day), folder, [
          '--terminal',
          terminal,
          '--router-module',
          module,
        ]);
        const { withoutFeedback: first, iterations } = result;
        const [before, after] = [first ?? result, result];
        printRow(
          day,
          terminal,
          `${before.terms.taxiConflicts} → ${after.terms.taxiConflicts}`,
          `${before.standCost.toFixed(2)} → ${after.standCost.toFixed(2)}`,
          iterations.length,
          secs(seconds),
        );
        return -percentOver(after.terms.taxiConflicts, before.terms.taxiConflicts);
      }),
    ),
  );
  targets.add(
    'a router with Route alone',
    'two thirds fewer conflicts on a terminal-day',
    `${percent(Math.min(...falls))} to ${percent(Math.max(...falls))}`,
    Math.min(...falls) >= 200 / 3,
  );
}
