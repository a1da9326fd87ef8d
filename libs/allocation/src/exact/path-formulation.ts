import { getOrCreate } from '@standplan/domain';
import { times, type Entry } from '../mip/linear-program';
import {
  gapCostBetween,
  restedAt,
  staysByStand,
  type Model,
  type SuccessionFilter,
} from '../model/model';
import { blockingCliques, placementsOn, type Placement } from '../model/side-rows';
import { Formulation } from './formulation';

/** The column for going straight from one placement to another; undefined if that is ruled out. */
type ArcOf = (from: Placement, to: Placement, between: () => boolean) => number | undefined;

/**
 * One unit of flow through a day of placements that exclude each other. From each it goes along an
 * arc to one that starts soon after, or onto an idle line, from which it can enter any later one.
 */
function addPath(formulation: Formulation, placements: readonly Placement[], arcOf: ArcOf): void {
  const { model, program } = formulation;
  const { onBlock, clearAt } = model;
  const follows = (a: Placement, b: Placement) => clearAt[a.stay] <= onBlock[b.stay];
  /** The flow through a placement that none of these arcs carries. */
  const remainder = ({ stay, stand }: Placement, arcs: readonly number[]) => {
    const placed = formulation.column(stay, stand);
    if (arcs.length === 0) return placed;
    const rest = program.addContinuous(0);
    program.addRow(0, [...times(1, [...arcs, rest]), [placed, -1]], 0);
    return rest;
  };

  const arcsInto = placements.map((): number[] => []);
  /** Flow that joins the idle line just before each placement. */
  const joining = placements.map((): Entry[] => []);
  placements.forEach((from, index) => {
    const arcs: number[] = [];
    let next = index + 1;
    for (
      ;
      next < placements.length && onBlock[placements[next].stay] < restedAt(model, from.stay);
      next++
    ) {
      const to = placements[next];
      const between = () =>
        placements.slice(index, next).some((other) => follows(from, other) && follows(other, to));
      const arc = follows(from, to) ? arcOf(from, to, between) : undefined;
      if (arc === undefined) continue;
      arcs.push(arc);
      arcsInto[next].push(arc);
    }
    const resting = remainder(from, arcs);
    joining.at(next)?.push([resting, -1]);
  });

  // The idle line needs a node only where flow joins it; the placements up to the next one share it.
  let balance: Entry[] = [];
  let supply = 1;
  placements.forEach((placement, index) => {
    if (joining[index].length > 0) {
      const idle = program.addContinuous(0);
      program.addRow(supply, [...balance, [idle, 1]], supply);
      balance = [[idle, -1], ...joining[index]];
      supply = 0;
    }
    balance.push([remainder(placement, arcsInto[index]), 1]);
  });
  if (placements.length > 0) program.addRow(-Infinity, balance, supply);
}

/**
 * One path for each stand, whose arcs carry the gap costs. Stands that block each other share a
 * further path through the same arcs. With blocking as mere rows, two half-used stands would
 * dodge each other's gaps, and the bound would be far weaker.
 */
export function pathFormulation(model: Model, allows: SuccessionFilter = () => true): Formulation {
  const formulation = new Formulation(model);
  const { program } = formulation;
  const staysOn = staysByStand(model);
  const successions = staysOn.map(() => new Map<number, number>());
  const succession = ({ stay, stand }: Placement, to: Placement) =>
    allows(stand, stay, to.stay)
      ? getOrCreate(successions[stand], stay * model.stayCount + to.stay, () =>
          program.addContinuous(gapCostBetween(model, stay, to.stay)),
        )
      : undefined;

  for (const stand of staysOn.keys())
    addPath(formulation, placementsOn(staysOn, [stand]), succession);
  for (const clique of blockingCliques(model)) {
    addPath(formulation, placementsOn(staysOn, clique), (from, to, between) => {
      if (from.stand !== to.stand) return program.addContinuous(0);
      const onStand = succession(from, to);
      if (onStand === undefined || !between()) return onStand;
      // The two may follow each other on their stand with a short stay next door between them.
      const direct = program.addContinuous(0);
      program.addRow(
        -Infinity,
        [
          [direct, 1],
          [onStand, -1],
        ],
        0,
      );
      return direct;
    });
  }
  formulation.addInteractions();
  return formulation;
}
