import {
  checkRoutes,
  combinationFault,
  conflictingPairs,
  headOnPairs,
  holds,
  InputError,
  journeysOf,
  lateness,
  Random,
  TaxiGraph,
  type Combination,
  type Plan,
  type RouteOptimiser,
  type Routing,
  type TaxiProblem,
} from '@standplan/domain';
import { movement, planOf, problemOf, STANDS } from './sample-airport';

export interface Subject {
  readonly optimiser: RouteOptimiser;
  readonly router: string;
  readonly signal: AbortSignal;
}

export interface Check {
  readonly name: string;
  /** What the router gets wrong. */
  readonly run: (subject: Subject) => Promise<string[]>;
}

const MEETING = problemOf(movement('LEAVING', 'departure', 0), movement('COMING', 'arrival', 2));
const MEETING_PLAN = planOf({ LEAVING: '1', COMING: '2' });
/** The sample has some dozens. */
const MAX_SEEDS = 10_000;

const ask = ({ optimiser, router, signal }: Subject, problem: TaxiProblem, plan: Plan) =>
  optimiser.route(problem, plan, { router, explain: true }, { signal });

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
  ];
  const hindered = delaysAircraft
    ? followed.some((route) => lateness(route, problem.rules) > 1)
    : conflictingPairs(followed, problem.rules).length > 0;
  return { faults, hindered };
}

const routesValidly =
  (problem: TaxiProblem, plan: Plan): Check['run'] =>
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

export const CHECKS: readonly Check[] = [
  { name: 'routes an arrival and a departure, each timed from its block time', run: alone('3') },
  { name: 'does not follow a runway', run: alone('4') },
  { name: 'keeps to one-way edges', run: alone('5') },
  { name: 'keeps wide aircraft off narrow edges', run: alone('6', true) },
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
  { name: 'routes two aircraft that meet', run: routesValidly(MEETING, MEETING_PLAN) },
  { name: 'routes a busy apron, with combinations that hold', run: routesValidly(...busyHour(2)) },
  {
    name: 'explains two aircraft meeting in a cul-de-sac',
    run: async (subject) => {
      const { combinations } = await ask(subject, MEETING, MEETING_PLAN);
      const explained = combinations.some(
        (each) => each.severity > 0 && each.members.length === 2 && holds(each, MEETING_PLAN),
      );
      return explained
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
      ask(
        subject,
        problemOf({ ...movement('A', 'arrival', 0), runwayNode: 'NOWHERE' }),
        planOf({ A: '1' }),
      ).then(
        () => ['it answers as if the node were there'],
        (error: unknown) => {
          if (error instanceof InputError) return [];
          throw error;
        },
      ),
  },
];
