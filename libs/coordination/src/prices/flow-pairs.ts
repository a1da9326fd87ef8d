import { oppositeLeg, toSeconds, type TaxiRules } from '@standplan/domain';
import type { TaxiFlow, Way } from './flows';
import { Profiles } from './profiles';

/** Two flows, or one with itself. Offsets are the second's block time less the first's. */
export interface FlowPair {
  readonly first: TaxiFlow;
  readonly second: TaxiFlow;
  /** 1 where the two shortest routes conflict. */
  readonly direct: Profiles;
}

export const LONGEST_TAXI_MINUTES = 120;

export const cellOf = ({ second }: FlowPair, own: number, other: number) =>
  own * second.stands.length + other;

/** The least and greatest offset, in seconds, at which the two pass one node in opposite directions together. */
function passing(own: Way, other: Way, stepOf: ReadonlyMap<number, number>): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  other.legs.forEach(({ id }, theirs) => {
    const step = stepOf.get(oppositeLeg(id));
    if (step === undefined) return;
    least = Math.min(least, own.seconds[step] - other.seconds[theirs + 1]);
    most = Math.max(most, own.seconds[step + 1] - other.seconds[theirs]);
  });
  return [least, most];
}

export function pairOf(first: TaxiFlow, second: TaxiFlow, rules: TaxiRules): FlowPair {
  const cells = first.stands.length * second.stands.length;
  const pair = { first, second, direct: new Profiles(cells) };
  const margin = toSeconds(rules.taxiMarginMinutes);
  first.ways.forEach((way, own) => {
    const stepOf = new Map(way.legs.map(({ id }, step) => [id, step]));
    second.ways.forEach((theirs, other) => {
      const [least, most] = passing(way, theirs, stepOf);
      for (let offset = Math.ceil((least - margin) / 60); 60 * offset <= most + margin; offset++)
        pair.direct.add(cellOf(pair, own, other), offset, 1);
    });
  });
  return pair;
}

/** Whether movements of the two come within so many minutes of each other. Each flow's are in order. */
function comeNear(a: TaxiFlow, b: TaxiFlow, minutes: number): boolean {
  const [start, end] = [0, -1].map(
    (at) => (flow: TaxiFlow) => flow.movements.at(at)?.blockTime ?? NaN,
  );
  return start(a) - end(b) <= minutes && start(b) - end(a) <= minutes;
}

/** The flows that may meet if their times move by up to `leeway` minutes. */
export const flowsThatMeet = (flows: readonly TaxiFlow[], leeway: number) =>
  flows.flatMap((first, index) =>
    flows
      .slice(first.movements.length > 1 ? index : index + 1)
      .filter((second) => comeNear(first, second, leeway + LONGEST_TAXI_MINUTES))
      .map((second) => [first, second] as const),
  );
