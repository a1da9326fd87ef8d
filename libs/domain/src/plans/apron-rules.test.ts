import {
  at,
  fourStands,
  layoutOf,
  only,
  planOf,
  scenarioOf,
  stand,
  stay,
} from '@standplan/testing';
import { describe, expect, it } from 'vitest';
import { standsOpenTo } from '../hard-rules/fit';
import { foldedPlan, planInParts } from '../parts/fold';
import { itinerariesOf, partsView, scoreInScenario, scorePlan } from '../parts/parts-view';
import { inParts } from '../parts/stay-parts';
import { withinReach } from '../taxiing/reach';
import { shortestRoutesOf as routesOfView } from '../taxiing/traffic';
import { wholePeriod } from '../tows/tow-slots';
import { standProblemFaults } from '../validation/stand-problem-faults';
import { PlanView } from './plan-view';
import { whyUnassigned } from './why-unassigned';

const broken = (problem, stands) => scorePlan(problem, planOf(stands)).violations;
const shortestRoutesOf = (scenario, plan) => routesOfView(partsView(scenario, plan));
const period = (from, until) => ({ from: at(from), until: at(until) });

describe('closures of stands', () => {
  const closed = (each) =>
    scenarioOf({
      stands: [stand('1', { closures: [{ ...period('10:00', '12:00'), reason: 'paint' }] })],
      stays: [each],
    });

  it.each([
    ['09:00', '10:00', 0],
    ['09:00', '10:01', 1],
    ['11:59', '13:00', 1],
    ['12:00', '13:00', 0],
  ])('a stay from %s to %s breaks %i', (on, off, count) => {
    expect(broken(closed(stay('A', on, off)), { A: '1' })).toHaveLength(count);
  });

  it('names the reason, and lets a pin hold', () => {
    const problem = closed(stay('A', '11:00', '13:00'));
    expect(broken(problem, { A: '1' })).toMatchObject([
      { rule: 'closure', stays: ['A'], message: 'A is on stand 1, which is closed (paint)' },
    ]);
    const view = partsView(problem, planOf({ A: null }));
    expect(whyUnassigned(view, view.periods[0])).toBe('every stand that fits is closed (paint)');
    expect(broken(closed(stay('A', '11:00', '13:00', { pinnedStand: '1' })), { A: '1' })).toEqual(
      [],
    );
  });
});

describe('closures of taxiways', () => {
  const closing = (layout, ends, closure) => ({
    ...layout,
    edges: layout.edges.map((edge) =>
      `${edge.from}-${edge.to}` === ends ? { ...edge, closures: [closure] } : edge,
    ),
  });
  const works = { ...period('10:00', '12:00'), reason: '' };
  const layout = closing(
    layoutOf('IN-A 100', 'A-1 100', 'IN-B 500', 'B-A 500', 'A-OUT 100'),
    'IN-A',
    works,
  );
  const day = (on) => scenarioOf({ stands: [stand('1')], stays: [stay('X', on, '15:00')], layout });

  it.each([
    ['10:00', 'IN A 1'],
    ['10:01', 'IN B A 1'],
    ['12:29', 'IN B A 1'],
    ['12:30', 'IN A 1'],
  ])('an arrival that is on-block at %s takes %s', (on, nodes) => {
    expect(shortestRoutesOf(day(on), planOf({ X: '1' }))[0].nodes.join(' ')).toBe(nodes);
  });

  it('refuses a route over the closed edge', () => {
    const plan = planOf({ X: '1' });
    const { violations } = scoreInScenario(
      day('11:00'),
      plan,
      shortestRoutesOf(day('09:00'), plan),
    );
    expect(violations).toMatchObject([
      { rule: 'route', message: expect.stringContaining('closed') },
    ]);
  });

  it('bars the stands that it cuts off, for those stays alone', () => {
    const open = fourStands([stay('X', '11:00', '15:00'), stay('Y', '13:00', '15:00')]);
    const { stays } = withinReach({ ...open, layout: closing(open.layout, 'A-W', works) });
    expect(stays.map(({ unreachable }) => unreachable)).toEqual([
      { arrival: ['1', '2'] },
      undefined,
    ]);
  });
});

describe('size limits', () => {
  const pair = (own, other, on = '09:00') =>
    scenarioOf({
      stands: [
        stand('1', { maxSize: 12, sizeLimits: [{ fromSize: 9, stand: '2', maxSize: 4 }] }),
        stand('2', { maxSize: 12 }),
      ],
      stays: [stay('A', '08:00', '10:00', { size: own }), stay('B', on, '12:00', { size: other })],
    });

  it.each([
    [8, 5, '09:00', 0],
    [9, 4, '09:00', 0],
    [9, 5, '09:00', 1],
    [9, 5, '10:14', 1],
    [9, 5, '10:15', 0],
    [5, 9, '09:00', 0],
  ])('size %i beside size %i from %s breaks %i', (own, other, on, count) => {
    expect(broken(pair(own, other, on), { A: '1', B: '2' })).toHaveLength(count);
  });

  it('says which aircraft limits which stand', () => {
    expect(broken(pair(5, 10), { A: '2', B: '1' })).toMatchObject([
      {
        rule: 'sizeLimit',
        message:
          'A on stand 2 and B on stand 1 overlap, and size 10 on stand 1 limits stand 2 to size 4',
      },
    ]);
  });
});

describe("planner's rules", () => {
  const stands = [stand('1'), stand('2'), stand('9', { terminal: 'U' })];
  const flight = stay('A', '08:00', '10:00', {
    airline: 'BA',
    origin: 'JFK',
    destination: 'LHR',
    tags: ['vip'],
  });
  const rule = (effect, names, when = {}, weight = 2, name = effect) => ({
    name,
    when,
    effect,
    stands: names,
    weight,
  });
  const ruled = (...plannerRules) =>
    scenarioOf({ stands, stays: [flight], plannerRules, weights: only({ preferences: 3 }) });
  const open = (problem) =>
    standsOpenTo(wholePeriod(problem, flight), problem).map(({ name }) => name);

  it.each([
    [{ airlines: ['ba', 'LH'] }, true],
    [{ airlines: ['BA'], aircraftTypes: ['738'] }, false],
    [{ aircraftTypes: ['a320'] }, true],
    [{ sizes: [4] }, true],
    [{ sizes: [5] }, false],
    [{ tags: ['VIP'], origins: ['JFK'], destinations: ['LHR'] }, true],
    [{ origins: ['LHR'] }, false],
    [{ periods: [period('09:59', '11:00')] }, true],
    [{ periods: [period('10:00', '11:00')] }, false],
    [{ periods: [period('10:00', '11:00')], moment: 'departure' }, true],
    [{ periods: [period('09:00', '11:00')], moment: 'arrival' }, false],
  ])('the condition %j holds: %s', (when, holds) => {
    expect(open(ruled(rule('forbid', ['1'], when)))).toEqual(holds ? ['2'] : ['1', '2']);
  });

  it('names the hard rule that a plan breaks', () => {
    expect(broken(ruled(rule('require', ['2'], {}, 0, 'Pier B')), { A: '1' })).toMatchObject([
      {
        rule: 'plannerRule',
        stays: ['A'],
        message: 'A is on stand 1, which is not among those that the rule "Pier B" requires',
      },
    ]);
  });

  it('prices soft rules, and scores them by name', () => {
    const score = scorePlan(
      ruled(
        rule('prefer', ['2']),
        rule('avoid', ['1'], {}, 0.5),
        rule('avoid', ['2'], {}, 9, 'unmet'),
      ),
      planOf({ A: '1' }),
    );
    expect(score.cost).toBe(7.5);
    expect(score.plannerRules).toEqual([
      { name: 'prefer', stays: 1, value: 2 },
      { name: 'avoid', stays: 1, value: 0.5 },
      { name: 'unmet', stays: 0, value: 0 },
    ]);
  });

  it('falls back from own stands to the terminal, and to another only if allowed', () => {
    const own = rule('prefer', ['1']);
    expect(open(ruled(own))).toEqual(['1', '2']);
    const allowed = ruled(own, rule('allow', ['2', '9'], {}, 5), rule('allow', ['9'], {}, 7));
    expect(
      open(allowed).map((name) => scorePlan(allowed, planOf({ A: name })).terms.preferences),
    ).toEqual([0, 2, 7]);
  });
});

describe('tows', () => {
  const long = stay('A', '06:00', '18:00', { needs: ['customs'] });
  const stands = [
    stand('1', { provides: ['customs'], maxSize: 5 }),
    stand('2', { kind: 'remote', terminal: 'U' }),
    stand('3', { provides: ['customs'], kind: 'remote' }),
  ];
  const day = (stays = [long], rules = {}) =>
    fourStands(stays, { stands, rules: { towAfterMinutes: 240, ...rules } });
  const towed = { A: '1', 'A#parking': '2', 'A#departure': '3' };

  it.each([
    ['10:00', 1],
    ['10:01', 3],
  ])('a stay from 06:00 to %s has %i parts', (off, count) => {
    expect(inParts(day([stay('A', '06:00', off)])).stays).toHaveLength(count);
  });

  it('splits no stay that is pinned, or has no time to park', () => {
    expect(inParts(day([{ ...long, pinnedStand: '1' }])).stays).toHaveLength(1);
    expect(inParts(day([stay('A', '06:00', '08:15')], { towAfterMinutes: 0 })).stays).toHaveLength(
      1,
    );
  });

  it.each(['1', '3', null])('costs the same on %s, untowed, as when tows are off', (name) => {
    const stays = [long, stay('B', '18:20', '19:00')];
    const plan = planOf({ A: name, B: '1' });
    expect(scoreInScenario(day(stays), plan)).toEqual(
      scoreInScenario(day(stays, { towAfterMinutes: undefined }), plan),
    );
  });

  it('charges each tow, and the stands of arrival and departure by halves', () => {
    const { terms, violations } = scoreInScenario(day(), planOf(towed));
    expect(violations).toEqual([]);
    expect(terms).toMatchObject({ tows: 2, remote: 0.5, size: 0.1, gap: 0, unassigned: 0 });
  });

  it('lists tows and times on stands, and routes the tows', () => {
    const view = PlanView.of(day(), itinerariesOf(day(), planOf(towed)));
    expect(view.periods).toMatchObject([
      period('06:00', '06:45'),
      period('07:00', '16:45'),
      period('17:00', '18:00'),
    ]);
    expect(view.tows).toMatchObject([
      { number: 1, ...period('06:45', '07:00') },
      { number: 2, ...period('16:45', '17:00') },
    ]);
    const routes = shortestRoutesOf(day(), planOf(towed));
    expect(routes.map(({ stay: id, nodes }) => `${id}: ${nodes.join(' ')}`)).toEqual([
      'A: IN A W 1',
      'A#tow1: 1 W 2',
      'A#tow2: 2 W A B E 3',
      'A: 3 E B OUT',
    ]);
    expect(scoreInScenario(day(), planOf(towed), routes.toSpliced(1, 1)).violations).toMatchObject([
      { rule: 'route', stays: ['A'], message: 'the tow of A has no route' },
    ]);
  });

  it('counts a stay as unassigned once, whichever parts are', () => {
    expect(
      scorePlan(day(), planOf({ ...towed, 'A#parking': null, 'A#departure': null })).terms
        .unassigned,
    ).toBe(1);
  });

  it.each([towed, { A: '1' }, { A: null }])('spells %j in parts and back', (given) => {
    const parts = planInParts(day(), planOf(given));
    expect([...parts.keys()].sort()).toEqual(['A#arrival', 'A#departure', 'A#parking']);
    expect(foldedPlan(day(), parts)).toEqual(planOf(given));
  });

  it('refuses the tow of a short stay, and an id that a tow needs', () => {
    const short = day([stay('A', '06:00', '09:00')]);
    expect(scoreInScenario(short, planOf(towed)).violations.at(0).message).toBe(
      'the tow of A from stand 1 to 2 is of a stay that the rules do not let be towed',
    );
    expect(standProblemFaults(day([long, stay('A#parking', '01:00', '02:00')]))).toMatchObject([
      { problem: 'the id "A#parking" is needed for towing A' },
    ]);
  });
});
