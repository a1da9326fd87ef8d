import { getOrCreate } from '../support/collections';
import { ruleOf, type StandRules } from '../problem/rules';
import type { StandProblem } from '../problem/stand-problem';
import { PART_KINDS, partId, type PartKind, type Stay } from '../problem/stay';
import { minutes } from '../support/units';

/** The time from one part's off-block to the next one's on-block. */
export const towMinutes = (rules: StandRules) => Math.ceil(rules.minGapMinutes);

/**
 * The three parts of a stay that may be towed; undefined for any other. They are exactly the
 * minimum gap apart, so on one stand they leave room for nothing and act as the whole stay does.
 */
export function partsOf(stay: Stay, rules: StandRules): Stay[] | undefined {
  const { onBlock, offBlock } = stay;
  if (stay.part || stay.pinnedStand !== undefined) return undefined;
  if (offBlock - onBlock <= (rules.towAfterMinutes ?? Infinity)) return undefined;
  const tow = towMinutes(rules);
  const starts = [
    onBlock,
    onBlock + Math.ceil(ruleOf(rules, 'towArrivalMinutes')) + tow,
    offBlock - Math.ceil(ruleOf(rules, 'towDepartureMinutes')),
  ];
  if (starts[2] - tow <= starts[1]) return undefined;
  return PART_KINDS.map((kind, index) => {
    const heldUntil = minutes(starts.at(index + 1) ?? offBlock);
    return {
      ...stay,
      id: partId(stay.id, kind),
      onBlock: minutes(starts[index]),
      offBlock: kind === 'departure' ? offBlock : minutes(heldUntil - tow),
      taxisIn: stay.taxisIn && kind === 'arrival',
      taxisOut: stay.taxisOut && kind === 'departure',
      part: { of: stay.id, kind, heldUntil, whole: { from: onBlock, until: offBlock } },
    };
  });
}

const known = new WeakMap<StandProblem, StandProblem>();

/** The problem with each stay that may be towed replaced by its parts. The same object if there is none. */
export function inParts<Problem extends StandProblem>(problem: Problem): Problem {
  if (problem.rules.towAfterMinutes === undefined) return problem;
  return getOrCreate(known, problem, () => {
    const stays = problem.stays.flatMap((stay) => partsOf(stay, problem.rules) ?? [stay]);
    return stays.length === problem.stays.length ? problem : { ...problem, stays };
  }) as Problem;
}

/** The id of the part that comes before this one, if it is a part and not the first. */
export function previousPartId({ part }: Stay): string | undefined {
  const kind: PartKind | undefined = part && PART_KINDS[PART_KINDS.indexOf(part.kind) - 1];
  return part && kind && partId(part.of, kind);
}

/** How much of a cost that passengers cause falls on this stay or part. */
export const passengerShare = ({ part }: Stay) => (!part ? 1 : part.kind === 'parking' ? 0 : 0.5);
