import { PlanView, towsOf, type Layout, type Route } from '@standplan/domain';
import { formatRoutesGeoJson } from '@standplan/layouts';
import { formatCsv, formatXlsx } from '@standplan/tables';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { changeRows } from './changes-file';
import { writeOutputs, type Outputs } from './output-folder';
import { planRows, type TimeCell } from './plan-file';
import { resultOf, type Result, type Run } from './result-file';
import { formatRoutes } from './routes-file';
import { towRows } from './tows-file';

/** Those that only some runs write. */
const OPTIONAL_FILES = ['routes.geojson', 'tows.csv', 'changes.csv'];
export const RESULT_FILES = [
  'plan.csv',
  'plan.xlsx',
  'routes.csv',
  ...OPTIONAL_FILES,
  'result.json',
] as const;

function routesOnMap(layout: Layout, routes: readonly Route[], view: PlanView): string | null {
  const tows = new Map(towsOf(view).map((tow) => [tow.id, tow]));
  const items = routes.map(({ stay: id, kind, nodes }) => {
    const tow = tows.get(id);
    const part = view.partsOf(id).at(kind === 'arrival' ? 0 : -1);
    const stand = tow?.toStand ?? (part && view.standOf(part));
    return { properties: { id, movement: tow ? 'tow' : kind, stand: stand?.name ?? '' }, nodes };
  });
  return formatRoutesGeoJson(layout, items);
}

/** Every file of a run but `result.json`. */
export async function planFiles(
  { loaded, outcome, replan }: Pick<Run, 'loaded' | 'outcome' | 'replan'>,
  delays: Result['delays'] = [],
): Promise<Outputs> {
  const { scenario, timeZone } = loaded;
  const { plan, routes } = outcome.solution;
  const view = new PlanView(scenario, plan);
  const tables = (timeCell: TimeCell) => [
    { name: 'plan', rows: planRows(view, scenario.stays, timeCell) },
    ...(scenario.rules.towAfterMinutes === undefined
      ? []
      : [{ name: 'tows', rows: towRows(view, timeCell, scenario.layout, routes) }]),
    ...(replan ? [{ name: 'changes', rows: changeRows(replan) }] : []),
  ];
  // A workbook's times have no offset, so one that the clocks repeat is written as text.
  const inWorkbook: TimeCell = (time) => {
    const wallClock = timeZone.wallClock(time);
    return timeZone.instantsAt(wallClock).length > 1 ? timeZone.format(time) : { wallClock };
  };
  const map = routes && scenario.layout && routesOnMap(scenario.layout, routes, view);
  return {
    ...Object.fromEntries(
      tables((time) => timeZone.format(time)).map(({ name, rows }) => [
        `${name}.csv`,
        formatCsv(rows),
      ]),
    ),
    'plan.xlsx': await formatXlsx(tables(inWorkbook)),
    'routes.csv': routes ? formatRoutes(routes, delays) : null,
    ...(map && { 'routes.geojson': map }),
  };
}

/** Those that an earlier run says it wrote. A file of the user's that has such a name is left alone. */
async function outdatedFiles(folder: string): Promise<Outputs> {
  try {
    const { files } = JSON.parse(await readFile(join(folder, 'result.json'), 'utf8')) as {
      files: string[];
    };
    return Object.fromEntries(
      [...OPTIONAL_FILES, 'gantt.svg']
        .filter((name) => files.includes(name))
        .map((name) => [name, null]),
    );
  } catch {
    return {};
  }
}

/** `result.json` goes last, so a folder with a new one has the rest new too. It lists them in `files`. */
export async function writeResults(
  folder: string,
  run: Run,
  more: (result: Result) => Promise<Outputs> | Outputs = () => ({}),
): Promise<Result & { files: string[] }> {
  const figures = resultOf(run);
  const outputs = { ...(await planFiles(run, figures.delays)), ...(await more(figures)) };
  const result = {
    ...figures,
    files: [...Object.keys(outputs).filter((name) => outputs[name] !== null), 'result.json'],
  };
  await writeOutputs(folder, {
    ...(await outdatedFiles(folder)),
    ...outputs,
    'result.json': `${JSON.stringify(result, null, 2)}\n`,
  });
  return result;
}
