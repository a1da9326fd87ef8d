import { PlanView } from '@standplan/domain';
import { explain, loadWithPlans } from '@standplan/jobs';
import type { LoadOptions } from '@standplan/scenarios';
import { Command } from 'commander';
import { describeExplanation } from '../display/explanation';
import { withScenarioOptions, PLAN_ARGUMENT } from '../options/scenario-options';

interface ExplainFlags extends LoadOptions {
  readonly json?: boolean;
  readonly taxi: boolean;
}

async function run(
  file: string,
  target: string,
  asked: string[],
  flags: ExplainFlags,
): Promise<void> {
  const {
    loaded,
    plans: [given],
  } = await loadWithPlans(file, [target], { ...flags, withoutLayout: !flags.taxi });
  const view = PlanView.of(loaded.scenario, given.itineraries);
  const explanations = explain(loaded.scenario, given, asked);
  if (flags.json) {
    const { timeZone } = loaded;
    const dated = explanations.map((each) => ({
      ...each,
      from: timeZone.format(each.from),
      until: timeZone.format(each.until),
    }));
    console.log(JSON.stringify(dated, null, 2));
  } else if (explanations.length === 0)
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
  ).action(run);
