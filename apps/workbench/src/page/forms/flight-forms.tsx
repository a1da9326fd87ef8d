import type { Aircraft, Facts } from '@standplan/analysis';
import {
  brokenRules,
  FLIGHT_KINDS,
  flightName,
  isSize,
  onStand,
  overlap,
  PlanView,
  plural,
  scoreStands,
  signed,
  sizeOfType,
  stayName,
  type Stay,
} from '@standplan/domain';
import { naturally, type Bar, type Board } from '@standplan/views';
import { useMemo, useState } from 'react';
import type { Edit } from '../../edits/step';
import { Check, Choice, EditDialog, Field, NO_TIME, useValues, type FormProps } from './form-parts';

const sizeFor = ({ scenario }: Board, type: string) =>
  scenario.stays.find(({ aircraftType }) => type && aircraftType === type)?.size ??
  sizeOfType(type);

function aircraftOf(board: Board, text: string, sizeText: string): Aircraft | string {
  const type = text.trim().toUpperCase();
  const size = sizeText ? Number(sizeText) : sizeFor(board, type);
  if (size === undefined)
    return type
      ? `Type ${type} is not known. Give its size group.`
      : 'Give a type, such as 320, or a size group.';
  return isSize(size) ? { type, size } : 'A size group is from 1 to 12.';
}

const SizeField = ({
  board,
  type,
  ...field
}: {
  board: Board;
  type: string;
  value: string;
  onChange: (text: string) => void;
}) => (
  <Field
    label="Size group"
    type="number"
    placeholder={String(sizeFor(board, type.trim().toUpperCase()) ?? '1 to 12')}
    {...field}
  />
);

export function AddFlightDialog({ taken, ...props }: FormProps & { taken: readonly Stay[] }) {
  const { board } = props;
  const { clock, core, now, scenario } = board;
  const start = (now ?? core.from) + 60;
  const { values, bind } = useValues({
    comes: '',
    leaves: '',
    on: clock.iso(start),
    off: clock.iso(start + 60),
    type: '',
    size: '',
    registration: '',
    terminal: '',
  });
  const terminals = [...new Set(scenario.stands.flatMap(({ terminal }) => terminal || []))].sort(
    naturally,
  );
  const editOf = (): Edit | string => {
    const [arrivalFlight, departureFlight, registration] = [
      values.comes,
      values.leaves,
      values.registration,
    ].map((text) => text.trim().toUpperCase() || undefined);
    const [SIBT, SOBT] = [clock.parse(values.on), clock.parse(values.off)];
    const aircraft = aircraftOf(board, values.type, values.size);
    const name = arrivalFlight ?? departureFlight;
    if (!name) return 'Give the number of at least one flight.';
    if (typeof aircraft === 'string') return aircraft;
    if (SIBT === undefined || SOBT === undefined) return NO_TIME;
    if (SOBT <= SIBT) return 'It would leave before it has come in.';
    // As a schedule would name it, so that a newer one which has it does not add it again.
    const stay = `${name}-${values.on.slice(0, 10)}`;
    if (taken.some(({ id }) => id === stay)) return `The day has ${name} already.`;
    return {
      type: 'flight',
      stay,
      facts: {
        arrivalFlight,
        departureFlight,
        registration,
        SIBT,
        SOBT,
        aircraft,
        terminal: values.terminal || undefined,
      },
    };
  };
  return (
    <EditDialog
      {...props}
      title="Add a flight"
      verb="Add it"
      edit={editOf()}
      effect="A replan gives it a stand, or you can choose one."
    >
      <Field label="Arriving flight" {...bind('comes')} />
      <Field label="Departing flight" {...bind('leaves')} />
      <Field label="Arrives" type="datetime-local" {...bind('on')} />
      <Field label="Leaves" type="datetime-local" {...bind('off')} />
      <Field label="Aircraft type" {...bind('type')} />
      <SizeField board={board} type={values.type} {...bind('size')} />
      <Field label="Registration" {...bind('registration')} />
      {terminals.length > 1 && (
        <Choice
          label="Terminal"
          options={[['', "Its airline's"], ...terminals]}
          {...bind('terminal')}
        />
      )}
    </EditDialog>
  );
}

/** New times, another aircraft, or word that a flight has happened. Only what is changed is kept. */
export function FlightDialog({ stay, ...props }: FormProps & { stay: Stay }) {
  const { board } = props;
  const { clock, now = -Infinity } = board;
  const { values, bind, isChanged } = useValues({
    on: clock.iso(stay.onBlock),
    off: clock.iso(stay.offBlock),
    isIn: (stay.arrival?.actual ?? Infinity) <= now,
    isOut: (stay.departure?.actual ?? Infinity) <= now,
    type: stay.aircraftType,
    size: '',
    registration: stay.registration ?? '',
  });
  const editOf = (): Edit | string => {
    const [on, off] = [clock.parse(values.on), clock.parse(values.off)];
    const aircraft =
      isChanged('type') || values.size ? aircraftOf(board, values.type, values.size) : undefined;
    if (on === undefined || off === undefined) return NO_TIME;
    if (off <= on && (isChanged('off') || values.isOut))
      return 'It would leave before it has come in.';
    if ((values.isIn && on > now) || (values.isOut && off > now))
      return 'An actual time cannot be later than now.';
    if (typeof aircraft === 'string') return aircraft;
    const facts: Facts = {
      ...((isChanged('on') || isChanged('isIn')) &&
        (values.isIn ? { AIBT: on } : { EIBT: on, ...(isChanged('isIn') && { AIBT: null }) })),
      ...((isChanged('off') || isChanged('isOut')) &&
        (values.isOut ? { AOBT: off } : { TOBT: off, ...(isChanged('isOut') && { AOBT: null }) })),
      ...(aircraft && { aircraft }),
      ...(isChanged('registration') && { registration: values.registration.trim().toUpperCase() }),
    };
    return Object.keys(facts).length > 0
      ? { type: 'flight', stay: stay.id, facts }
      : 'Nothing is changed yet.';
  };
  return (
    <EditDialog
      {...props}
      title={`Edit ${stayName(stay)}`}
      verb="Save"
      edit={editOf()}
      effect="This holds until the feed has other news of it."
    >
      <Field label="Arrives" type="datetime-local" {...bind('on')} />
      <Field label="Leaves" type="datetime-local" {...bind('off')} />
      {now > -Infinity && (
        <>
          <Check label="It has come in" {...bind('isIn')} />
          <Check label="It has left" {...bind('isOut')} />
        </>
      )}
      <Field label="Aircraft type" {...bind('type')} />
      <SizeField board={board} type={values.type} {...bind('size')} />
      <Field label="Registration" {...bind('registration')} />
    </EditDialog>
  );
}

export function CancelDialog({ stay, ...props }: FormProps & { stay: Stay }) {
  const isIn = stay.onBlock <= (props.board.now ?? -Infinity) && !stay.arrival?.cancelled;
  const [wasIn, wasOut] = FLIGHT_KINDS.map((kind) => !!stay[kind]?.cancelled);
  const { values, bind } = useValues(
    wasIn || wasOut ? { arrival: wasIn, departure: wasOut } : { arrival: !isIn, departure: true },
  );
  const { arrival, departure } = values;
  const effects = [
    ['Both flights are flown.', 'The aircraft stays on its stand to the end of the schedule.'],
    [
      'The aircraft is towed in an hour before it leaves.',
      'Its stand comes free. You can reinstate it later.',
    ],
  ];
  return (
    <EditDialog
      {...props}
      title={`Cancel ${stayName(stay)}`}
      verb={wasIn || wasOut ? 'Save' : 'Cancel these flights'}
      edit={
        arrival && stay.arrival?.done && isIn
          ? 'It has come in, so only its departure can be cancelled.'
          : arrival === wasIn && departure === wasOut
            ? 'Nothing is changed yet.'
            : {
                type: 'flight',
                stay: stay.id,
                facts: { arrivalCancelled: arrival, departureCancelled: departure },
              }
      }
      effect={effects[Number(arrival)][Number(departure)]}
    >
      {FLIGHT_KINDS.map((kind) => (
        <Check key={kind} label={`The ${kind}, ${flightName(stay, kind)}`} {...bind(kind)} />
      ))}
    </EditDialog>
  );
}

const SWAPS_OFFERED = 40;

/** With the stays that are on the ground at the same time, those that break no rule first. */
function swapsFor({ bars, scenario, view, now = -Infinity }: Board, own: Bar) {
  const [{ cost }, broken] = [scoreStands(view), brokenRules(view).length];
  const apart = ({ period }: Bar) =>
    Math.abs(period.from - own.period.from) + Math.abs(period.until - own.period.until);
  return bars
    .filter(
      ({ stand, kinds, period }) =>
        stand &&
        stand !== own.stand &&
        !kinds &&
        period.from > now &&
        period.pin === undefined &&
        overlap(period, own.period),
    )
    .sort((a, b) => apart(a) - apart(b))
    .slice(0, SWAPS_OFFERED)
    .map((other) => {
      const plan = new Map(view.plan)
        .set(own.stay.id, onStand(other.stand?.name ?? null))
        .set(other.stay.id, onStand(own.stand?.name ?? null));
      const score = scoreStands(PlanView.of(scenario, plan));
      return {
        other,
        change: score.cost - cost,
        breaks: Math.max(0, score.violations.length - broken),
      };
    })
    .sort((a, b) => a.breaks - b.breaks || a.change - b.change);
}

export function SwapDialog({ bar, ...props }: FormProps & { bar: Bar }) {
  const swaps = useMemo(() => swapsFor(props.board, bar), [props.board, bar]);
  const [wanted, setWanted] = useState<string>();
  const chosen = swaps.find(({ other }) => other.key === wanted) ?? swaps.at(0);
  const price = ({ change, breaks }: (typeof swaps)[number]) =>
    breaks > 0 ? `breaks ${plural(breaks, 'rule')}` : `stand cost ${signed(change)}`;
  const move = ({ stay }: Bar, { stand }: Bar) => ({
    type: 'move' as const,
    stay: stay.id,
    stand: stand?.name ?? '',
  });
  return (
    <EditDialog
      {...props}
      title={`Swap the stand of ${bar.name}`}
      verb="Swap"
      edit={
        chosen
          ? {
              type: 'several',
              title: `Swapped ${bar.name} and ${chosen.other.name}`,
              edits: [move(bar, chosen.other), move(chosen.other, bar)],
            }
          : 'No other stay that can move is on the ground at that time.'
      }
      effect={`${bar.name} goes to stand ${chosen?.other.stand?.name ?? ''}, and ${chosen?.other.name ?? ''} to stand ${bar.stand?.name ?? ''}.`}
    >
      <div className="across">
        <Choice
          label="Swap with"
          value={chosen?.other.key ?? ''}
          onChange={setWanted}
          options={swaps.map(
            (swap) =>
              [
                swap.other.key,
                `${swap.other.label} on stand ${swap.other.stand?.name ?? ''}: ${price(swap)}`,
              ] as const,
          )}
        />
      </div>
    </EditDialog>
  );
}
