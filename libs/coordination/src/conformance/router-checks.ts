import {
  checkRoutes,
  combinationFault,
  conflictingPairs,
  headOnPairs,
  holds,
  journeysOf,
  lateness,
  Random,
  REALISTIC_RULES,
  seconds,
  TaxiGraph,
  type Combination,
  type Plan,
  type RouteOptimiser,
  type Routing,
  type TaxiProblem,
} from '@standplan/domain';
import { planOf } from '@standplan/fixtures';
import { atOwnPace } from '../own-pace';
import { LONG_ID, refusal, type Check } from './check';
import { edgesAt, movement, problemOf, STANDS } from './sample-airport';

interface Subject {
  readonly optimiser: RouteOptimiser;
  readonly router: string;
  readonly signal: AbortSignal;
}

const MEETING = problemOf(movement('LEAVING', 'departure', 0), movement('COMING', 'arrival', 2));
const MEETING_PLAN = planOf({ LEAVING: '1', COMING: '2' });
/** The sample has some dozens. */
const MAX_SEEDS = 10_000;

async function ask(
  { optimiser, router, signal }: Subject,
  problem: TaxiProblem,
  plan: Plan,
): Promise<Routing> {
  const routing = await optimiser.route(problem, plan, { router, explain: true }, { signal });
  return { ...routing, routes: atOwnPace(problem, plan, routing.routes) };
}

/** Each stand turns an aircraft round every 40 minutes or so. */
function busyHour(seed: number): [TaxiProblem, Plan] {
  const random = new Random(seed);
  const stays = STANDS.flatMap((stand) =>
    [0, 1, 2].map((turn) => ({ id: `${stand}/${turn}`, stand, on: 45 * turn + random.below(10) })),
  );
  const movements = stays.flatMap(({ id, on, stand }) => [
    movement(id, 'arrival', on, stand === '6'),
    movement(id, 'departure', on + 20, stand === '6'),
  ]);
  return [problemOf(...movements), new Map(stays.map(({ id, stand }) => [id, stand]))];
}

function inspect(
  problem: TaxiProblem,
  plan: Plan,
  { routes, combinations, delaysAircraft }: Routing,
) {
  const { followed, violations } = checkRoutes(
    journeysOf(problem, new TaxiGraph(problem.layout), plan),
    routes,
  );
  const faultOf = combinationFault(problem.movements);
  const late = followed.filter((route) => lateness(route, problem.rules) > 1);
  const faults = [
    ...violations.map(({ message }) => message),
    ...combinations.flatMap((combination) => {
      const fault =
        faultOf(combination) ??
        (holds(combination, plan) ? undefined : 'does not hold in the plan');
      return fault ? [`a combination ${fault}`] : [];
    }),
    ...(delaysAircraft ? headOnPairs(followed) : []).map(
      ([a, b]) =>
        `it says that it keeps aircraft apart, but ${a.movement.stay} and ${b.movement.stay} meet head-on`,
    ),
    ...(delaysAircraft ? [] : late).map(
      ({ name }) =>
        `it says that it delays no aircraft, but ${name} waits, which would then cost nothing`,
    ),
  ];
  const hindered = delaysAircraft
    ? late.length > 0
    : conflictingPairs(followed, problem.rules).length > 0;
  return { faults, hindered };
}

const routesValidly =
  (problem: TaxiProblem, plan: Plan): Check<Subject>['run'] =>
  async (subject) =>
    inspect(problem, plan, await ask(subject, problem, plan)).faults;

const alone = (stand: string, wide = false) =>
  routesValidly(
    problemOf(movement('A', 'arrival', 0, wide), movement('A', 'departure', 60, wide)),
    planOf({ A: stand }),
  );

async function seeds(subject: Subject): Promise<string[]> {
  const all: Combination[] = [];
  for await (const batch of subject.optimiser.seed(MEETING, subject.router, {
    signal: subject.signal,
  })) {
    if (all.push(...batch) > MAX_SEEDS)
      return [`it sends over ${MAX_SEEDS} seeds for two movements`];
  }
  const faults = all
    .flatMap((combination) => combinationFault(MEETING.movements)(combination) ?? [])
    .map((fault) => `a seed ${fault}`);
  for (const [leaving, coming] of STANDS.flatMap((first) =>
    STANDS.map((second) => [first, second]),
  )) {
    const plan = planOf({ LEAVING: leaving, COMING: coming });
    if (leaving === coming || !all.some((seed) => seed.severity > 0 && holds(seed, plan))) continue;
    if (!inspect(MEETING, plan, await ask(subject, MEETING, plan)).hindered) {
      faults.push(
        `a seed holds for stands ${leaving} and ${coming}, which it routes with no conflict or delay`,
      );
    }
  }
  return faults;
}

/** Two aircraft in the one cul-de-sac, at every offset at which they could meet there. */
async function noseToNose(subject: Subject): Promise<string[]> {
  const [faults, claims] = [[] as string[], new Set<boolean>()];
  for (const minute of [-1, 0, 1, 2, 3, 4, 300]) {
    const problem = problemOf(
      movement('LEAVING', 'departure', 0),
      movement('COMING', 'arrival', minute),
    );
    const routing = await ask(subject, problem, MEETING_PLAN);
    claims.add(routing.delaysAircraft);
    faults.push(...inspect(problem, MEETING_PLAN, routing).faults);
  }
  return claims.size > 1 ? ['delays_aircraft is not the same in every answer', ...faults] : faults;
}

const TOWS = problemOf(
  movement('A#arrival', 'arrival', 0),
  { ...movement('A#tow1', 'departure', 45), runwayNode: '4', stands: ['1'], towed: true },
  { ...movement('A#tow2', 'arrival', 300), runwayNode: '4', stands: ['2'], towed: true },
  movement('A#departure', 'departure', 360),
);
const TOWS_PLAN = planOf({
  'A#arrival': '1',
  'A#tow1': '1',
  'A#parking': '4',
  'A#tow2': '2',
  'A#departure': '2',
});

/** It has left stand 1 by the longer lane, at 10 km/h. */
const UNDER_WAY = {
  ...movement('LEAVING', 'departure', 0),
  stands: ['1'],
  closedEdges: edgesAt('NORTH'),
  fixedSeconds: [0, 21.6, 93.6, 255.6, 417.6, 525.6].map(seconds),
};

export const ROUTER_CHECKS: readonly Check<Omit<Subject, 'signal'>>[] = [
  {
    name: 'routes an arrival and a departure from their block times, by the shorter of parallel edges',
    run: alone('3'),
  },
  { name: 'does not follow a runway', run: alone('4') },
  { name: 'keeps to one-way edges', run: alone('5') },
  { name: 'keeps wide aircraft off narrow edges', run: alone('6', true) },
  {
    name: "keeps off each movement's closed edges",
    run: routesValidly(
      problemOf(
        { ...movement('A', 'arrival', 0), closedEdges: edgesAt('NORTH') },
        movement('A', 'departure', 60),
      ),
      planOf({ A: '1' }),
    ),
  },
  { name: 'routes tows, from one stand to another', run: routesValidly(TOWS, TOWS_PLAN) },
  {
    name: 'routes beside an aircraft that is under way',
    run: routesValidly(problemOf(UNDER_WAY, movement('COMING', 'arrival', 12)), MEETING_PLAN),
  },
  {
    name: 'goes by separate speeds and a push-back, or by the one speed alone',
    run: routesValidly({ ...TOWS, rules: { ...TOWS.rules, ...REALISTIC_RULES } }, TOWS_PLAN),
  },
  {
    name: 'takes a request of over 4 MiB',
    run: routesValidly(problemOf(movement(LONG_ID, 'arrival', 0)), planOf({ [LONG_ID]: '1' })),
  },
  {
    name: 'gives no route to a stay without a stand',
    run: routesValidly(MEETING, planOf({ LEAVING: '1', COMING: null })),
  },
  { name: 'routes an empty plan', run: routesValidly(problemOf(), planOf({})) },
  {
    name: "uses the request's speed and detour limit",
    run: routesValidly(
      { ...busyHour(1)[0], rules: { ...MEETING.rules, taxiSpeedKmh: 7, maxDetourPercent: 0 } },
      busyHour(1)[1],
    ),
  },
  { name: 'routes two aircraft that meet, and says truly whether it delays them', run: noseToNose },
  { name: 'routes a busy apron, with combinations that hold', run: routesValidly(...busyHour(2)) },
  {
    name: 'explains two aircraft meeting in a cul-de-sac, if it explains at all',
    run: async (subject) => {
      const { combinations } = await ask(subject, MEETING, MEETING_PLAN);
      const explained = combinations.some(
        (each) => each.severity > 0 && each.members.length === 2 && holds(each, MEETING_PLAN),
      );
      const explains =
        combinations.length > 0 || (await ask(subject, ...busyHour(2))).combinations.length > 0;
      return explained || !explains
        ? []
        : ['no combination names the two stays, so the loop could not learn to part them'];
    },
  },
  {
    name: 'explains nothing where nothing is wrong',
    run: async (subject) => {
      const apart = problemOf(
        movement('LEAVING', 'departure', 0),
        movement('COMING', 'arrival', 300),
      );
      return (await ask(subject, apart, MEETING_PLAN)).combinations.length > 0
        ? ['it returns a combination for aircraft five hours apart']
        : [];
    },
  },
  {
    name: 'gives the same answer again, whatever it was asked between',
    run: async (subject) => {
      const answers: string[] = [];
      for (const seed of [2, 3, 2])
        answers.push(JSON.stringify(await ask(subject, ...busyHour(seed))));
      return answers[0] === answers[2] ? [] : ['the same request got two different answers'];
    },
  },
  { name: 'seeds only pairs that are in each other’s way', run: seeds },
  {
    name: 'refuses an unknown runway node as INVALID_ARGUMENT',
    run: (subject) =>
      refusal(
        ask(
          subject,
          problemOf({ ...movement('A', 'arrival', 0), runwayNode: 'NOWHERE' }),
          planOf({ A: '1' }),
        ),
        'it answers as if the node were there',
      ),
  },
];
