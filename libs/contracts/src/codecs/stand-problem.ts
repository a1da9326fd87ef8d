import {
  MAX_SIZE,
  MAX_WEIGHT,
  inParts,
  minutes,
  OPTIONAL_WEIGHTS,
  overLimits,
  partId,
  perTerm,
  PRESETS,
  RULE_RANGES,
  standLimitFaults,
  standProblemFaults,
  TERM_NAMES,
  throwIfAny,
  towMinutes,
  type Stand,
  type StandProblem,
  type StandRules,
  type Stay,
  type StayPart,
  type Weights,
} from '@standplan/domain';
import * as wire from '../generated/standplan/v1/stand_problem';
import {
  distinct,
  enumCodec,
  inRange,
  instant,
  invalid,
  known,
  named,
  optionalInRange,
  rule,
  sizeGroup,
} from './checks';
import { decodeClosures, decodePeriod, encodeClosures } from './period';
import { decodePlannerRule, encodePlannerRule } from './planner-rule';

const standKind = enumCodec(
  'kind',
  { contact: wire.StandKind.STAND_KIND_CONTACT, remote: wire.StandKind.STAND_KIND_REMOTE },
  'contact',
);

const partKind = enumCodec("a part's kind", {
  arrival: wire.PartKind.PART_KIND_ARRIVAL,
  parking: wire.PartKind.PART_KIND_PARKING,
  departure: wire.PartKind.PART_KIND_DEPARTURE,
});

const encodeStand = (stand: Stand): wire.Stand => ({
  ...stand,
  kind: standKind.encode(stand.kind),
  allowTypes: [...stand.allowTypes],
  denyTypes: [...stand.denyTypes],
  denySizes: [...stand.denySizes],
  blocks: [...stand.blocks],
  groups: [...stand.groups],
  provides: [...stand.provides],
  sizeLimits: [...(stand.sizeLimits ?? [])],
  closures: encodeClosures(stand.closures),
});

const decodeStand = (stand: wire.Stand): Stand => ({
  ...stand,
  name: named("a stand's name", stand.name),
  kind: standKind.decode(stand.kind),
  maxSize: sizeGroup(`max_size of stand ${stand.name}`, stand.maxSize),
  sizeLimits: stand.sizeLimits.map((limit) => ({
    stand: limit.stand,
    fromSize: sizeGroup(`from_size in a limit of stand ${stand.name}`, limit.fromSize),
    maxSize: inRange(`max_size in a limit of stand ${stand.name}`, limit.maxSize, 0, MAX_SIZE),
  })),
  closures: decodeClosures(stand.closures),
});

const encodeStay = ({ taxisIn, taxisOut, pinnedStand = '', ...stay }: Stay): wire.Stay => ({
  ...stay,
  needs: [...stay.needs],
  barredStands: [...(stay.barredStands ?? [])],
  towedIn: !taxisIn,
  towedOut: !taxisOut,
  pinnedStand,
  origin: stay.origin ?? '',
  destination: stay.destination ?? '',
  tags: [...(stay.tags ?? [])],
  publishedStand: stay.publishedStand ?? '',
  frozen: stay.frozen ?? false,
  part: stay.part && {
    of: stay.part.of,
    kind: partKind.encode(stay.part.kind),
    whole: stay.part.whole,
  },
});

function decodePart(
  { id, offBlock }: Pick<wire.Stay, 'id' | 'offBlock'>,
  part: wire.StayPart,
  rules: StandRules,
): StayPart {
  const kind = partKind.decode(part.kind);
  if (id !== partId(part.of, kind))
    invalid(`the id of the part ${id} is not "${partId(part.of, kind)}"`);
  const heldUntil = minutes(offBlock + (kind === 'departure' ? 0 : towMinutes(rules)));
  return { of: part.of, kind, whole: decodePeriod(id, part.whole), heldUntil };
}

const decodeStay = ({ towedIn, towedOut, ...stay }: wire.Stay, rules: StandRules): Stay => ({
  ...stay,
  id: named("a stay's id", stay.id),
  size: sizeGroup(`size of ${stay.id}`, stay.size),
  onBlock: minutes(instant(`on_block of ${stay.id}`, stay.onBlock)),
  offBlock: minutes(instant(`off_block of ${stay.id}`, stay.offBlock)),
  taxisIn: !towedIn,
  taxisOut: !towedOut,
  pinnedStand: stay.pinnedStand || undefined,
  origin: stay.origin || undefined,
  destination: stay.destination || undefined,
  publishedStand: stay.publishedStand || undefined,
  frozen: stay.frozen || undefined,
  part: stay.part && decodePart(stay, stay.part, rules),
});

/** A service of an earlier release refuses weights that it does not know, so defaults of later ones are left out. */
const encodeWeights = (weights: Weights) => {
  const defaults = new Map<string, number>(Object.entries(OPTIONAL_WEIGHTS));
  return new Map(Object.entries(weights).filter(([name, weight]) => weight !== defaults.get(name)));
};

function decodeRules(rules: wire.StandRules | undefined): StandRules {
  const towAfter = optionalInRange(
    'towAfterMinutes',
    rules?.towAfterMinutes,
    ...RULE_RANGES.towAfterMinutes,
  );
  return {
    minGapMinutes: rule('minGapMinutes', rules?.minGapMinutes),
    preferredGapMinutes: rule('preferredGapMinutes', rules?.preferredGapMinutes),
    apronMarginMinutes: rule('apronMarginMinutes', rules?.apronMarginMinutes),
    towAfterMinutes: towAfter === undefined ? undefined : minutes(towAfter),
    towArrivalMinutes: rule('towArrivalMinutes', rules?.towArrivalMinutes),
    towDepartureMinutes: rule('towDepartureMinutes', rules?.towDepartureMinutes),
  };
}

export const encodeStandProblem = (problem: StandProblem): wire.StandProblem => ({
  stands: problem.stands.map(encodeStand),
  stays: problem.stays.map(encodeStay),
  history: [...problem.history],
  rules: problem.rules,
  weights: encodeWeights(problem.weights),
  plannerRules: (problem.plannerRules ?? []).map(encodePlannerRule),
});

export function decodeStandProblem({
  stands,
  stays,
  history,
  rules: givenRules,
  weights,
  plannerRules,
}: wire.StandProblem): StandProblem {
  throwIfAny([
    ...standLimitFaults(stays, stands.length),
    ...overLimits({ "planner's rules": plannerRules.length }),
  ]);
  distinct(
    'stand',
    stands.map(({ name }) => name),
  );
  distinct(
    'stay',
    stays.map(({ id }) => id),
  );
  for (const name of weights.keys()) known('weight', name, new Set(TERM_NAMES));
  for (const { count } of history)
    inRange('a count in the history', count, 0, Number.MAX_SAFE_INTEGER);
  const rules = decodeRules(givenRules);
  const problem = {
    stands: stands.map(decodeStand),
    stays: stays.map((stay) => decodeStay(stay, rules)),
    history,
    rules,
    plannerRules: plannerRules.length > 0 ? plannerRules.map(decodePlannerRule) : undefined,
    weights: perTerm((name) =>
      inRange(`weight ${name}`, weights.get(name) ?? PRESETS.balanced[name], 0, MAX_WEIGHT),
    ),
  };
  throwIfAny(standLimitFaults(inParts(problem).stays, stands.length));
  throwIfAny(standProblemFaults(problem));
  return problem;
}
