import type { TieBreak } from '@standplan/domain';
import { times } from '../mip/linear-program';
import { clash, gapCostBetween, restedAt, staysByStand, type Model } from '../model/model';
import { Formulation } from './formulation';

/**
 * The symmetry-breaking terms of section 5.3.5, each from 0 to 1 for a placement: its indices
 * (eq. 5.15), and how far down its group the stand is listed, for its distance from the exit.
 */
const TIE_BREAKS: Record<TieBreak, (model: Model, stay: number, stand: number) => number> = {
  index: ({ stayCount, standCount }, stay, stand) =>
    ((stay + 1) / stayCount ** 2 + stand / standCount ** 2) / 2,
  position: ({ groups, standCount }, _stay, stand) =>
    (groups
      .find((group) => group[stand])
      ?.slice(0, stand)
      .filter(Boolean).length ?? 0) / standCount,
};

/** The most that all tie-breaks together add to a plan, as a share of the lightest weight. */
const TIE_BREAK_SHARE = 1e-3;

export const tieBreakAllowance = (
  model: Model,
  tieBreaks: readonly TieBreak[],
  objective: number,
) => (tieBreaks.length > 0 ? Math.min(TIE_BREAK_SHARE * model.scale.fine, 2e-5 * objective) : 0);

/** Chapter 5 of the thesis as printed. The tie-breaks add at most `allowance` to any plan. */
export function pairwiseFormulation(
  model: Model,
  tieBreaks: readonly TieBreak[] = [],
  allowance = 0,
): Formulation {
  const weight = allowance / (model.stayCount * tieBreaks.length);
  const formulation = new Formulation(model, (stay, stand) =>
    tieBreaks.reduce((total, name) => total + weight * TIE_BREAKS[name](model, stay, stand), 0),
  );
  const { program } = formulation;
  const staysOn = staysByStand(model);
  staysOn.forEach((stays, stand) => {
    const on = (...those: number[]) => those.map((stay) => formulation.column(stay, stand));
    stays.forEach((stay, index) => {
      for (
        let next = index + 1;
        next < stays.length && model.onBlock[stays[next]] < restedAt(model, stay);
        next++
      ) {
        const later = stays[next];
        if (clash(model, stay, later)) {
          program.addRow(-Infinity, times(1, on(stay, later)), 1); // eq. 5.7
          continue;
        }
        if (model.nextPart[stay] === later) {
          const unmoved = program.addContinuous(gapCostBetween(model, stay, later));
          for (const placed of on(stay, later))
            program.addRow(
              -Infinity,
              [
                [unmoved, 1],
                [placed, -1],
              ],
              0,
            );
          continue;
        }
        // Eq. 5.3. Only successive stays are priced, which matters if a very short one fits between.
        const between = stays
          .slice(index + 1, next)
          .filter((other) => !clash(model, stay, other) && !clash(model, other, later));
        const both = program.addContinuous(gapCostBetween(model, stay, later));
        program.addRow(
          -Infinity,
          [...times(1, on(stay, later)), ...times(-1, [both, ...on(...between)])],
          1,
        );
      }
      // Eq. 5.9, for stays that are too close.
      for (const blocked of model.blockers[stand].filter((other) => other > stand)) {
        for (const other of staysOn[blocked].filter(
          (each) => each !== stay && clash(model, stay, each),
        )) {
          program.addRow(-Infinity, times(1, [...on(stay), formulation.column(other, blocked)]), 1);
        }
      }
    });
  });
  formulation.addInteractions();
  return formulation;
}
