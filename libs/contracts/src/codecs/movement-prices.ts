import { overLimits, throwIfAny, type MovementPrices } from '@standplan/domain';
import type * as wire from '../generated/standplan/v1/movement_prices';
import { distinct, inRange, invalid, known, listOf } from './checks';
import { decodeMovementId, encodeMovementId } from './taxi-problem';

const MAX_COST = 1e12;
const MAX_OFFSET_MINUTES = 1440;

export const encodePrices = ({ flows, meetings }: MovementPrices): wire.MovementPrices => ({
  flows: flows.map(({ movements, stands, costs }) => ({
    movements: movements.map(encodeMovementId),
    stands: listOf(stands),
    costs: listOf(costs),
  })),
  meetings: meetings.map((meeting) => ({
    ...meeting,
    from: listOf(meeting.from),
    until: listOf(meeting.until),
    costs: listOf(meeting.costs),
  })),
});

function checkCosts(what: string, costs: readonly number[], count: number): void {
  if (costs.length !== count) invalid(`${what} has ${costs.length} costs, not ${count}`);
  for (const cost of costs) inRange(`a cost of ${what}`, cost, 0, MAX_COST);
}

export function decodePrices(
  { flows, meetings }: wire.MovementPrices,
  stays: ReadonlySet<string>,
  stands: ReadonlySet<string>,
): MovementPrices {
  throwIfAny(overLimits({ 'meetings times pairs of stands': meetings.length * stands.size ** 2 }));
  distinct(
    'in the flows, movement',
    flows.flatMap(({ movements }) => movements.map(({ stay, kind }) => `${stay} ${kind}`)),
  );
  for (const flow of flows) {
    for (const { stay } of flow.movements) known('in a flow, stay', stay, stays);
    for (const stand of distinct('in a flow, stand', flow.stands))
      known('in a flow, stand', stand, stands);
    checkCosts('a flow', flow.costs, flow.stands.length);
  }
  for (const { first, second, from, until, costs } of meetings) {
    const [ours, theirs] = [first, second].map(
      (index) => flows[inRange("a meeting's flow", index, 0, flows.length - 1)].stands.length,
    );
    checkCosts('a meeting', costs, ours * theirs);
    for (let cell = 0; cell < costs.length; cell++) {
      inRange("a meeting's from", from[cell], -MAX_OFFSET_MINUTES, MAX_OFFSET_MINUTES);
      inRange("a meeting's until", until[cell], from[cell], MAX_OFFSET_MINUTES);
    }
  }
  return {
    flows: flows.map((flow) => ({ ...flow, movements: flow.movements.map(decodeMovementId) })),
    meetings,
  };
}
