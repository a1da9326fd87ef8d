import { Explainer } from '@standplan/analysis';
import { planInParts, type PartKind, type Stay } from '@standplan/domain';
import type { Bar, Board } from '@standplan/views';
import { useMemo, useState } from 'react';
import { EditDialog, type FormProps } from './forms';

const WAYS: Record<string, readonly PartKind[]> = {
  'Away to park, and back': ['parking'],
  'Away after it arrives': ['parking', 'departure'],
  'Away before it leaves': ['departure'],
  'Here after it arrives': ['arrival'],
  'Here before it leaves': ['arrival', 'parking'],
};

/** The stands that the parts may use: the free ones, cheapest first, and then those that are taken. */
function standsFor({ scenario, snapshot }: Board, parts: readonly Stay[]) {
  const plan = new Map(planInParts(scenario, snapshot.plan));
  for (const { id } of parts) plan.set(id, null);
  const [{ options }] = new Explainer({ ...scenario, layout: undefined }, plan).explain(
    parts[0].id,
  );
  return options.filter(({ state }) => state !== 'excluded');
}

/** Splits a stay that is whole, by moving some of its parts. */
export function TowDialog({ bar, ...props }: FormProps & { bar: Bar }) {
  const { board } = props;
  const [way, setWay] = useState(Object.keys(WAYS)[0]);
  const [wanted, setWanted] = useState<string>();
  const parts = useMemo(
    () => bar.parts.filter(({ part }) => part && WAYS[way].includes(part.kind)),
    [bar, way],
  );
  const options = useMemo(
    () => standsFor(board, parts).filter(({ stand }) => stand !== bar.stand?.name),
    [board, bar, parts],
  );
  const chosen = options.find(({ stand }) => stand === wanted) ?? options.at(0);
  const period = board.clock.period(parts[0].onBlock, parts[parts.length - 1].offBlock);
  return (
    <EditDialog
      {...props}
      title={`Tow ${bar.name}`}
      verb="Tow"
      edit={
        chosen
          ? { type: 'move', stay: bar.whole.id, parts: [...WAYS[way]], stand: chosen.stand }
          : 'No other stand is open to it for that.'
      }
      effect={`On stand ${chosen?.stand ?? ''}, ${period}.${chosen?.state === 'taken' ? ` The stand ${chosen.text}.` : ''}`}
    >
      <label>
        Tow it
        <select value={way} onChange={({ target }) => setWay(target.value)}>
          {Object.keys(WAYS).map((name) => (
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
