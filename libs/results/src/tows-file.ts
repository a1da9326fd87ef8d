import { towId, type Layout, type PlannedTow, type PlanView, type Route } from '@standplan/domain';
import { NAME_COLUMNS } from './plan-file';
import { resultRows, timeCell, type ResultCell } from './result-table';

/** Gives a route's length, and the names of the taxiways along it. */
function surveyOf({ edges }: Layout) {
  const key = (from: string, to: string) => JSON.stringify([from, to]);
  const between = new Map(
    edges.flatMap((edge) =>
      [key(edge.from, edge.to), key(edge.to, edge.from)].map((ends) => [ends, edge]),
    ),
  );
  return ({ nodes }: Route) => {
    const along = nodes.slice(1).flatMap((to, step) => between.get(key(nodes[step], to)) ?? []);
    const names = along.flatMap(({ name }) => name ?? []);
    return {
      metres: Math.round(along.reduce((total, { length }) => total + length, 0)),
      via: names.filter((name, index) => name !== names[index - 1]).join('|'),
    };
  };
}

/** The crews' list, in order of time. */
export function towRows(
  view: PlanView,
  layout?: Layout,
  routes?: readonly Route[],
): ResultCell[][] {
  const routeOf = new Map(routes?.map((route) => [route.stay, route]));
  const survey = layout && routes && surveyOf(layout);
  const wayOf = ({ stay, number }: PlannedTow): { metres?: number; via?: string } => {
    const route = routeOf.get(towId(stay.id, number));
    if (!survey) return {};
    return route ? survey(route) : { via: 'no open way was found' };
  };
  return resultRows(
    view.tows.map((tow) => ({ ...tow.stay, tow, ...wayOf(tow) })),
    {
      id: ({ id }) => id,
      tow: ({ id, tow }) => towId(id, tow.number),
      airline: ({ airline }) => airline,
      aircraft_type: ({ aircraftType }) => aircraftType,
      from_stand: ({ tow }) => tow.earlier.stand?.name,
      to_stand: ({ tow }) => tow.later.stand.name,
      start: ({ tow }) => timeCell(tow.from),
      end: ({ tow }) => timeCell(tow.until),
      metres: ({ metres }) => metres,
      via: ({ via }) => via,
    },
    { ...NAME_COLUMNS, status: ({ tow }) => (tow.later.towIn?.begun ? 'begun' : undefined) },
  );
}
