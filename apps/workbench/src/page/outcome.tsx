import { plural, signed } from '@standplan/domain';
import { IconButton, type Board } from '@standplan/views';
import { useState } from 'react';
import { describeStep } from '../edits/describe-step';
import { allStays, type Shown } from './use-board';

interface StepEffect {
  readonly title: string;
  readonly cost?: string;
  readonly broken: readonly string[];
  /** Planning has left these rules broken, so another replan would not help. */
  readonly isStuck?: boolean;
}

const headOf = ({ taken }: Shown) => taken.at(-1)?.seq;

function titleOf(before: Shown, after: Shown, { clock, view }: Board): string {
  const step = after.taken.at(-1);
  const undone = before.taken.find((_, index) => before.taken[index - 1]?.seq === step?.seq);
  if (undone) return `Undone: ${describeStep(undone, clock, allStays(before))}`;
  if (!step || !after.taken.some(({ seq }) => seq === headOf(before) || !before.board))
    return 'Went to another what-if';
  if (step.type !== 'plan' || step.source !== 'replanned')
    return describeStep(step, clock, allStays(after));
  const standsOn = (some: Board['view'] | undefined, id: string) =>
    some
      ?.periodsOf(id)
      .map(({ stand }) => stand?.name)
      .join();
  const moved = view.problem.stays.filter(
    ({ id }) => standsOn(view, id) !== standsOn(before.board?.view, id),
  );
  return `Replanned: ${plural(moved.length, 'stay')} moved`;
}

function effectOf(before: Shown, after: Shown): StepEffect | undefined {
  const { board } = after;
  if (!board) return undefined;
  const step = after.taken.length > before.taken.length ? after.taken.at(-1) : undefined;
  const isStuck = step?.type === 'plan' && ['planned', 'replanned'].includes(step.source);
  const [old, now] = [before.board?.score, board.score];
  const known = new Set(isStuck ? [] : (old ?? now).violations.map(({ message }) => message));
  const broken = now.violations
    .map(({ message }) => message)
    .filter((message) => !known.has(message));

  const change = old ? signed(now.cost - old.cost) : now.cost.toFixed(2);
  // A broken rule has no price, so the cost would flatter the step.
  const cost =
    broken.length > 0
      ? undefined
      : change === signed(0)
        ? 'The cost is the same'
        : `Cost ${change}`;
  return { title: titleOf(before, after, board), isStuck, cost, broken };
}

/** What the last step did to the cost and the rules. */
export function Outcome({ shown, onReplan }: { shown: Shown; onReplan: () => void }) {
  const [state, setState] = useState<{ shown: Shown; effect?: StepEffect }>({ shown });
  if (state.shown !== shown)
    setState({
      shown,
      effect: headOf(state.shown) === headOf(shown) ? state.effect : effectOf(state.shown, shown),
    });
  const { effect } = state;
  // A running day mends what it can by itself.
  const broken =
    effect?.broken.filter((message) =>
      shown.board?.score.violations.some((each) => each.message === message),
    ) ?? [];
  return (
    <div
      role="status"
      aria-label="Outcome"
      className={`strip ${broken.length > 0 ? 'problem' : ''}`}
    >
      {effect && (
        <>
          <p title={broken.join('\n')}>
            <strong>{effect.title}.</strong> {effect.cost && `${effect.cost}.`}
            {broken.length > 0 &&
              `Broken rule: ${broken[0]}${broken.length > 1 ? `, and ${broken.length - 1} more` : ''}.`}
            {broken.length > 0 &&
              effect.isStuck &&
              ' It is pinned or due. Unpin it, or move it by hand.'}
          </p>
          {broken.length > 0 && !effect.isStuck && (
            <button className="button" onClick={onReplan}>
              Replan around it
            </button>
          )}
          <IconButton icon="close" label="Dismiss" onClick={() => setState({ shown })} />
        </>
      )}
    </div>
  );
}
