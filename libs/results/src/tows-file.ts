import { towsOf, wholeId, type Layout, type PlanView, type Route } from '@standplan/domain';
import type { Cell } from '@standplan/tables';
import type { TimeCell } from './plan-file';

const COLUMNS = [
  'id',
  'tow',
  'airline',
  'aircraft_type',
  'from_stand',
  'to_stand',
  'start',
  'end',
  'metres',
  'via',
];

/** Gives a route's length, and the names of the taxiways along it. */
function surveyOf({ edges }: Layout) {
  const key = (from: string, to: string) => JSON.stringify([from, to]);
  const between = new Map(
    edges.flatMap((edge) =>
      [key(edge.from, edge.to), key(edge.to, edge.from)].map((ends) => [ends, edge]),
    ),
  );
  return ({ nodes }: Route): Cell[] => {
    const along = nodes.slice(1).flatMap((to, step) => between.get(key(nodes[step], to)) ?? []);
    const names = along.flatMap(({ name }) => name ?? []);
    return [
      Math.round(along.reduce((total, { length }) => total + length, 0)),
      names.filter((name, index) => name !== names[index - 1]).join('|'),
    ];
  };
}

/** The crews' list, in order of time. */
export function towRows(
  view: PlanView,
  timeCell: TimeCell,
  layout?: Layout,
  routes?: readonly Route[],
): Cell[][] {
  const routeOf = new Map(routes?.map((route) => [route.stay, route]));
  const survey = layout && routes && surveyOf(layout);
  const rows = towsOf(view).map(({ id, later, fromStand, toStand, from, until }) => {
    const route = routeOf.get(id);
    const way = survey
      ? route
        ? survey(route)
        : [undefined, 'no open way was found']
      : [undefined, undefined];
    return [
      wholeId(later),
      id,
      later.airline,
      later.aircraftType,
      fromStand?.name,
      toStand.name,
      timeCell(from),
      timeCell(until),
      ...way,
    ];
  });
  return [COLUMNS, ...rows];
}
