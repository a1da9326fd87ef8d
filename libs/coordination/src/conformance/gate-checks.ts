import {
  DEFAULT_METHOD_OPTIONS,
  samePlan,
  scorePlan,
  type AllocationOptions,
  type Candidate,
  type GateOptimiser,
  type Plan,
  type StandProblem,
} from '@standplan/domain';
import { objectiveOf, stay } from '@standplan/fixtures';
import { refusal, type Check } from './check';
import { day, GATE_CASES, type GateCase } from './gate-cases';

interface Subject {
  readonly optimiser: GateOptimiser;
  readonly signal: AbortSignal;
}

/** Chances may be worked out a little differently. */
const TOLERANCE = 2e-3;

async function ask(
  { optimiser, signal }: Subject,
  problem: StandProblem,
  options?: Partial<AllocationOptions>,
) {
  const met: Candidate[] = [];
  const result = await optimiser.allocate(
    problem,
    { ...DEFAULT_METHOD_OPTIONS, ...options },
    { signal, onProgress: (candidate) => met.push(candidate) },
  );
  return { result, met };
}

const brokenBy = (problem: StandProblem, plan: Plan) =>
  scorePlan(problem, plan).violations.filter(({ unavoidable }) => !unavoidable);

const validPlans = (problem: StandProblem): Plan[] =>
  problem.stays
    .reduce<Plan[]>(
      (plans, { id }) =>
        plans.flatMap((plan) =>
          [null, ...problem.stands.map(({ name }) => name)].map((name) =>
            new Map(plan).set(id, name),
          ),
        ),
      [new Map()],
    )
    .filter((plan) => brokenBy(problem, plan).length === 0);

async function faultsIn(subject: Subject, problem: StandProblem, { options, priceOf }: GateCase) {
  const costOf = (plan: Plan) =>
    objectiveOf(problem, plan, options?.combinations) + (priceOf?.(plan) ?? 0);
  const { result, met } = await ask(subject, problem, options);
  const faults = [...met, result].flatMap(({ plan, objective }) => {
    const broken = brokenBy(problem, plan).map(({ message }) => `a plan breaks a rule: ${message}`);
    if (broken.length > 0 || Math.abs(objective - costOf(plan)) <= TOLERANCE) return broken;
    return `it gives an objective of ${objective.toFixed(3)} for a plan that costs ${costOf(plan).toFixed(3)}`;
  });
  if (faults.length > 0) return faults;
  const least = Math.min(...validPlans(problem).map(costOf));
  return [
    (result.lowerBound ?? 0) > least + TOLERANCE &&
      `its bound is above ${least.toFixed(3)}, which a plan costs`,
    result.objective >= least + problem.weights.unassigned / 2 &&
      'it leaves out a stay that could have a stand',
    options?.start &&
      result.objective > costOf(options.start) + TOLERANCE &&
      'its plan is worse than the start',
  ].filter((fault) => typeof fault === 'string');
}

const ALIKE = day(['A', 'B', 'C'].map((id) => stay(id, '08:00', '10:00')));

export const GATE_CHECKS: readonly Check<Omit<Subject, 'signal'>>[] = [
  ...GATE_CASES.map((each) => ({
    name: each.name,
    async run(subject: Subject) {
      const faults: string[] = [];
      for (const problem of each.problems) faults.push(...(await faultsIn(subject, problem, each)));
      return faults;
    },
  })),
  {
    name: 'gives the same plan again for the same seed, with no time limit',
    async run(subject) {
      const plans: Plan[] = [];
      for (const seed of [1, 2, 1]) plans.push((await ask(subject, ALIKE, { seed })).result.plan);
      return samePlan(plans[0], plans[2]) ? [] : ['the same request got two different plans'];
    },
  },
  {
    name: 'refuses a repeated id as INVALID_ARGUMENT',
    run: (subject) =>
      refusal(
        ask(subject, { ...ALIKE, stays: [ALIKE.stays[0], ALIKE.stays[0]] }),
        'it plans two stays of one id',
      ),
  },
];
