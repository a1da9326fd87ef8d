import {
  TaxiGraph,
  taxiProblemOf,
  withinReach,
  type Scenario,
  type Stand,
  type Stay,
} from '@standplan/domain';
import type { Step } from './step';

/** Why a step cannot be taken in a scenario, if it cannot. */
export function obstacleTo(step: Step, { stays, stands }: Scenario): string | undefined {
  if ('stay' in step && !stays.some(({ id }) => id === step.stay))
    return `the schedule has no stay ${step.stay}`;
  if ('stand' in step && !stands.some(({ name }) => name === step.stand))
    return `there is no stand ${step.stand}`;
  if (step.type === 'retime' && step.offBlock <= step.onBlock)
    return 'it would leave before it has come in';
  if (step.type === 'close' && step.until <= step.from)
    return 'the closure would end before it begins';
  return undefined;
}

function editedStay(stay: Stay, step: Step): Stay {
  if (!('stay' in step) || step.stay !== stay.id) return stay;
  if (step.type === 'retime') return { ...stay, onBlock: step.onBlock, offBlock: step.offBlock };
  return step.type === 'unpin' ? { ...stay, pinnedStand: undefined, frozen: undefined } : stay;
}

function editedStand(stand: Stand, step: Step): Stand {
  if ((step.type !== 'close' && step.type !== 'reopen') || step.stand !== stand.name) return stand;
  const { from, until } = step;
  const others = (stand.closures ?? []).filter(
    (each) => each.from !== from || each.until !== until,
  );
  return {
    ...stand,
    closures: step.type === 'close' ? [...others, { from, until, reason: step.reason }] : others,
  };
}

/** Lifts the bar from each stand that a closed taxiway cut a stay off from only at its old times. */
function unbarred(scenario: Scenario, before: Stay, after: Stay): Stay {
  const { layout } = scenario;
  const { barredStands } = after;
  if (!layout || !barredStands || before === after) return after;
  const graph = TaxiGraph.of(layout);
  const [old, now] = [before, after].map((stay) => {
    const movements = taxiProblemOf({ ...scenario, stays: [stay] })?.movements ?? [];
    return barredStands.filter((stand) => movements.some((each) => !graph.hasWay(each, stand)));
  });
  return {
    ...after,
    barredStands: barredStands.filter((stand) => !old.includes(stand) || now.includes(stand)),
  };
}

/** The views remember what they have worked out for a scenario, so an unchanged one stays the same object. */
const latest = new WeakMap<Scenario, { steps: string; edited: Scenario }>();

/** The scenario with the steps' delays, closures and released pins. */
export function editedScenario(base: Scenario, all: readonly Step[]): Scenario {
  const steps = all.filter(({ type }) => ['retime', 'unpin', 'close', 'reopen'].includes(type));
  if (steps.length === 0) return base;
  const known = latest.get(base);
  if (known?.steps === JSON.stringify(steps)) return known.edited;
  const edited = withinReach({
    ...base,
    stays: base.stays.map((stay) => unbarred(base, stay, steps.reduce(editedStay, stay))),
    stands: base.stands.map((stand) => steps.reduce(editedStand, stand)),
  });
  latest.set(base, { steps: JSON.stringify(steps), edited });
  return edited;
}
