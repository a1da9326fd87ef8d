import { Explainer, type Explanation, type StandOption } from '@standplan/analysis';
import { getOrCreate, signed, type WeightName } from '@standplan/domain';
import type { Bar } from './bar';
import type { Board } from './board';
import { TERM_LABELS } from './words';

const explainers = new WeakMap<Board, Explainer>();
const explanations = new WeakMap<Bar, Explanation>();

/** Why a bar is where it is, and what each other stand would mean for it. */
export function explanationOf(board: Board, bar: Bar): Explanation {
  const { scenario, itineraries, routes } = board.snapshot;
  // A plan that was not routed pays for no taxi conflicts, so neither would a move.
  const priced = routes ? scenario : { ...scenario, layout: undefined };
  const explainer = getOrCreate(
    explainers,
    board,
    () => new Explainer(priced, itineraries, routes),
  );
  const { stay, period } = bar;
  const index = board.view.periodsOf(stay.id).indexOf(period);
  return getOrCreate(explanations, bar, () => explainer.explainPeriod(stay.id, index));
}

/** By the name of each stand but its own. */
export const optionsOf = (board: Board, bar: Bar): ReadonlyMap<string, StandOption> =>
  new Map(explanationOf(board, bar).options.map((option) => [option.stand, option]));

/** Each term with its amount, the largest first. */
export const describeTerms = (terms: Explanation['terms'], rules: readonly string[]) =>
  (Object.entries(terms) as [WeightName, number][])
    .filter(([, cost]) => Math.abs(cost) >= 0.005)
    .sort(([, a], [, b]) => Math.abs(b) - Math.abs(a))
    .map(([name, cost]) => {
      const named = name === 'preferences' && rules.length > 0 ? ` (${rules.join(', ')})` : '';
      return `${TERM_LABELS[name].toLowerCase()}${named}\u00a0${signed(cost)}`;
    });
