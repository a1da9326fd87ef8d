import { isDeepStrictEqual } from 'node:util';
import { isCalledOff } from './apron';
import { obstaclesOf } from './occupancy';

const spelt = (tows) =>
  tows.map(({ from, to, start, end }) => `${from}>${to} ${start}-${end}`).join(', ') || 'none';
const isPinned = ({ pins }) => Object.values(pins).some(Boolean);

/** By the plan in force it has landed. If it is late, nobody can tell whether it is taxiing slowly. */
function mayBeTaxiing(aircraft, apron) {
  const { plan, now } = apron;
  const route = plan.routes.get(`${aircraft.id} arrival`);
  return (
    route && !apron.pastOf(aircraft) && plan.stays.get(aircraft.id).onBlock + route.lead <= now
  );
}

/** An alert excuses only a move that it is too late to change, or that the planner insists on. */
function* unsafeMoves(day, apron, plan) {
  for (const { aircraft, other, stand, sentAt, isTow, what } of obstaclesOf(day, apron, plan)) {
    const move = `${aircraft.id} is sent at ${sentAt} to ${stand}, which is ${what}`;
    const isNamed = ({ ids, reason }) =>
      ids.includes(aircraft.id) &&
      (other ? ids.includes(other.aircraft.id) : /closed|size|way in and out/.test(reason)) &&
      reason.includes(stand);
    const isTooLate = sentAt <= apron.now + day.freeze || (!isTow && mayBeTaxiing(aircraft, apron));
    if (!plan.alerts.some(isNamed)) yield `no alert: ${move}`;
    else if (!isTooLate && !isPinned(aircraft) && other?.from !== sentAt)
      yield `avoidable: ${move}`;
  }
}

function* rewrittenPast(day, apron, plan) {
  const { now } = apron;
  for (const aircraft of day.aircraft.filter((each) => !isCalledOff(each))) {
    const { id } = aircraft;
    const [past, planned] = [apron.pastOf(aircraft), plan.stays.get(id)];
    if (!planned) {
      yield `lost: ${id} is not in the plan`;
      continue;
    }
    const done = past?.tows ?? [];
    // A tow that is new may start this minute.
    const told = planned.tows.filter(({ start }, index) => start < now || index < done.length);
    if (spelt(told) !== spelt(done)) yield `tows: ${id} had ${spelt(done)}, not ${spelt(told)}`;
    if (!past) continue;
    if (planned.stand !== past.stand)
      yield `stand: ${id} came to ${past.stand}, not ${planned.stand}`;
    if (past.stand && planned.strandedAt < Infinity) yield `stranded: ${id} has lost its stand`;
    for (const [index, { route }] of done.entries())
      if (route && route.nodes !== plan.routes.get(planned.tows[index]?.name)?.nodes)
        yield `route: tow ${index + 1} of ${id} took ${route.nodes}`;
  }
  for (const [key, { nodes, seconds }] of apron.routes) {
    const told = plan.routes.get(key);
    if (plan.stays.has(key.split(' ')[0]) && (told?.nodes !== nodes || told.seconds !== seconds))
      yield `route: ${key} took ${nodes}, not ${told?.nodes}`;
  }
}

function* unlistedChanges(day, before, plan) {
  const rowsOf = (id) => plan.changes.filter((row) => row.id === id);
  for (const id of new Set([...before.stays.keys(), ...plan.stays.keys()])) {
    const [old, own] = [before, plan].map(({ stays }) => stays.get(id));
    const [from, to] = [old, own].map(
      (stay) => `${[stay?.stand, stay?.tows.map((tow) => tow.to)]}`,
    );
    if ((from !== to || !old !== !own) && rowsOf(id).length === 0)
      yield `unlisted: ${id} has changed`;
  }
  for (const aircraft of day.aircraft.filter(({ id }) => plan.stays.has(id)))
    for (const kind of ['arrival', 'departure'].filter((each) => !aircraft[each].cancelled)) {
      const { number } = aircraft[kind];
      const [from, to] = [before, plan].map(({ stays }) => {
        const flight = [...stays.values()].find(({ flights }) => flights[kind].number === number);
        return flight && (flight.flights[kind].stand ?? 'none');
      });
      const wanted = from === undefined || from === to ? [] : [`${from}>${to}`];
      const listed = plan.changes
        .filter((row) => row[`${kind}_flight`] === number)
        .map((row) => `${row[`${kind}_from`]}>${row[`${kind}_to`]}`);
      if (`${listed}` !== `${wanted}`) yield `unlisted: ${number} has [${wanted}], not [${listed}]`;
    }
}

/** What is wrong with a new plan, before it replaces the one in force. */
export const faultsOf = (day, apron, plan) => [
  ...unsafeMoves(day, apron, plan),
  ...rewrittenPast(day, apron, plan),
  ...unlistedChanges(day, apron.plan, plan),
];

/** What differs when a plan is made again at once. */
export function* secondThoughts(day, apron, plan, again) {
  for (const { id, reason } of again.changes) yield `unsettled: ${id}: ${reason}`;
  if (!isDeepStrictEqual(plan.stays, again.stays)) yield 'unsettled: the stands change';
  // The replan that learns of a late arrival keeps its route, and the next need not.
  const isInDoubt = day.aircraft.some(
    (each) => mayBeTaxiing(each, apron) && !apron.isTaxiingIn(each),
  );
  for (const part of isInDoubt ? [] : ['routes', 'alerts'])
    if (!isDeepStrictEqual(plan[part], again[part])) yield `unsettled: the ${part} change`;
}
