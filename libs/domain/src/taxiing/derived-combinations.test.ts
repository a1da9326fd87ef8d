import { fakeRouter, fourStands, planOf, stay, twoLanes } from '@standplan/testing';
import { expect, it } from 'vitest';
import { derivedCombinations } from './derived-combinations';
import { taxiProblemOf } from '../parts/taxi-problem-of';

const PLAN = planOf({ OUT: '1', IN: '2' });
const stays = (on) => [stay('OUT', '07:00', '09:00'), stay('IN', on, '11:00')];
const shortest = (problem) => fakeRouter().route(problem, PLAN, {});

it('widens a conflict to every pair of stands on which it holds, under one cause', async () => {
  const problem = taxiProblemOf(fourStands(stays('09:06')));
  const derived = derivedCombinations(problem, PLAN, await shortest(problem));
  expect(derived.map(({ members }) => members.map(({ stands }) => stands.join()))).toEqual([
    ['1,2', '1,2'],
    ['3,4', '3,4'],
  ]);
  expect(new Set(derived.map(({ cause }) => cause)).size).toBe(1);
});

it('derives nothing where nothing is wrong', async () => {
  const problem = taxiProblemOf(twoLanes(stays('10:00')));
  expect(derivedCombinations(problem, PLAN, await shortest(problem))).toEqual([]);
});

it('puts a delay down to the aircraft that was waited for', async () => {
  const problem = taxiProblemOf(fourStands(stays('09:06')));
  const routes = (await shortest(problem)).routes.map((route) =>
    route.stay === 'OUT' && route.kind === 'departure'
      ? {
          ...route,
          seconds: route.seconds.map((time) => time + 600),
          delayedBy: [{ stay: 'IN', kind: 'arrival' }],
        }
      : route,
  );
  expect(derivedCombinations(problem, PLAN, { routes, delaysAircraft: true })).toMatchObject([
    {
      members: [
        { stay: 'OUT', stands: ['1'] },
        { stay: 'IN', stands: ['2'] },
      ],
      severity: 2,
    },
  ]);
});
