import {
  allowsTows,
  hasDelays,
  movementNames,
  PlanView,
  towId,
  type ApronPlan,
  type Delay,
  type Layout,
  type Minutes,
  type ReplanRecord,
  type Route,
  type Scenario,
} from '@standplan/domain';
import { formatRoutesGeoJson } from '@standplan/layouts';
import { formatCsv, formatXlsx, type TimeZone } from '@standplan/tables';
import { changeRows } from './changes-file';
import type { Outputs } from './output-folder';
import { planRows } from './plan-file';
import { forCsv, forWorkbook, type ResultCell } from './result-table';
import { routeRows } from './routes-file';
import { towRows } from './tows-file';

export interface PlanToWrite {
  readonly scenario: Scenario;
  readonly timeZone: TimeZone;
  readonly itineraries: ApronPlan;
  readonly routes?: readonly Route[];
  readonly delays?: readonly Delay[];
  readonly rough?: boolean;
  readonly replan?: Omit<ReplanRecord, 'frozen'>;
  /** The time of day that the plan is of. */
  readonly now?: Minutes;
}

function routesOnMap(layout: Layout, routes: readonly Route[], view: PlanView): string | null {
  const tows = new Map(view.tows.map((tow) => [towId(tow.stay.id, tow.number), tow]));
  const nameOf = movementNames(view);
  const items = routes.map((route) => {
    const { stay: id, kind, nodes } = route;
    const tow = tows.get(id);
    const period = tow?.later ?? view.periodsOf(id).at(kind === 'arrival' ? 0 : -1);
    const stand = period?.stand?.name ?? '';
    return {
      properties: { id, movement: tow ? 'tow' : kind, stand, flight: nameOf(route) },
      nodes,
    };
  });
  return formatRoutesGeoJson(layout, items);
}

/** Otherwise a replan with no news writes the very table that it was given. */
const dependsOnNow = ({ tows, problem }: PlanView<Scenario>, replan: PlanToWrite['replan']) =>
  tows.length + (replan?.alerts.length ?? 0) > 0 ||
  hasDelays(problem) ||
  problem.layout?.edges.some(({ closures }) => closures?.length) ||
  problem.stays
    .flatMap(({ arrival, departure }) => [arrival, departure])
    .some((flight) => (flight?.estimated ?? flight?.actual ?? flight?.done) !== undefined);

/** Every file of a run but `result.json`, or only the one that is `wanted`. */
export async function planFiles(plan: PlanToWrite, wanted?: string): Promise<Outputs> {
  const { scenario, timeZone, routes, delays = [], replan, now } = plan;
  const { layout } = scenario;
  const view = PlanView.of(scenario, plan.itineraries);
  const isWanted = (...names: string[]) => wanted === undefined || names.includes(wanted);
  const csv = (rows: ResultCell[][]) => formatCsv(forCsv(rows, timeZone));
  const tables = Object.entries({
    plan: () => planRows(view, timeZone, dependsOnNow(view, replan) ? now : undefined, plan.rough),
    tows: (allowsTows(scenario) || view.tows.length > 0) && (() => towRows(view, layout, routes)),
    changes: replan && (() => changeRows(replan)),
  }).flatMap(([name, rowsOf]) =>
    rowsOf && isWanted(`${name}.csv`, 'plan.xlsx') ? { name, rows: rowsOf() } : [],
  );
  const files: Record<string, Outputs[string]> = {};
  for (const { name, rows } of tables)
    if (isWanted(`${name}.csv`)) files[`${name}.csv`] = csv(rows);
  if (isWanted('plan.xlsx'))
    files['plan.xlsx'] = await formatXlsx(
      tables.map(({ name, rows }) => ({ name, rows: forWorkbook(rows, timeZone) })),
    );
  if (isWanted('routes.csv'))
    files['routes.csv'] = routes ? csv(routeRows(routes, delays, movementNames(view))) : null;
  const map = routes && layout && isWanted('routes.geojson') && routesOnMap(layout, routes, view);
  return map ? { ...files, 'routes.geojson': map } : files;
}
