import { PERIOD_KINDS, withinReach, type Scenario, type Stand, type Stay } from '@standplan/domain';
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
  if (step.type !== 'unpin') return stay;
  const left = PERIOD_KINDS.filter(
    (kind) => stay.pins?.[kind] && step.parts?.includes(kind) === false,
  );
  const pins = Object.fromEntries(left.map((kind) => [kind, stay.pins?.[kind]]));
  return left.length > 0
    ? { ...stay, pins }
    : { ...stay, pinnedStand: undefined, pins: undefined, frozen: undefined };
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
    stays: base.stays.map((stay) => steps.reduce(editedStay, stay)),
    stands: base.stands.map((stand) => steps.reduce(editedStand, stand)),
  });
  latest.set(base, { steps: JSON.stringify(steps), edited });
  return edited;
}
