// Faults of the kinds that tests/random-days looks for, each in its smallest form.
import {
  describeStands,
  inParts,
  movementLabel,
  partsView,
  PlanView,
  publishedStayOf,
  shortestRoutesOf,
  standsOf,
  towSlot,
  withinReach,
} from '@standplan/domain';
import {
  allPlans,
  at,
  layoutOf,
  objectiveOfPlan,
  scenarioOf,
  stand,
  stay,
} from '@standplan/testing';
import { expect, it } from 'vitest';
import { replan } from './replan';

async function byBruteForce(scenario) {
  let best = { cost: Infinity };
  for (const plan of allPlans(inParts(scenario))) {
    const cost = objectiveOfPlan(scenario, plan);
    if (cost < best.cost - 1e-9) best = { plan, cost };
  }
  const itineraries = partsView(scenario, best.plan).plan;
  const { layout, keptRoutes = [] } = scenario;
  const isKept = (route) => keptRoutes.find((kept) => movementLabel(kept) === movementLabel(route));
  const shortest = shortestRoutesOf(PlanView.of(scenario, itineraries));
  const routes = layout && shortest.map((route) => isKept(route) ?? route);
  return { solution: { plan: best.plan, itineraries, routes }, rounds: [] };
}

/** Each tow is its number, its start and its stand. */
const on = (first, ...tows) => ({
  stand: first,
  tows: tows.map(([number, time, to]) => ({ ...towSlot(number, at(time), 15), to })),
});

/** The plan was made for `before`, which is by default the day as it is, with all stands open. */
async function run({ now, plan, before, knownAt, ...parts }) {
  const rules = { towAfterMinutes: 180 };
  const scenario = withinReach(scenarioOf({ rules, ...parts }));
  const then = scenarioOf({ rules, ...parts, ...before });
  const published = new Map(Object.entries(plan));
  const request = {
    published,
    publishedStays: new Map(then.stays.map((each) => [each.id, publishedStayOf(then, each)])),
    publishedRoutes: shortestRoutesOf(PlanView.of(then, published)),
    now: at(now),
    knownAt: knownAt && at(knownAt),
  };
  const { outcome, changes, alerts } = await replan(scenario, request, byBruteForce);
  const { itineraries, routes } = outcome.solution;
  return {
    ...{ changes, routes },
    alerts: alerts.map(({ message }) => message),
    stands: Object.fromEntries(
      [...itineraries].map(([id, itinerary]) => [id, describeStands(standsOf(itinerary))]),
    ),
    towsOf: (id) => itineraries.get(id).tows.map(({ number, from }) => [number, from]),
  };
}

const [ONE, TWO, REMOTE] = [stand('1'), stand('2'), stand('R', { kind: 'remote' })];
const LONG = stay('LONG', '06:00', '14:00');
const closed = (from, until) => [{ from: at(from), until: at(until), reason: '' }];

it('does not put an aircraft that is in on the stand of its departure pin', async () => {
  const short = stay('A', '08:00', '09:00');
  const { stands, alerts } = await run({
    ...{ stands: [ONE, TWO], now: '08:20', plan: { A: on('1') } },
    stays: [{ ...short, pins: { departure: '2' } }],
    before: { stays: [short] },
  });
  expect(stands).toEqual({ A: '1' });
  expect(alerts).toEqual(['A is pinned to stand 2 for its departure but is on 1']);
});

it.each([
  ['a wish, if the plan was made with it', { parking: '2' }, '1 > R'],
  ['what happened, if it is new', undefined, '1 > 2'],
])('takes a pin on a period that has begun as %s', async (_, pins, expected) => {
  const { stands } = await run({
    ...{ stands: [ONE, TWO, REMOTE], now: '13:30', plan: { LONG: on('1', [1, '06:45', 'R']) } },
    stays: [{ ...LONG, pins: { parking: '2' } }],
    before: { stays: [{ ...LONG, pins }] },
  });
  expect(stands.LONG).toBe(expected);
});

it('matches a recorded tow to the planned one, whichever it is called', async () => {
  const { towsOf } = await run({
    ...{ stands: [ONE, REMOTE], now: '09:00', plan: { LONG: on('1', [1, '06:45', 'R']) } },
    stays: [{ ...LONG, arrival: { done: true }, recorded: { departure: 'R', towOn: at('07:30') } }],
  });
  expect(towsOf('LONG')).toEqual([[1, at('07:30')]]);
});

it('keeps both recorded tows where the plan has a tow on before a tow off', async () => {
  const recorded = { parking: 'R', towOff: at('10:00'), departure: '1', towOn: at('10:20') };
  const { towsOf } = await run({
    ...{ stands: [ONE, REMOTE], now: '13:00' },
    stays: [{ ...LONG, arrival: { done: true }, recorded }],
    plan: { LONG: on('1', [2, '10:00', 'R'], [3, '10:16', '1']) },
  });
  expect(towsOf('LONG').map(([, from]) => from)).toEqual([at('10:00'), at('10:20')]);
});

it('keeps a tow that waited for a late aircraft, when its stay is then cut short', async () => {
  const { stands, towsOf } = await run({
    ...{ stands: [ONE, REMOTE], now: '07:50', stays: [stay('LONG', '06:30', '09:30')] },
    plan: { LONG: on('1', [1, '06:45', 'R']) },
    before: { stays: [LONG] },
  });
  expect([stands.LONG, towsOf('LONG')[0]]).toEqual(['1 > R', [1, at('07:15')]]);
});

it('does not take an aircraft as in, or as towed, while its arrival is overdue', async () => {
  const { towsOf, alerts } = await run({
    ...{ stands: [ONE, REMOTE], now: '07:00' },
    stays: [{ ...LONG, arrival: { done: false } }, stay('B', '10:00', '11:00')],
    plan: { LONG: on('1', [1, '06:45', 'R'], [2, '12:45', '1']), B: on('1') },
  });
  expect(towsOf('LONG')[0]).toEqual([1, at('07:46')]);
  expect(alerts).toEqual([expect.stringContaining('LONG is 60 min overdue')]);
});

it('takes an overdue aircraft as gone once another is recorded on its stand', async () => {
  const [overdue, next] = [stay('A', '06:00', '07:00'), stay('B', '07:30', '09:00')];
  const { alerts } = await run({
    ...{ stands: [ONE, TWO], now: '08:00', plan: { A: on('1'), B: on('2') } },
    stays: [
      { ...overdue, arrival: { done: true }, departure: { done: false } },
      { ...next, arrival: { done: true }, recorded: { arrival: '1' } },
    ],
  });
  expect(alerts).toEqual([]);
});

it('gives the tows of a larger aircraft the time that it needs', async () => {
  const other = stay('B', '10:00', '11:00', { pinnedStand: '1' });
  const { stands, towsOf } = await run({
    stands: [ONE, REMOTE].map((each) => ({ ...each, maxSize: 10 })),
    timings: [{ when: { sizes: [10] }, towMinutes: 30, towArrivalMinutes: 60 }],
    ...{ now: '05:00', stays: [{ ...LONG, size: 10 }, other], before: { stays: [LONG, other] } },
    plan: { LONG: on('1', [1, '06:45', 'R'], [2, '12:45', '1']), B: on('1') },
  });
  expect(stands.LONG).toBe('1 > R > 1');
  expect(towsOf('LONG').map(([, from]) => from)).toEqual([at('07:00'), at('12:30')]);
});

it('keeps a late tow that the last replan has ordered', async () => {
  const { changes } = await run({
    ...{ stands: [ONE, REMOTE], now: '12:00', knownAt: '12:00', stays: [LONG] },
    plan: { LONG: on('1', [1, '06:45', 'R'], [2, '12:55', '1']) },
  });
  expect(changes).toEqual([]);
});

it('moves nobody for a clash that is over', async () => {
  const { changes, alerts } = await run({
    ...{ stands: [ONE, REMOTE], now: '09:00', stays: [LONG, stay('B', '06:30', '08:00')] },
    plan: { LONG: on('1', [1, '06:45', 'R']), B: on('1') },
    weights: { remote: 100 },
  });
  expect([changes, alerts]).toEqual([[], []]);
});

it('moves nobody for a clash that the move would not mend', async () => {
  const { changes, alerts } = await run({
    ...{ stands: [ONE, REMOTE], now: '06:50', stays: [LONG, stay('B', '06:30', '08:00')] },
    plan: { LONG: on('1', [1, '06:45', 'R']), B: on('1') },
    weights: { remote: 100 },
  });
  expect([changes, alerts]).toEqual([[], ['LONG (arrival) and B overlap on stand 1']]);
});

it('calls off a frozen tow to a stand that a pin has taken', async () => {
  const other = stay('B', '06:40', '08:00');
  const { stands, alerts } = await run({
    ...{ stands: [ONE, TWO, REMOTE], now: '06:30', before: { stays: [LONG, other] } },
    stays: [LONG, { ...other, pins: { arrival: 'R' } }],
    plan: { LONG: on('1', [1, '06:45', 'R']), B: on('2') },
  });
  expect([stands, alerts]).toEqual([{ LONG: '1', B: 'R' }, []]);
});

it('puts off a frozen tow to a pinned departure stand that another aircraft has taken', async () => {
  const [own, other] = [{ ...LONG, pins: { departure: '2' } }, stay('B', '06:40', '08:00')];
  const { towsOf, alerts } = await run({
    ...{ stands: [ONE, TWO], now: '06:30', before: { stays: [own] } },
    stays: [own, { ...other, pinnedStand: '2' }],
    plan: { LONG: on('1', [1, '06:45', '2']) },
  });
  expect([towsOf('LONG'), alerts]).toEqual([[[2, at('12:45')]], []]);
});

it('tows an aircraft out of the way of a pin, though that costs two others their stand', async () => {
  const [pinned, ...others] = [
    stay('PINNED', '10:00', '11:00', { pinnedStand: '1' }),
    stay('B', '09:00', '10:00'),
    stay('C', '10:15', '11:00'),
  ];
  const { stands, alerts } = await run({
    ...{ stands: [ONE, TWO], now: '07:00', stays: [LONG, pinned, ...others] },
    plan: { LONG: on('1'), B: on('2'), C: on('2') },
    before: { stays: [LONG, ...others] },
  });
  expect([stands, alerts]).toEqual([{ LONG: '1 > 2 > 1', PINNED: '1', B: 'none', C: 'none' }, []]);
});

it('tows an aircraft off a closed stand as soon as another is free', async () => {
  const leaving = stay('B', '05:00', '06:30');
  const { stands, towsOf } = await run({
    stands: [stand('1', { closures: closed('06:00', '18:00') }), TWO],
    ...{ now: '06:25', stays: [LONG, { ...leaving, offBlock: at('07:00') }] },
    plan: { LONG: on('1', [1, '06:45', '2']), B: on('2') },
    before: { stays: [LONG, leaving] },
  });
  expect([stands.LONG, towsOf('LONG')]).toEqual(['1 > 2', [[1, at('07:01')]]]);
});

it('sends nobody to a pinned parking stand who has no stand to come in on', async () => {
  const blocker = stay('B', '05:00', '06:50', { pinnedStand: '1' });
  const { stands } = await run({
    ...{ stands: [ONE], now: '04:00', before: { stays: [LONG, blocker] } },
    stays: [{ ...LONG, pins: { parking: '1' } }, blocker],
    plan: { LONG: on(null), B: on('1') },
  });
  expect(stands.LONG).toBe('none');
});

it('names a closed stand, although the aircraft is pinned to another', async () => {
  const { alerts } = await run({
    stands: [stand('1', { closures: closed('08:30', '12:00') }), TWO],
    ...{ now: '08:20', plan: { A: on('1') } },
    stays: [stay('A', '08:00', '09:00', { pins: { departure: '2' } })],
  });
  expect(alerts).toContain('A is on stand 1, which is closed');
});

const layout = layoutOf('IN-A 500', 'A-1 100', 'A-2 100', 'A-OUT 500');
const cutOff = (from) => ({
  ...layout,
  edges: layout.edges.map((edge) =>
    edge.to === '1' ? { ...edge, closures: closed(from, '12:00') } : edge,
  ),
});
const TAXIING = { stands: [ONE, TWO], stays: [stay('A', '08:00', '09:00')], plan: { A: on('1') } };

it('keeps the route of a departure that had passed before its taxiway closed', async () => {
  const { routes, alerts } = await run({
    ...{ ...TAXIING, now: '09:10', layout: cutOff('09:10'), before: { layout } },
  });
  expect(routes.map(({ kind }) => kind).sort()).toEqual(['arrival', 'departure']);
  expect(alerts).toEqual([]);
});

it('raises an alert for a departure that has no way out', async () => {
  const { alerts } = await run({
    ...{ ...TAXIING, now: '08:30', layout: cutOff('08:45'), before: { layout } },
  });
  expect(alerts).toContain('the departure of A has no way between stand 1 and the runway');
});

it.each([
  ['arrival', '2'],
  ['departure', '1'],
])('sends an aircraft that is taxiing in, with its %s pinned to 2, to %s', async (kind, to) => {
  const { routes } = await run({
    ...{ ...TAXIING, now: '07:58', layout, before: { stays: TAXIING.stays } },
    stays: [{ ...TAXIING.stays[0], pins: { [kind]: '2' } }],
  });
  expect(routes[0].nodes).toEqual(['IN', 'A', to]);
});
