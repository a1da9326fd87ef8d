import { isCalledOff, onBlockOf } from './apron';

/** How much longer an aircraft that should have left is reckoned to stay. */
const OVERDUE = 15;

function offBlockOf({ departure }, past, now) {
  if (past?.left !== undefined) return past.left;
  if (departure.cancelled) return Infinity;
  return departure.expected > now ? departure.expected : now + OVERDUE;
}

/** The stands that an aircraft has really been on, and then those that the plan sends it to. */
function spellsOf(aircraft, { timings }, apron, plan) {
  const { now } = apron;
  const [past, planned] = [apron.pastOf(aircraft), plan.stays.get(aircraft.id)];
  if (past?.stand === null || !planned) return [];
  const arrives = past?.arrived ?? Math.max(now + 1, onBlockOf(aircraft, 'expected'));
  const done = past?.tows ?? [];
  const ahead = planned.tows.slice(done.length).map((tow) => ({ ...tow, isAhead: true }));
  const moves = [
    { to: past?.stand ?? planned.stand, start: arrives, end: arrives, isAhead: !past },
    ...done,
    ...ahead,
  ];
  return moves.flatMap(({ to, start, end, isAhead }, index) => {
    const next = moves.at(index + 1);
    const stranded = planned.strandedAt > end ? planned.strandedAt : Infinity;
    const leaves = Math.min(stranded, next?.start ?? offBlockOf(aircraft, past, now));
    const heldUntil = leaves === next?.start ? next.end : leaves;
    const clearAt = Math.max(heldUntil, leaves + timings[aircraft.size].gap);
    const spell = { aircraft, stand: to, sentAt: start, from: end, heldUntil, clearAt, isAhead };
    return to ? { ...spell, isTow: index > 0 } : [];
  });
}

const isShut = ({ stand, from, until, arrivalsOnly }, spell) =>
  stand === spell.stand &&
  spell.from < until &&
  (arrivalsOnly ? from <= spell.from : from < spell.heldUntil);

/** Each arrival or tow to come that meets an obstacle, with the aircraft that an alert must name. */
export function obstaclesOf(day, apron, plan) {
  const stands = new Map(day.stands.map((stand) => [stand.name, stand]));
  const obstruct = (a, b) => a === b || stands.get(a).blocks === b || stands.get(b).blocks === a;
  const spells = day.aircraft
    .filter((aircraft) => !isCalledOff(aircraft))
    .flatMap((aircraft) => spellsOf(aircraft, day, apron, plan));
  return spells
    .filter(({ isAhead }) => isAhead)
    .flatMap((spell) => {
      const { aircraft, stand, from } = spell;
      const others = spells.filter(
        (other) =>
          other.aircraft !== aircraft &&
          obstruct(other.stand, stand) &&
          other.from <= from &&
          from < other.clearAt,
      );
      return [
        ...others.map((other) => ({ other, what: `in use by ${other.aircraft.id}` })),
        ...(day.closures.some((closure) => isShut(closure, spell)) ? [{ what: 'closed' }] : []),
        ...(aircraft.size > stands.get(stand).maxSize ? [{ what: 'too small' }] : []),
      ].map((obstacle) => ({ ...spell, ...obstacle }));
    });
}
