import type { StandOption } from '@standplan/analysis';
import { groupBy, signed } from '@standplan/domain';
import { useDeferredValue } from 'react';
import type { Bar } from '../model/bar';
import type { Board } from '../model/board';
import { describeTerms, explanationOf } from '../model/options';
import { capitalised, naturally } from '../model/words';

const FREE_SHOWN = 4;

interface ReasonsProps {
  readonly board: Board;
  readonly bar: Bar;
  readonly onMove?: (bar: Bar, stand: string) => void;
}

const Options = ({
  options,
  bar,
  onMove,
}: Omit<ReasonsProps, 'board'> & { options: readonly StandOption[] }) => (
  <ul className="options">
    {options.map((option) => (
      <li key={option.stand}>
        <b>{option.stand}</b>
        {option.state === 'free' ? (
          <span title={describeTerms(option.terms, option.rules).join(', ')}>
            <b>{signed(option.change)}</b> {describeTerms(option.terms, option.rules).at(0)}
          </span>
        ) : (
          <span>{option.text}</span>
        )}
        {onMove && (
          <button
            className="link"
            aria-label={`Move to stand ${option.stand}`}
            onClick={() => onMove(bar, option.stand)}
          >
            Move
          </button>
        )}
      </li>
    ))}
  </ul>
);

function Explained({ board, bar, onMove }: ReasonsProps) {
  const { reason, cost, terms, rules, options } = explanationOf(board, bar);
  const [free, taken] = ['free', 'taken'].map((wanted) =>
    options.filter(({ state }) => state === wanted),
  );
  const excluded = options.filter((option) => option.state === 'excluded');
  const isHeld = bar.pinned && bar.period.pin === undefined;
  const folded = (title: string, some: readonly StandOption[]) =>
    some.length > 0 && (
      <details>
        <summary>{`${title} (${some.length})`}</summary>
        <Options options={some} bar={bar} onMove={onMove} />
      </details>
    );
  return (
    <>
      <p>
        {isHeld && 'You pinned it here. '}
        {reason}
      </p>
      {cost > 0 && bar.stand && (
        <p className="note">{`Here it costs ${cost.toFixed(2)}: ${describeTerms(terms, rules).join(', ')}.`}</p>
      )}
      {free.length > 0 && <h3>Free stands: change in cost, and main cause</h3>}
      <Options options={free.slice(0, FREE_SHOWN)} bar={bar} onMove={onMove} />
      {folded('More free stands', free.slice(FREE_SHOWN))}
      {folded('Taken or blocked', taken)}
      {excluded.length > 0 && (
        <details>
          <summary>{`Ruled out (${excluded.length})`}</summary>
          {[...groupBy(excluded, ({ text }) => text)].map(([text, stands]) => (
            <p key={text} className="note">
              <b>{capitalised(text)}:</b>{' '}
              {stands
                .map(({ stand }) => stand)
                .sort(naturally)
                .join(', ')}
            </p>
          ))}
        </details>
      )}
    </>
  );
}

/** Pricing every stand takes a moment, so the selection is drawn first. */
export function Reasons(props: ReasonsProps) {
  const isDue = useDeferredValue(true, false);
  return (
    <section aria-label="Reasons" aria-busy={!isDue}>
      <h3>{props.bar.stand ? 'Why this stand' : 'Why no stand'}</h3>
      {isDue && <Explained {...props} />}
    </section>
  );
}
