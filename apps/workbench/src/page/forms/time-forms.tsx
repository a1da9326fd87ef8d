import { DEFAULT_FREEZE_MINUTES } from '@standplan/analysis';
import { minutes, stayName, overlap, plural, type Stay } from '@standplan/domain';
import { naturally } from '@standplan/views';
import { useState } from 'react';
import { Choice, EditDialog, Field, NO_TIME, type FormProps } from './form-parts';

/** A week, in minutes. */
const LONGEST_DELAY = 10_080;

export function DelayDialog({ stay, ...props }: FormProps & { stay: Stay }) {
  const isIn = stay.onBlock <= (props.board.now ?? -Infinity);
  const [arrival, setArrival] = useState(isIn ? '0' : '30');
  /** It follows the arrival until it is given. */
  const [departure = arrival, setDeparture] = useState(isIn ? '30' : undefined);
  const delays = [arrival, departure].map(Number);
  const [onBlock, offBlock] = [
    minutes(stay.onBlock + delays[0]),
    minutes(stay.offBlock + delays[1]),
  ];
  const isValid = delays.every(
    (delay) => Number.isInteger(delay) && Math.abs(delay) <= LONGEST_DELAY,
  );
  return (
    <EditDialog
      {...props}
      title={`Delay ${stayName(stay)}`}
      verb="Delay"
      edit={
        !isValid
          ? 'Give whole minutes, up to a week.'
          : offBlock <= onBlock
            ? 'It would leave before it has come in.'
            : { type: 'retime', stay: stay.id, onBlock, offBlock }
      }
      effect={
        isValid
          ? `On stand ${props.board.clock.period(onBlock, offBlock)}. A negative number makes it early.`
          : ''
      }
    >
      <Field label="Arrives later by (min)" type="number" value={arrival} onChange={setArrival} />
      <Field
        label="Leaves later by (min)"
        type="number"
        value={departure}
        onChange={setDeparture}
      />
    </EditDialog>
  );
}

export function ClosureDialog(props: FormProps & { stand?: string }) {
  const { board } = props;
  const { clock, core } = board;
  const names = board.scenario.stands.map(({ name }) => name).sort(naturally);
  const [stand, setStand] = useState(props.stand ?? names[0]);
  const start = board.now ?? core.from;
  const [fromText, setFrom] = useState(clock.iso(start));
  const [untilText, setUntil] = useState(clock.iso(Math.max(core.until, start + 60)));
  const [reason, setReason] = useState('');
  const [from, until] = [clock.parse(fromText), clock.parse(untilText)];
  const period = from !== undefined && until !== undefined && { from, until };
  const hit = board.barsOn(stand).filter((bar) => period && overlap(bar.period, period));
  const pinned = hit.filter((bar) => bar.pinned).length;
  return (
    <EditDialog
      {...props}
      title="Close a stand"
      verb="Close the stand"
      edit={
        !period
          ? NO_TIME
          : period.until <= period.from
            ? 'The closure must end after it begins.'
            : { type: 'close', stand, ...period, reason: reason.trim() }
      }
      effect={`It has ${plural(hit.length, 'stay')} in that time.${pinned > 0 ? ` Replanning will not move the ${plural(pinned, 'pinned stay')}.` : ''}`}
    >
      <Choice label="Stand" value={stand} options={names} onChange={setStand} />
      <Field label="Reason" type="text" value={reason} onChange={setReason} />
      <Field label="From" type="datetime-local" value={fromText} onChange={setFrom} />
      <Field label="Until" type="datetime-local" value={untilText} onChange={setUntil} />
    </EditDialog>
  );
}

export function TimeDialog(props: FormProps) {
  const { board, onEdit, onClose } = props;
  const { clock, core, now } = board;
  const [text, setText] = useState(() => {
    const present = Date.now() / 60_000;
    return clock.iso(now ?? (present > core.from && present < core.until ? present : core.from));
  });
  const at = clock.parse(text);
  const clear = () => {
    onEdit({ type: 'now', at: null });
    onClose();
  };
  return (
    <EditDialog
      {...props}
      title="Set the time of day"
      verb="Set the time"
      edit={at === undefined ? NO_TIME : { type: 'now', at }}
      effect={`Planning then moves no aircraft that is on its stand, or due within ${DEFAULT_FREEZE_MINUTES} minutes.`}
      other={
        now !== undefined && (
          <button type="button" className="button" onClick={clear}>
            Clear it
          </button>
        )
      }
    >
      <Field
        label={`Now, in ${clock.zone.name}`}
        type="datetime-local"
        value={text}
        onChange={setText}
      />
    </EditDialog>
  );
}
