import {
  MAX_WEIGHT,
  minutes,
  perTerm,
  PRESETS,
  standLimitFaults,
  standProblemFaults,
  TERM_NAMES,
  throwIfAny,
  type Stand,
  type StandProblem,
  type Stay,
} from '@standplan/domain';
import * as wire from '../generated/standplan/v1/stand_problem';
import { distinct, enumCodec, inRange, instant, known, named, rule, sizeGroup } from './checks';

const standKind = enumCodec(
  'kind',
  { contact: wire.StandKind.STAND_KIND_CONTACT, remote: wire.StandKind.STAND_KIND_REMOTE },
  'contact',
);

const encodeStand = (stand: Stand): wire.Stand => ({
  ...stand,
  kind: standKind.encode(stand.kind),
  allowTypes: [...stand.allowTypes],
  denyTypes: [...stand.denyTypes],
  denySizes: [...stand.denySizes],
  blocks: [...stand.blocks],
  groups: [...stand.groups],
  provides: [...stand.provides],
});

const decodeStand = (stand: wire.Stand): Stand => ({
  ...stand,
  name: named("a stand's name", stand.name),
  kind: standKind.decode(stand.kind),
  maxSize: sizeGroup(`max_size of stand ${stand.name}`, stand.maxSize),
});

const encodeStay = ({ taxisIn, taxisOut, pinnedStand = '', ...stay }: Stay): wire.Stay => ({
  ...stay,
  needs: [...stay.needs],
  barredStands: [...(stay.barredStands ?? [])],
  towedIn: !taxisIn,
  towedOut: !taxisOut,
  pinnedStand,
});

const decodeStay = ({ towedIn, towedOut, ...stay }: wire.Stay): Stay => ({
  ...stay,
  id: named("a stay's id", stay.id),
  size: sizeGroup(`size of ${stay.id}`, stay.size),
  onBlock: minutes(instant(`on_block of ${stay.id}`, stay.onBlock)),
  offBlock: minutes(instant(`off_block of ${stay.id}`, stay.offBlock)),
  taxisIn: !towedIn,
  taxisOut: !towedOut,
  pinnedStand: stay.pinnedStand || undefined,
});

export const encodeStandProblem = (problem: StandProblem): wire.StandProblem => ({
  stands: problem.stands.map(encodeStand),
  stays: problem.stays.map(encodeStay),
  history: [...problem.history],
  rules: problem.rules,
  weights: new Map(Object.entries(problem.weights)),
});

export function decodeStandProblem({
  stands,
  stays,
  history,
  rules,
  weights,
}: wire.StandProblem): StandProblem {
  throwIfAny(standLimitFaults(stays, stands.length));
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
  const problem = {
    stands: stands.map(decodeStand),
    stays: stays.map(decodeStay),
    history,
    rules: {
      minGapMinutes: rule('minGapMinutes', rules?.minGapMinutes),
      preferredGapMinutes: rule('preferredGapMinutes', rules?.preferredGapMinutes),
      apronMarginMinutes: rule('apronMarginMinutes', rules?.apronMarginMinutes),
    },
    weights: perTerm((name) =>
      inRange(`weight ${name}`, weights.get(name) ?? PRESETS.balanced[name], 0, MAX_WEIGHT),
    ),
  };
  throwIfAny(standProblemFaults(problem));
  return problem;
}
