// Times one router on one plan, in a process of its own so that nothing is warm.
import { planOfItineraries, scoreInScenario, taxiProblemOf } from '@standplan/domain';
import { PlanFile } from '@standplan/results';
import { BUILT_IN_ROUTERS, RoutingSession } from '@standplan/routing';
import { loadScenario } from '@standplan/scenarios';

const [scenarioFile, planFile, router, work] = process.argv.slice(2);
const { scenario, timeZone } = await loadScenario(scenarioFile);
const plan = planOfItineraries((await PlanFile.open(planFile)).read(scenario, timeZone).published);
const [problem, create] = [taxiProblemOf(scenario), BUILT_IN_ROUTERS.get(router)];
if (!problem || !create) throw new Error('Name a scenario with a layout, and a router');

const began = performance.now();
const session = await RoutingSession.open(create, problem);
const routes = work === 'route' ? (await session.route(plan, false)).routes : undefined;
const seeds = [];
if (work === 'seed') for await (const seed of session.seed()) seeds.push(seed);
const seconds = (performance.now() - began) / 1000;
console.log(
  JSON.stringify({
    seconds,
    seeds: seeds.length,
    conflicts: scoreInScenario(scenario, plan, routes).terms.taxiConflicts,
  }),
);
