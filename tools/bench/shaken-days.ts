import {
  minutes,
  PlanView,
  Random,
  scoreWithTaxiing,
  type ApronPlan,
  type Scenario,
  type Stay,
} from '@standplan/domain';
import { routeTraffic } from '@standplan/simulation';
import { mean } from './report';

const SHORTEST_STAY_MINUTES = 10;

/**
 * The mean conflicts of a plan on days with every block time moved by a normal amount. They are made
 * here, and not as the product makes its own, and are scored as ordinary days.
 */
export async function onShakenDays(
  scenario: Scenario,
  plan: ApronPlan,
  spread: number,
  days: number,
) {
  const random = new Random(20_140_101);
  const shake = (stay: Stay): Stay => {
    const [on, off] = [stay.onBlock, stay.offBlock].map(
      (time) => time + Math.round(spread * random.normal()),
    );
    return {
      ...stay,
      onBlock: minutes(on),
      offBlock: minutes(Math.max(off, on + SHORTEST_STAY_MINUTES)),
    };
  };
  const scores = [];
  for (let day = 0; day < days; day++) {
    const view = PlanView.of({ ...scenario, stays: scenario.stays.map(shake) }, plan);
    scores.push(scoreWithTaxiing(view, await routeTraffic(view, 'greedy')).terms);
  }
  return {
    apron: mean(scores.map(({ apronConflicts }) => apronConflicts)),
    taxi: mean(scores.map(({ taxiConflicts }) => taxiConflicts)),
  };
}
