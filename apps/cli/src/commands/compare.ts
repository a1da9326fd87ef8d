import { comparePlans, type Comparison } from '@standplan/analysis';
import {
  describeStands,
  PlanView,
  plural,
  sameStands,
  scoreWithTaxiing,
  signed,
  type Scenario,
} from '@standplan/domain';
import type { LoadOptions } from '@standplan/scenarios';
import { routeTraffic } from '@standplan/simulation';
import { Command } from 'commander';
import { describeExpected } from '../display/expected';
import { describeScenario } from '../display/summary';
import { figure, table } from '../display/text';
import { loadWithPlans, PLAN_ARGUMENT, type JudgedPlan } from '../options/given-plan';
import { withScenarioOptions } from '../options/scenario-options';

interface CompareFlags extends LoadOptions {
  readonly json?: boolean;
  readonly taxi: boolean;
  /** False for `--no-routes`. */
  readonly routes: boolean;
}

function describeTerms({ terms, scores: [a, b] }: Comparison): string[] {
  const total = (name: 'standCost' | 'cost') => [
    name,
    '',
    a[name].toFixed(2),
    b[name].toFixed(2),
    signed(b[name] - a[name]),
  ];
  const byRule = (weight: number) =>
    a.plannerRules.map(({ name, value }, index) => {
      const other = b.plannerRules[index].value;
      return [`  ${name}`, '', figure(value), figure(other), signed(weight * (other - value))];
    });
  return table([
    ['Term', 'Weight', 'A', 'B', 'Cost, B less A'],
    ...terms
      .filter(({ values }) => values.some(Boolean))
      .flatMap(({ name, weight, values, change }) => [
        [name, figure(weight), ...values.map(figure), signed(change)],
        ...(name === 'preferences' ? byRule(weight) : []),
      ]),
    total('standCost'),
    total('cost'),
    ['Broken rules', '', String(a.violations.length), String(b.violations.length), ''],
  ]);
}

function describeStays({ stays }: Comparison): string[] {
  if (stays.length === 0) return ['The plans give every stay the same stand.'];
  return [
    `${plural(stays.length, 'stay')} placed differently. A stay's own cost is that of its stands, its tows and the gap before it.`,
    ...table([
      ['Stay', 'A', 'B', 'Own cost in A', 'In B', 'B less A'],
      ...stays.map(({ name, stands, costs }) => [
        name,
        describeStands(stands[0]),
        sameStands(...stands) ? 'towed at other times' : describeStands(stands[1]),
        ...costs.map((cost) => cost.toFixed(2)),
        signed(costs[1] - costs[0]),
      ]),
    ]),
  ];
}

/** A plan with no routes of its own would look far worse on shortest paths than one that has been routed. */
async function routedAlike(scenario: Scenario, plans: readonly JudgedPlan[]) {
  const routed = plans.find(({ routes }) => routes);
  const waits =
    routed && scoreWithTaxiing(PlanView.of(scenario, routed.plan), routed.routes).delayMinutes > 0;
  const router = waits ? 'time-window' : 'greedy';
  return Promise.all(
    plans.map(async ({ plan, routes, routesFile = 'shortest paths' }) =>
      routes || !routed
        ? { plan, routes, how: `on ${routesFile}` }
        : {
            plan,
            routes: await routeTraffic(PlanView.of(scenario, plan), router),
            how: `routed by ${router}`,
          },
    ),
  );
}

async function compare(
  file: string,
  first: string,
  second: string,
  flags: CompareFlags,
): Promise<void> {
  const { loaded, plans } = await loadWithPlans(file, [first, second], {
    ...flags,
    withoutLayout: !flags.taxi,
    routes: flags.routes && undefined,
  });
  const given = await routedAlike(loaded.scenario, plans);
  const comparison = comparePlans(loaded.scenario, given[0], given[1]);
  if (flags.json) {
    console.log(JSON.stringify(comparison, null, 2));
    return;
  }
  const legend = [first, second].map((name, index) => {
    const routes = loaded.scenario.layout ? `, ${given[index].how}` : '';
    return `${'AB'[index]}: ${name}${routes}`;
  });
  console.log(
    [
      describeScenario(loaded),
      ...legend,
      '',
      ...describeExpected(['A', 'B'], comparison.expected),
      ...describeTerms(comparison),
      '',
      ...describeStays(comparison),
    ].join('\n'),
  );
}

export const compareCommand = () =>
  withScenarioOptions(
    new Command('compare')
      .description('compare two plans, term by term and stay by stay')
      .argument('<scenario>', 'a scenario.json')
      .argument('<a>', PLAN_ARGUMENT)
      .argument('<b>', 'another')
      .option('--no-routes', 'count the taxi conflicts of both on shortest paths')
      .option('--no-taxi', 'compare stands alone, without the layout')
      .option('--json', 'print the comparison as JSON'),
  ).action(compare);
