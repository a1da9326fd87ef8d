import { Explainer } from '@standplan/analysis';
import { standsOf, towSlots, withStand, type Itinerary, type PeriodKind } from '@standplan/domain';
import type { Bar, Board } from '@standplan/views';
import { useMemo, useState } from 'react';
import { moved } from '../../edits/hand-moves';
import { lateObstacleTo } from '../../edits/obstacles';
import { Choice, EditDialog, Field, NO_TIME, type FormProps } from './form-parts';

const WAYS: Record<string, readonly PeriodKind[]> = {
  'Away to park, and back': ['parking'],
  'Away after it arrives': ['parking', 'departure'],
  'Away before it leaves': ['departure'],
  'Here after it arrives': ['arrival'],
  'Here before it leaves': ['arrival', 'parking'],
};

/** The stands that the aircraft may use where a trial has none: the free ones, cheapest first, and then those that are taken. */
function standsFor({ scenario, view }: Board, { stay, stand }: Bar, trial: Itinerary) {
  const explainer = new Explainer(scenario, new Map(view.plan).set(stay.id, trial));
  const { from, until, options } = explainer.explainPeriod(stay.id, standsOf(trial).indexOf(null));
  return {
    from,
    until,
    options: options.filter((each) => each.state !== 'excluded' && each.stand !== stand?.name),
  };
}

/** Tows a stay that is on one stand, by moving some of its periods. */
export function TowDialog({ bar, ...props }: FormProps & { bar: Bar }) {
  const { board } = props;
  const { scenario, view, clock, now = -Infinity } = board;
  const { stay } = bar;
  // A stay that has time for one tow alone is towed after it arrives.
  const isLong = towSlots(scenario, stay).length > 1;
  const ways = Object.keys(WAYS).filter(
    (name) =>
      (isLong || name.endsWith('arrives')) && (stay.onBlock > now || name.startsWith('Away')),
  );
  const [way, setWay] = useState(ways[0]);
  const [wanted, setWanted] = useState<string>();
  const [typed, setTyped] = useState<Partial<Record<number, string>>>({});
  const usual = useMemo(
    () => withStand(scenario, stay, view.itineraryOf(stay.id), WAYS[way], null),
    [scenario, stay, view, way],
  );
  const texts = usual.tows.map(
    ({ from, number }) => typed[number] ?? clock.iso(Math.max(from, now + 5)),
  );
  const key = texts.join();
  const towTimes = useMemo(
    () => key.split(',').flatMap((text) => clock.parse(text) ?? []),
    [key, clock],
  );
  const { from, until, options } = useMemo(() => {
    const { tows } = moved(scenario, stay, view.itineraryOf(stay.id), {
      type: 'move',
      stay: stay.id,
      parts: [...WAYS[way]],
      stand: '',
      towTimes,
    });
    return standsFor(board, bar, {
      ...usual,
      tows: usual.tows.map((tow, index) => ({ ...tows[index], to: tow.to })),
    });
  }, [board, bar, scenario, stay, view, way, usual, towTimes]);
  const chosen = options.find(({ stand }) => stand === wanted) ?? options.at(0);
  const edit = chosen && {
    type: 'move' as const,
    stay: stay.id,
    parts: [...WAYS[way]],
    stand: chosen.stand,
    towTimes,
  };
  const obstacle =
    edit && lateObstacleTo(edit, { scenario, plan: view.plan, now: board.snapshot.now });
  return (
    <EditDialog
      {...props}
      title={`Tow ${bar.name}`}
      verb="Tow"
      edit={
        towTimes.length < texts.length
          ? NO_TIME
          : obstacle
            ? `That cannot be done: ${obstacle}.`
            : (edit ?? 'No other stand is open to it for that.')
      }
      effect={`On stand ${chosen?.stand ?? ''}, ${clock.period(from, until)}.${chosen?.state === 'taken' ? ` The stand ${chosen.text}.` : ''}`}
    >
      <Choice label="Tow it" value={way} options={ways} onChange={setWay} />
      <Choice
        label="Other stand"
        value={chosen?.stand ?? ''}
        options={options.map(({ stand, state }) => [stand, `${stand} (${state})`] as const)}
        onChange={setWanted}
      />
      {usual.tows.map(({ number }, index) => (
        <Field
          key={number}
          label={index === 0 ? 'The tow begins' : 'The tow back begins'}
          type="datetime-local"
          value={texts[index]}
          onChange={(text) => setTyped({ ...typed, [number]: text })}
        />
      ))}
    </EditDialog>
  );
}
