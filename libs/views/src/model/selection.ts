import type { Stand } from '@standplan/domain';
import type { Bar } from './bar';
import type { Board } from './board';

/** By name, so that it outlasts a change of plan. */
export type Selection = { readonly stay: string } | { readonly stand: string };

export interface Selected {
  readonly bar?: Bar;
  readonly stand?: Stand;
}

export function selectedIn(board: Board, selection: Selection | undefined): Selected {
  if (!selection) return {};
  return 'stay' in selection
    ? { bar: board.bar(selection.stay) }
    : { stand: board.scenario.stands.find(({ name }) => name === selection.stand) };
}

/** The stay or the stand that an element of a drawing belongs to. */
export function selectionAt(target: EventTarget | null): Selection | undefined {
  const owner =
    target instanceof Element && target.closest<SVGElement>('[data-stay], [data-stand]');
  const { stay, stand } = owner ? owner.dataset : {};
  return stay ? { stay } : stand ? { stand } : undefined;
}
