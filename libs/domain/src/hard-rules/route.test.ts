import { layoutOf, planOf, scenarioOf, stand, stay } from '@standplan/testing';
import { expect, it } from 'vitest';
import { taxiProblemOf } from '../parts/taxi-problem-of';
import { journeysOf } from '../taxiing/journey';
import { TaxiGraph } from '../taxiing/taxi-graph';
import { checkRoutes } from './route';

// At 36 km/h, 1000 m take 100 s. The ways by NEAR and FAR are 30% and 31% longer than the direct one.
const layout = layoutOf(
  'IN-1 1000',
  'IN-NEAR 300',
  'NEAR-1 1000',
  'IN-FAR 310',
  'FAR-1 1000',
  'IN=R 1',
  'R-1 1000',
  'BACK>IN 1',
  'BACK-1 1000',
);
const scenario = scenarioOf({
  stands: [stand('1')],
  stays: [stay('A', '08:00', '09:00', { taxisOut: false })],
  layout,
  rules: { taxiSpeedKmh: 36 },
});
const faults = (...routes) =>
  checkRoutes(
    journeysOf(taxiProblemOf(scenario), new TaxiGraph(layout), planOf({ A: '1' })),
    routes,
  ).violations.map(({ message }) => message);
const route = (nodes, seconds) => ({
  stay: 'A',
  kind: 'arrival',
  nodes: nodes.split(' '),
  seconds,
});

it.each([
  ['the shortest route', 'IN 1', [-100, 0]],
  ['a detour of exactly the limit', 'IN NEAR 1', [-130, -100, 0]],
  ['a delay', 'IN 1', [-50, 200]],
])('accepts %s', (_, nodes, seconds) => {
  expect(faults(route(nodes, seconds))).toEqual([]);
});

it.each([
  ['IN FAR 1', [-131, -100, 0], 'longer than the shortest'],
  ['IN 1', [-110, 0], 'starts early'],
  ['IN 1', [-100, -10], 'faster than'],
  ['IN R 1', [-100, -100, 0], 'leaves the taxiways'],
  ['IN BACK 1', [-100, -100, 0], 'one-way'],
  ['NEAR 1', [-100, 0], 'does not run between'],
  ['IN NEAR IN 1', [-160, -130, -100, 0], 'node twice'],
  ['IN 1', [0], 'one time for each node'],
  ['IN 1', [NaN, 0], 'one time for each node'],
])('refuses %s at %j', (nodes, seconds, message) => {
  expect(faults(route(nodes, seconds))).toEqual([expect.stringContaining(message)]);
});

it('wants exactly one route for a movement', () => {
  expect(faults()).toEqual(['the arrival of A has no route']);
  expect(faults(route('IN 1', [-100, 0]), route('IN 1', [-100, 0]))).toEqual([
    'the arrival of A has two routes',
  ]);
});
