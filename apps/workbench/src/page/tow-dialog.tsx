import { Explainer } from '@standplan/analysis';
import { standsOf, towSlots, withStand, type PeriodKind } from '@standplan/domain';
import type { Bar, Board } from '@standplan/views';
import { useMemo, useState } from 'react';
import { EditDialog, type FormProps } from './forms';

const WAYS: Record<string, readonly PeriodKind[]> = {
  'Away to park, and back': ['parking'],
  'Away after it arrives': ['parking', 'departure'],
  'Away before it leaves': ['departure'],
  'Here after it arrives': ['arrival'],
  'Here before it leaves': ['arrival', 'parking'],
};

/** The time that the aircraft would be elsewhere, with the stands that it may use: the free ones, cheapest first, and then those that are taken. */
function standsFor({ scenario, view }: Board, { stay, stand }: Bar, kinds: readonly PeriodKind[]) {
  const trial = withStand(scenario, stay, view.itineraryOf(stay.id), kinds, null);
  const explainer = new Explainer(scenario, new Map(view.plan).set(stay.id, trial));
  const { from, until, options } = explainer.explainPeriod(stay.id, standsOf(trial).indexOf(null));
  const open = options.filter((each) => each.state !== 'excluded' && each.stand !== stand?.name);
  return { from, until, options: open };
}

/** Tows a stay that is on one stand, by moving some of its periods. */
export function TowDialog({ bar, ...props }: FormProps & { bar: Bar }) {
  const { board } = props;
  // A stay that has time for one tow alone is towed after it arrives.
  const isLong = towSlots(board.scenario, bar.stay).length > 1;
  const ways = Object.keys(WAYS).filter((name) => isLong || name.endsWith('arrives'));
  const [way, setWay] = useState(ways[0]);
  const [wanted, setWanted] = useState<string>();
  const { from, until, options } = useMemo(
    () => standsFor(board, bar, WAYS[way]),
    [board, bar, way],
  );
  const chosen = options.find(({ stand }) => stand === wanted) ?? options.at(0);
  const period = board.clock.period(from, until);
  return (
    <EditDialog
      {...props}
      title={`Tow ${bar.name}`}
      verb="Tow"
      edit={
        chosen
          ? { type: 'move', stay: bar.stay.id, parts: [...WAYS[way]], stand: chosen.stand }
          : 'No other stand is open to it for that.'
      }
      effect={`On stand ${chosen?.stand ?? ''}, ${period}.${chosen?.state === 'taken' ? ` The stand ${chosen.text}.` : ''}`}
    >
      <label>
        Tow it
        <select value={way} onChange={({ target }) => setWay(target.value)}>
          {ways.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      <label>
        Other stand
        <select value={chosen?.stand ?? ''} onChange={({ target }) => setWanted(target.value)}>
          {options.map(({ stand, state }) => (
            <option key={stand} value={stand}>
              {stand} ({state})
            </option>
          ))}
        </select>
      </label>
    </EditDialog>
  );
}
