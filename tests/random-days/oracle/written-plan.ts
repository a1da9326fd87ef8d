// The oracle, in this folder, imports nothing from the product. It reads the files as a crew would.
import { parse } from 'csv-parse/sync';

export const MIDNIGHT = Date.UTC(2026, 0, 15);

const rowsOf = (text) => (text ? parse(text, { columns: true, bom: true }) : []);
const timeOf = (text) => (Date.parse(text) - MIDNIGHT) / 60_000;
const standOf = (text) => (['', 'none', '(none)'].includes(text) ? null : text);

/** The stays, routes, changes and alerts in a run's files. */
export function readPlan(files) {
  const tows = rowsOf(files['tows.csv']).map((row) => ({
    ...{ id: row.id, name: row.tow, from: standOf(row.from_stand), to: row.to_stand },
    ...{ start: timeOf(row.start), end: timeOf(row.end) },
  }));
  const stays = rowsOf(files['plan.csv']).map((row) => ({
    id: row.id,
    stand: standOf(row.stand),
    onBlock: timeOf(row.on_block),
    tows: tows.filter(({ id }) => id === row.id),
    /** From this time on the plan has no stand for it. */
    strandedAt: strandedAt(row),
    flights: {
      arrival: { number: row.arrival_flight, stand: standOf(row.stand) },
      departure: { number: row.departure_flight, stand: standOf(row.departure_stand || row.stand) },
    },
  }));
  const routes = rowsOf(files['routes.csv']).map((row) => [
    row.id.includes('#') ? row.id : `${row.id} ${row.movement}`,
    { nodes: row.nodes, seconds: row.seconds, lead: Number(row.seconds.split('|')[0]) / 60 },
  ]);
  const listed = rowsOf(files['changes.csv']);
  return {
    stays: new Map(stays.map((stay) => [stay.id, stay])),
    routes: new Map(routes),
    changes: listed.filter(({ change }) => change !== 'alert'),
    alerts: listed
      .filter(({ change }) => change === 'alert')
      .map(({ id, reason }) => ({ ids: id.split('|'), reason })),
  };
}

function strandedAt(row) {
  const stands = [row.stand, ...row.parking_stand.split('|'), row.departure_stand]
    .map((name) => standOf(name || row.stand))
    .filter((stand, index, all) => stand !== all[index - 1]);
  const index = stands.indexOf(null);
  if (index <= 0) return index < 0 ? Infinity : -Infinity;
  return timeOf(row.tow_times.split('|')[index - 1].split('/')[0]);
}
