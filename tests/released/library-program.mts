// Uses every export of the release, types included, and prints what it gets as JSON.
//
//   tsx library-program.mts SCENARIO.json GATE ROUTING MANAGER
import {
  DEFAULT_METHOD_OPTIONS,
  DEFAULT_PLANNING_OPTIONS,
  DEFAULT_RULES,
  GateClient,
  InputError,
  loadScenario,
  ManagerClient,
  metres,
  minutes,
  plan,
  planInParts,
  PRESETS,
  RoutingClient,
  scoreInScenario,
  seconds,
  ServiceError,
  taxiProblemOf,
  type Allocation,
  type AllocationOptions,
  type Closure,
  type Combination,
  type LoadedScenario,
  type LoadOptions,
  type PeerSettings,
  type Plan,
  type PlannerRule,
  type PlanningEvent,
  type PlanningOptions,
  type PlanningOutcome,
  type PlanRequest,
  type Route,
  type Router,
  type RouterFactory,
  type RouterTools,
  type Scenario,
  type Score,
  type SizeLimit,
  type Stand,
  type Stay,
  type TaxiProblem,
} from 'standplan';

const [file, gateAddress, routingAddress, managerAddress] = process.argv.slice(2);
const peer: PeerSettings = { retrySeconds: 0 };
const gate = new GateClient(gateAddress, peer);
const routing = new RoutingClient(routingAddress, peer);
const manager = new ManagerClient(managerAddress, peer);

const entriesOf = (given: Plan) => [...given].map(([id, stand]) => `${id} ${stand}`).sort();
const waysOf = (routes: readonly Route[] = []) =>
  routes.map(({ stay, kind, nodes }) => `${stay} ${kind} ${nodes.join('|')}`).sort();
const figuresOf = ({ cost, standCost, terms, plannerRules, violations }: Score) => ({
  cost,
  standCost,
  terms,
  plannerRules,
  violations: violations.map(({ rule, stays }) => `${rule} ${stays.join(' ')}`).sort(),
});

const load: LoadOptions = { preset: 'balanced' };
const { name, scenario, recorded }: LoadedScenario = await loadScenario(file, load);

const events: PlanningEvent[] = [];
const request: PlanRequest = { allocation: { seed: 1 }, onEvent: (event) => events.push(event) };
const { solution, stopReason }: PlanningOutcome = await plan(manager, scenario, request);
const inParts = planInParts(scenario, solution.plan);

// The spelling that users see: a towed stay's own id for its arrival.
const written: Plan = new Map([
  ...(recorded ?? []),
  ['TWICE', 'A1'],
  ['TWICE#parking', 'R1'],
  ['TWICE#departure', 'A1'],
  ['FIRST', 'B1'],
  ['FIRST#parking', 'B2'],
  ['FIRST#departure', 'B2'],
]);

const notOnD1: Combination = {
  members: [
    { stay: 'SECOND#departure', stands: ['C2'] },
    { stay: 'SHORT', stands: ['D1'] },
  ],
  severity: 100,
};
const options: AllocationOptions = {
  ...DEFAULT_METHOD_OPTIONS,
  timeLimit: seconds(120),
  combinations: [notOnD1],
  start: inParts,
};
const allocation: Allocation = await gate.allocate(scenario, options);

const taxiing: TaxiProblem | undefined = taxiProblemOf(scenario);
if (!taxiing) throw new Error('The scenario has a layout.');
const { routes } = await routing.route(taxiing, inParts, { router: '', explain: false });

// A scenario that a caller builds has only the fields that the release knew.
const closure: Closure = { from: minutes(120), until: minutes(400), reason: 'Works' };
const limit: SizeLimit = { fromSize: 4, stand: 'NEAR', maxSize: 0 };
const rule: PlannerRule = {
  name: 'Not far',
  when: {},
  effect: 'avoid',
  stands: ['FAR'],
  weight: 3,
};
const standOf = (name: string, more: Partial<Stand>): Stand => ({
  name,
  terminal: '',
  kind: 'contact',
  maxSize: 4,
  allowTypes: [],
  denyTypes: [],
  denySizes: [],
  blocks: [],
  groups: [],
  provides: [],
  ...more,
});
const stay: Stay = {
  id: 'OWN',
  airline: 'XA',
  terminal: '',
  aircraftType: '320',
  size: 4,
  onBlock: minutes(0),
  offBlock: minutes(600),
  needs: [],
  taxisIn: true,
  taxisOut: true,
};
const built: Scenario = {
  stands: [
    standOf('NEAR', { closures: [closure] }),
    standOf('FAR', { kind: 'remote', sizeLimits: [limit] }),
  ],
  stays: [stay],
  history: [],
  rules: { ...DEFAULT_RULES, towAfterMinutes: minutes(300) },
  weights: PRESETS.balanced,
  plannerRules: [rule],
  runwayNodes: new Map(),
};
const withoutTaxiing: PlanningOptions = { ...DEFAULT_PLANNING_OPTIONS, taxi: 'off' };
let ofBuilt;
for await (const event of manager.plan(built, withoutTaxiing))
  if (event.type === 'best') ofBuilt = event.solution;

// Callers change a loaded stay by its own fields, and the change must count.
const changed: Scenario = {
  ...scenario,
  stays: scenario.stays.map((each) => {
    if (each.id === 'WHOLE') return { ...each, offBlock: minutes(each.offBlock + 130) };
    if (each.id === 'MIDDAY') return { ...each, needs: ['wash'] };
    return each.id === 'EVENING' ? { ...each, pinnedStand: 'D1' } : each;
  }),
};
const ofChanged = (await plan(manager, changed)).solution;

export const createRouter: RouterFactory = (
  { movements },
  { graph, routeAlong }: RouterTools,
): Router => ({
  route: (given) =>
    movements.flatMap((movement) => {
      const stand = given.get(movement.stay);
      const path = stand && graph.shortestPath(movement, stand);
      return path ? [routeAlong(movement, path)] : [];
    }),
});

const missing = await loadScenario(`${file}.missing`).catch((error: unknown) => error);

console.log(
  JSON.stringify({
    constants: { DEFAULT_METHOD_OPTIONS, DEFAULT_PLANNING_OPTIONS, DEFAULT_RULES, PRESETS },
    units: [minutes(1), seconds(2), metres(3)],
    loaded: {
      name,
      stays: scenario.stays,
      stands: scenario.stands,
      rules: scenario.rules,
      plannerRules: scenario.plannerRules,
    },
    planned: {
      plan: entriesOf(solution.plan),
      inParts: entriesOf(inParts),
      routes: waysOf(solution.routes),
      cost: solution.cost,
      score: figuresOf(scoreInScenario(scenario, solution.plan, solution.routes)),
      events: [...new Set(events.map(({ type }) => type))].sort(),
      stopReason,
    },
    written: {
      inParts: entriesOf(planInParts(scenario, written)),
      score: figuresOf(scoreInScenario(scenario, written)),
    },
    allocated: { plan: entriesOf(allocation.plan), objective: allocation.objective },
    movements: taxiing.movements
      .map(({ stay, kind, blockTime }) => `${stay} ${kind} ${blockTime}`)
      .sort(),
    routed: waysOf(routes),
    built: ofBuilt && { plan: entriesOf(ofBuilt.plan), cost: ofBuilt.cost },
    changed: { plan: entriesOf(ofChanged.plan), cost: ofChanged.cost },
    errors: [
      missing instanceof InputError && missing.faults.length,
      new ServiceError('Down', true).unreachable,
    ],
  }),
);
for (const client of [gate, routing, manager]) client.close();
