import { plural, signed } from '@standplan/domain';
import { IconButton, type Board } from '@standplan/views';
import { useEffect, useState } from 'react';
import { describeStep } from '../edits/describe-step';
import { BY_HAND } from '../edits/draft';
import type { Step } from '../edits/step';
import type { Shown } from './use-board';

const SHOWN_MS = 7000;
const MOST_RULES_SHOWN = 2;

interface StepEffect {
  readonly title: string;
  readonly cost?: string;
  readonly broken: readonly string[];
  /** Planning has left these rules broken, so another replan would not help. */
  readonly isStuck?: boolean;
}

function titleOf(
  before: readonly Step[],
  after: readonly Step[],
  { clock, scenario, snapshot }: Board,
): string | undefined {
  const step = after.at(-1);
  if (after.length < before.length)
    return `Undone: ${describeStep(before[after.length], clock, scenario)}`;
  if (!step || after.length === before.length) return undefined;
  const moved =
    snapshot.changes?.filter(({ kind, reason }) => kind === 'moved' && reason !== BY_HAND).length ??
    0;
  if (step.type === 'plan' && step.source === 'replanned')
    return `Replanned: ${plural(moved, 'stay')} moved`;
  return describeStep(step, clock, scenario);
}

function effectOf(before: Shown, after: Shown): StepEffect | undefined {
  const { board } = after;
  const title = board && titleOf(before.taken, after.taken, board);
  if (!title) return undefined;
  const step = after.taken.length > before.taken.length ? after.taken.at(-1) : undefined;
  const isStuck = step?.type === 'plan' && ['planned', 'replanned'].includes(step.source);
  const [old, now] = [before.board?.score, board.score];
  const known = new Set(isStuck ? [] : (old ?? now).violations.map(({ message }) => message));
  return {
    title,
    isStuck,
    cost: `Cost ${old ? signed(now.cost - old.cost) : now.cost.toFixed(2)}`,
    broken: now.violations.map(({ message }) => message).filter((message) => !known.has(message)),
  };
}

/** What the last step did to the cost and the rules. It goes by itself, unless a rule was broken. */
export function Outcome({ shown, onReplan }: { shown: Shown; onReplan: () => void }) {
  const [state, setState] = useState<{ shown: Shown; effect?: StepEffect }>({ shown });
  if (state.shown !== shown) setState({ shown, effect: effectOf(state.shown, shown) });
  const { effect } = state;
  const dismiss = () => setState((old) => ({ shown: old.shown }));
  useEffect(() => {
    if (!effect || effect.broken.length > 0) return undefined;
    const timer = setTimeout(dismiss, SHOWN_MS);
    return () => clearTimeout(timer);
  }, [effect]);
  const broken = effect?.broken ?? [];
  const more = broken.length - MOST_RULES_SHOWN;
  return (
    <div role="status" aria-label="Outcome">
      {effect && (
        <div className={`floating outcome ${broken.length > 0 ? 'problem' : ''}`}>
          <div>
            <strong>{effect.title}.</strong> {effect.cost && `${effect.cost}.`}
            {broken.slice(0, MOST_RULES_SHOWN).map((message) => (
              <p key={message}>Broken rule: {message}.</p>
            ))}
            {more > 0 && <p>… and {more} more.</p>}
            {broken.length > 0 && effect.isStuck && (
              <p>
                What is pinned or due cannot be planned elsewhere. Unpin it, or move it by hand.
              </p>
            )}
          </div>
          {broken.length > 0 && !effect.isStuck && (
            <button className="button" onClick={onReplan}>
              Replan around it
            </button>
          )}
          <IconButton icon="close" label="Dismiss" onClick={dismiss} />
        </div>
      )}
    </div>
  );
}
