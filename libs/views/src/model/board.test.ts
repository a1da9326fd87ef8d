import { inParts, partsView, shortestRoutesOf } from '@standplan/domain';
import {
  arbitraryAirport,
  PLANNING_RULES,
  scenarioOf,
  seeded,
  somePlan,
  stand,
  stay,
  withApronRules,
} from '@standplan/testing';
import fc from 'fast-check';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { heightOf, linesOf, middlesOf, rowsOf, sectionsOf } from '../gantt/rows';
import { Picture } from '../gantt/sheet';
import { pagesOf } from '../print/pages';
import { Summary } from '../summary/analysis';
import { Board } from './board';
import { usableAtOnce } from './demand';
import { NO_FILTER } from './filter';
import { headlineOf } from './headlines';
import { explanationOf } from './options';
import { fromWire, toWire } from './wire';

const snapshotOf = (scenario, plan) => ({
  name: 'test',
  zone: { name: 'UTC', offsets: [[0, 0]] },
  scenario,
  itineraries: partsView(scenario, plan).plan,
  routes: scenario.layout && shortestRoutesOf(partsView(scenario, plan)),
});

/** Any plan, valid or not, of an airport with every kind of rule. */
const anySnapshot = fc
  .tuple(
    withApronRules(
      arbitraryAirport(8, 4),
      PLANNING_RULES.filter((rule) => rule !== 'closedWays'),
    ),
    fc.nat(),
  )
  .map(([scenario, seed]) => snapshotOf(scenario, somePlan(inParts(scenario), seed)));
const always = (check) => fc.assert(fc.property(anySnapshot, check), seeded(60));

const drawn = (board) =>
  [createElement(Picture, { board, css: '' }), createElement(Summary, { board, width: 900 })]
    .map((each) => renderToStaticMarkup(each))
    .join('');

test('what is marked is what the scorer counts', () =>
  always((snapshot) => {
    const board = new Board(snapshot);
    const { terms, violations } = board.score;
    expect(
      ['taxi', 'pushBack', 'tow', 'broken'].map((kind) => board.findingsOf(kind).length),
    ).toEqual([terms.taxiConflicts, terms.apronConflicts, terms.tows, violations.length]);
  }));

test('every bar has a place of its own, a reason, and a drawing', () =>
  always((snapshot) => {
    const board = new Board(snapshot);
    const lines = linesOf(sectionsOf(board, NO_FILTER));
    expect(middlesOf(lines).size).toBe(board.bars.length);
    for (const lane of rowsOf(lines).flatMap(({ lanes }) => lanes))
      expect(lane.slice(1).every((bar, index) => lane[index].period.until <= bar.period.from)).toBe(
        true,
      );
    for (const bar of board.bars)
      expect(explanationOf(board, bar).stand).toBe(bar.stand?.name ?? null);
    expect(drawn(board)).not.toMatch(/NaN|Infinity|undefined/);
  }));

test('a snapshot comes through the wire as it was', () =>
  always((snapshot) => {
    const sent = { ...snapshot, held: new Map([['A', ['parking']]]), now: Infinity };
    expect(fromWire(toWire(sent))).toEqual(sent);
  }));

test('an empty schedule is drawn', () => {
  expect(drawn(new Board(snapshotOf(scenarioOf({ stands: [stand('1')] }), new Map())))).not.toMatch(
    /NaN|Infinity/,
  );
});

test('pages hold every stand once, in natural order, under its heading', () => {
  const names = Array.from({ length: 12 }, (_, index) => String(index + 1));
  const stands = names
    .map((name) => stand(name, { terminal: Number(name) <= 9 ? 'A' : 'B' }))
    .reverse();
  const scenario = scenarioOf({ stands, stays: [stay('X', '08:00', '09:00')] });
  const pages = pagesOf(
    linesOf(sectionsOf(new Board(snapshotOf(scenario, new Map([['X', '1']]))), NO_FILTER)),
    130,
  );
  expect(pages.flatMap(rowsOf).map((row) => row.stand.name)).toEqual(names);
  expect(pages.map(([first]) => first.key)).toEqual([
    'Terminal A',
    'Terminal A',
    'Terminal A',
    'Terminal B',
  ]);
  expect(Math.max(...pages.map(heightOf))).toBeLessThanOrEqual(130);
});

test('a large stand that blocks two small ones counts as two stands', () => {
  expect(
    usableAtOnce([stand('1', { blocks: ['1L', '1R'] }), stand('1L'), stand('1R'), stand('2')]),
  ).toBe(3);
});

test('an empty schedule has no date, and an airport without groups no push-back conflicts', () => {
  const boardOf = (stays, plan) =>
    new Board(snapshotOf(scenarioOf({ stands: [stand('1')], stays }), new Map(plan)));
  const empty = boardOf([], []);
  expect([empty.dates, headlineOf(empty)]).toEqual(['No stays', 'The schedule has no stays.']);
  expect(headlineOf(boardOf([stay('A', '10:00', '11:00')], [['A', '1']]))).not.toContain('push');
});
