import { wingspanOf } from '../aircraft/aircraft';
import type { Period } from '../problem/closure';
import { groupBy } from '../support/collections';
import type { MovementKind } from '../taxiing/movement';
import type { Plan, PlanView } from '../plans/plan';
import type { Stand } from '../problem/stand';
import { byOnBlock, towId, wholeId, type Stay } from '../problem/stay';
import type { TaxiGraph } from '../taxiing/taxi-graph';
import { closedEdgesOf, type TaxiMovement, type TaxiProblem } from '../taxiing/taxi-problem';
import { previousPartId } from './stay-parts';

/** An aircraft's move between two parts of its stay. */
export interface Tow extends Period {
  /** The `stay` of its route, such as `BA12#tow1`. */
  readonly id: string;
  /** The first tow starts on time, as a departure does. The second ends on time, as an arrival does. */
  readonly kind: MovementKind;
  readonly earlier: Stay;
  readonly later: Stay;
  /** Undefined when that part is unassigned. */
  readonly fromStand?: Stand;
  readonly toStand: Stand;
}

/** In order of time. */
export function towsOf(view: PlanView): Tow[] {
  return view.placements.flatMap(({ stay: later, stand: toStand }): Tow[] => {
    const earlier = later.part && view.stay(previousPartId(later) ?? '');
    if (!earlier || view.standOf(earlier) === toStand) return [];
    const isFirst = later.part.kind === 'parking';
    return [
      {
        id: towId(later.part.of, isFirst ? 1 : 2),
        kind: isFirst ? 'departure' : 'arrival',
        earlier,
        later,
        fromStand: view.standOf(earlier),
        toStand,
        from: earlier.offBlock,
        until: later.onBlock,
      },
    ];
  });
}

/** An unbroken time of one aircraft on one stand, or on none. */
export interface Occupation extends Period {
  /** The id in the schedule. */
  readonly id: string;
  /** The stay itself, or those of its parts that it covers, in order. */
  readonly parts: readonly Stay[];
  readonly stand?: Stand;
}

/** One for a stay that is not towed, and two or three for one that is. Those of a stay are in order. */
export function occupationsOf(view: PlanView): Occupation[] {
  return [...groupBy(view.problem.stays.toSorted(byOnBlock), wholeId)].flatMap(([id, parts]) => {
    const runs: Stay[][] = [];
    parts.forEach((part, index) => {
      if (index > 0 && view.standOf(part) === view.standOf(parts[index - 1]))
        runs.at(-1)?.push(part);
      else runs.push([part]);
    });
    return runs.map((run) => ({
      id,
      parts: run,
      stand: view.standOf(run[0]),
      from: run[0].onBlock,
      until: run[run.length - 1].offBlock,
    }));
  });
}

export interface TowedTraffic {
  readonly problem: TaxiProblem;
  readonly plan: Plan;
  /** Those that have a way. */
  readonly tows: readonly Tow[];
}

/**
 * Adds a plan's tows to what is routed. Each is a movement with the other stand's node in place of
 * a runway node, so any router can route it. One that has no way is left out.
 */
export function withTows(problem: TaxiProblem, graph: TaxiGraph, view: PlanView): TowedTraffic {
  const all = towsOf(view);
  if (all.length === 0) return { problem, plan: view.plan, tows: all };
  const closedEdges = closedEdgesOf(problem.layout, problem.rules);
  const movements = [...problem.movements];
  const plan = new Map(view.plan);
  const tows = all.filter(({ id, kind, later, fromStand, toStand, from, until }) => {
    if (!fromStand) return false;
    const [own, other] = kind === 'departure' ? [fromStand, toStand] : [toStand, fromStand];
    const blockTime = kind === 'departure' ? from : until;
    const movement: TaxiMovement = {
      stay: id,
      kind,
      blockTime,
      runwayNode: graph.nodeOfStand(other.name) ?? '',
      size: later.size,
      wingspan: wingspanOf(later),
      stands: [own.name],
      closedEdges: closedEdges(kind, blockTime),
    };
    if (!graph.hasWay(movement, own.name)) return false;
    movements.push(movement);
    plan.set(id, own.name);
    return true;
  });
  movements.sort((a, b) => a.blockTime - b.blockTime);
  return { problem: { ...problem, movements }, plan, tows };
}
