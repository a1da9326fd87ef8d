import { makeAStay } from '@standplan/analysis';
import { kindsOf, onStand, PlanView, stayName, type Scenario } from '@standplan/domain';
import type { Day } from './day';
import { moved } from './hand-moves';
import type { SingleEdit, Step } from './step';

/** Why a step cannot be taken in a scenario, if it cannot. */
export function obstacleTo(
  step: Step,
  scenario: Pick<Scenario, 'stays' | 'stands' | 'layout'>,
): string | undefined {
  const { stays, stands, layout } = scenario;
  if (step.type === 'several')
    return step.edits.map((edit) => obstacleTo(edit, scenario)).find(Boolean);
  const adds =
    (step.type === 'flight' && makeAStay(step.facts)) || (step.type === 'stand' && !layout);
  if ('stay' in step && !adds && !stays.some(({ id }) => id === step.stay))
    return `the schedule has no stay ${step.stay}`;
  const named = [
    ...('stand' in step && !adds ? [step.stand] : []),
    ...(step.type === 'rule'
      ? step.rule.stands
      : step.type === 'stand'
        ? (step.set.blocks ?? [])
        : []),
  ];
  const unknown = named.find((name) => !stands.some((stand) => stand.name === name));
  if (unknown !== undefined)
    return `there is no stand ${unknown}${step.type === 'stand' && unknown === step.stand ? ' in the layout' : ''}`;
  const [comes, leaves] =
    step.type === 'retime'
      ? [step.onBlock, step.offBlock]
      : step.type === 'flight'
        ? [step.facts.SIBT, step.facts.SOBT]
        : [];
  if ((leaves ?? Infinity) <= (comes ?? -Infinity)) return 'it would leave before it has come in';
  if (step.type === 'close' && step.until <= step.from)
    return 'the closure would end before it begins';
  return undefined;
}

/** Why an edit cannot be made at this time of day. One that was made in time goes on holding. */
export function lateObstacleTo(
  edit: SingleEdit,
  day: Pick<Day, 'scenario' | 'plan' | 'now'>,
): string | undefined {
  const { scenario, plan } = day;
  const now = day.now ?? -Infinity;
  const stay = 'stay' in edit ? scenario.stays.find(({ id }) => id === edit.stay) : undefined;
  if (!stay) return undefined;
  const name = stayName(stay);
  if (edit.type === 'flight') {
    const isToCome =
      now > -Infinity && [edit.facts.AIBT, edit.facts.AOBT].some((time) => time && time > now);
    return isToCome ? 'an actual time cannot be later than now' : undefined;
  }
  if (edit.type === 'retime') {
    const isSettled = (stay.arrival?.actual ?? Infinity) <= now && edit.onBlock !== stay.onBlock;
    if ((stay.departure?.actual ?? Infinity) <= now) return `${name} has left`;
    return isSettled ? `${name} has come in, so only its departure can be delayed` : undefined;
  }
  if (edit.type !== 'move') return undefined;
  if (stay.offBlock <= now) return `${name} has left`;
  const before = plan.get(stay.id) ?? onStand(null);
  const after = moved(scenario, stay, before, edit);
  if (edit.towTimes && after.tows.some(({ from }, index) => from !== edit.towTimes?.[index]))
    return 'its tows would not be in order between its block times';
  if (after.tows.some(({ from }) => from < now && !before.tows.some((tow) => tow.from === from)))
    return 'the tow would begin in the past';
  const over = PlanView.of({ ...scenario, stays: [stay] }, plan).periods.find(
    ({ until, standName }, index) =>
      until <= now &&
      standName !== edit.stand &&
      kindsOf(before, index).some((kind) => edit.parts?.includes(kind) ?? true),
  );
  return over && `${name} has been towed off stand ${over.standName ?? 'none'} already`;
}
