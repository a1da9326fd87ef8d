import { Explainer } from '@standplan/analysis';
import { PlanView } from '@standplan/domain';
import type { LoadOptions } from '@standplan/scenarios';
import { Command } from 'commander';
import { describeExplanation } from '../display/explanation';
import { loadWithPlans, PLAN_ARGUMENT } from '../options/given-plan';
import { withScenarioOptions } from '../options/scenario-options';

interface ExplainFlags extends LoadOptions {
  readonly json?: boolean;
  readonly taxi: boolean;
}

async function explain(
  file: string,
  target: string,
  asked: string[],
  flags: ExplainFlags,
): Promise<void> {
  const {
    loaded,
    plans: [{ plan, routes }],
  } = await loadWithPlans(file, [target], { ...flags, withoutLayout: !flags.taxi });
  const view = PlanView.of(loaded.scenario, plan);
  const homeless = view.periods.filter(({ stand }) => !stand).map(({ stay }) => stay.id);
  const ids = asked.length > 0 ? asked : [...new Set(homeless)];
  const explainer = new Explainer(loaded.scenario, plan, routes);
  const explanations = ids.flatMap((id) => explainer.explain(id));
  if (flags.json) {
    const { timeZone } = loaded;
    const dated = explanations.map((each) => ({
      ...each,
      from: timeZone.format(each.from),
      until: timeZone.format(each.until),
    }));
    console.log(JSON.stringify(dated, null, 2));
  } else if (ids.length === 0)
    console.log('Every stay has a stand. Name one to see why it has that one.');
  else
    console.log(
      explanations
        .map((each) => describeExplanation(each, view, loaded.timeZone).join('\n'))
        .join('\n\n'),
    );
}

export const explainCommand = () =>
  withScenarioOptions(
    new Command('explain')
      .description('say why a stay has its stand, or none, and what each other stand would cost')
      .argument('<scenario>', 'a scenario.json')
      .argument('<plan>', PLAN_ARGUMENT)
      .argument(
        '[stay...]',
        'flight numbers, registrations or ids (default: those that have no stand)',
      )
      .option('--no-taxi', 'leave taxi conflicts out')
      .option('--json', 'print the answer as JSON'),
  ).action(explain);
