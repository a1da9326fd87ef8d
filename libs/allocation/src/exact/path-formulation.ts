import { times } from '../mip/linear-program';
import { gapCostBetween, type Model } from '../model/model';
import { Formulation } from './formulation';
import { blockingRows, staysByStand } from './side-rows';

/** Whether `later` may directly follow `earlier` on the stand. */
export type SuccessionFilter = (stand: number, earlier: number, later: number) => boolean;

/** The first minute at which a stay can follow this one at no gap cost. */
export const restedAt = (model: Model, stay: number) =>
  Math.max(model.clearAt[stay], model.offBlock[stay] + model.gapCost.length);

/**
 * One unit of flow through the stand's day. From a stay it goes at a price straight to one that
 * starts soon after, or for free onto an idle line, from which it can enter any later stay.
 */
function addPath(formulation: Formulation, stand: number, stays: readonly number[], allows: SuccessionFilter): void {
  const { model, program } = formulation;
  const { onBlock, clearAt } = model;
  const pricedInto = stays.map((): number[] => []);
  /** Flow that joins the idle line just before each stay. */
  const joining = stays.map((): [number, number][] => []);
  stays.forEach((stay, index) => {
    const arcs: number[] = [];
    let next = index + 1;
    for (; next < stays.length && onBlock[stays[next]] < restedAt(model, stay); next++) {
      if (onBlock[stays[next]] < clearAt[stay] || !allows(stand, stay, stays[next])) continue;
      arcs.push(program.addContinuous(gapCostBetween(model, stay, stays[next])));
      pricedInto[next].push(arcs[arcs.length - 1]);
    }
    const placed = formulation.column(stay, stand);
    const resting = arcs.length > 0 ? program.addContinuous(0) : placed;
    if (arcs.length > 0) program.addRow(0, [...times(1, [...arcs, resting]), [placed, -1]], 0);
    joining.at(next)?.push([resting, -1]);
  });

  // The idle line needs a node only where flow joins it; the stays up to the next such point share it.
  let balance: [number, number][] = [];
  let supply = 1;
  stays.forEach((stay, index) => {
    if (joining[index].length > 0) {
      const idle = program.addContinuous(0);
      program.addRow(supply, [...balance, [idle, 1]], supply);
      balance = [[idle, -1], ...joining[index]];
      supply = 0;
    }
    const placed = formulation.column(stay, stand);
    const arcs = pricedInto[index];
    const entering = arcs.length > 0 ? program.addContinuous(0) : placed;
    if (arcs.length > 0) program.addRow(0, [...times(1, [...arcs, entering]), [placed, -1]], 0);
    balance.push([entering, 1]);
  });
  if (stays.length > 0) program.addRow(-Infinity, balance, supply);
}

/** One path for each stand. Its relaxation prices gaps exactly, where the pairwise one hardly sees them. */
export function pathFormulation(model: Model, allows: SuccessionFilter = () => true): Formulation {
  const formulation = new Formulation(model);
  staysByStand(model).forEach((stays, stand) => addPath(formulation, stand, stays, allows));
  formulation.addRows(blockingRows(model));
  formulation.addInteractions();
  return formulation;
}
