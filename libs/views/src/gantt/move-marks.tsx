import type { StandOption } from '@standplan/analysis';
import { signed } from '@standplan/domain';
import { describeTerms } from '../model/options';
import { LABELS, type Frame } from './frame';
import { Outline } from './links';
import { LANE, rowOfStand, rowsOf, type Line } from './rows';
import type { Move } from './use-move';

interface MoveProps {
  readonly move: Move;
  readonly lines: readonly Line[];
}

const stateOf = (option: StandOption | undefined) => option?.state ?? 'current';

function signOf(option: StandOption | undefined): string {
  if (!option) return 'now';
  if (option.state === 'free') return `free ${signed(option.change)}`;
  return option.state === 'taken' ? 'taken' : 'ruled out';
}

interface RowsProps extends MoveProps {
  readonly state: 'free' | 'excluded';
  readonly x: number;
  readonly width: number;
}

/** Under the bars, it lights up the stands that are free. Over them, it veils those that are ruled out. */
export const RowLights = ({ move, lines, state, ...across }: RowsProps) =>
  rowsOf(lines).map(
    ({ key, stand, top, height }) =>
      move.options.get(stand?.name ?? '')?.state === state && (
        <rect key={key} className={`light ${state}`} y={top + 1} height={height - 1} {...across} />
      ),
  );

/** Beside each stand's name, what moving there would cost. It takes the place of group and size. */
export const LabelLights = ({ move, lines }: MoveProps) =>
  rowsOf(lines).map(({ key, stand, top, height }) => {
    if (!stand) return null;
    const option = move.options.get(stand.name);
    return (
      <g key={key} className={`offer ${stateOf(option)}`} data-offer={stand.name}>
        <rect y={top + 1} height={height - 1} width={LABELS} />
        <text className="name" x={12} y={top + LANE / 2 + 4}>
          {stand.name}
        </text>
        <text className="sign" x={LABELS - 6} y={top + LANE / 2 + 4}>
          {signOf(option)}
        </text>
      </g>
    );
  });

export function Ghost({ move, lines, frame }: MoveProps & { frame: Frame }) {
  const row = rowOfStand(lines, move.target);
  const state = stateOf(move.options.get(move.target ?? ''));
  return (
    <Outline
      bar={move.bar}
      frame={frame}
      y={row && row.top + LANE / 2}
      className={`ghost ${state}`}
    />
  );
}

function adviceOn({ bar, target, options }: Move): string {
  const option = options.get(target ?? '');
  if (option?.state === 'free') {
    const terms = describeTerms(option.terms, option.rules).join(', ');
    return `Cost ${signed(option.change)}${terms && `: ${terms}`}.`;
  }
  if (option) {
    const cure = option.state === 'taken' ? ' Replanning can then make room.' : '';
    return `Breaks a rule: the stand ${option.text}.${cure}`;
  }
  if (bar.period.pin !== undefined) return 'The schedule pins it to its stand. Unpin it first.';
  const free = [...options.values()].filter(({ state }) => state === 'free').length;
  return `${free === 1 ? '1 other stand is' : `${free} other stands are`} free for it.`;
}

/** What putting the stay down would do. */
export function MoveAdvice({ move }: { move: Move }) {
  const option = move.options.get(move.target ?? '');
  return (
    <div className={`advice ${stateOf(option)}`} role="status">
      <strong>
        {option ? `${move.bar.name} to stand ${option.stand}` : `Moving ${move.bar.name}`}
      </strong>
      <span>{adviceOn(move)}</span>
      <small>{move.dragged ? 'Esc cancels' : '↑ ↓ choose · Enter moves · Esc cancels'}</small>
    </div>
  );
}
