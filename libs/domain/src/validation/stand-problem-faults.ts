import { brokenPins } from '../hard-rules/pin';
import { separation } from '../hard-rules/separation';
import { tow } from '../hard-rules/tow';
import { partsView } from '../parts/parts-view';
import { inParts, ownerOf } from '../parts/stay-parts';
import type { StandProblem } from '../problem/stand-problem';
import { byOnBlock, standsInTurn, stayName, wholeId, type Stay } from '../problem/stay';
import { groupBy } from '../support/collections';
import { standFault, stayFault, type ProblemFault } from './problem-fault';

const ADD_STAND = 'Correct the name, or add that stand';

/** Contradictions between well-formed stands and stays. With none, a valid plan exists. */
export const standProblemFaults = (problem: StandProblem): ProblemFault[] => [
  ...referenceFaults(problem),
  ...pinFaults(problem),
];

/** Names that are unknown, and times that are out of order. */
export function referenceFaults(problem: StandProblem): ProblemFault[] {
  const faults: ProblemFault[] = [];
  const names = new Set(problem.stands.map((stand) => stand.name));
  const cure = ADD_STAND;

  for (const { name, blocks } of problem.stands) {
    for (const other of blocks.filter((blocked) => !names.has(blocked))) {
      faults.push(standFault(name, `stand ${name} blocks "${other}", an unknown stand`, cure));
    }
  }
  for (const { name, sizeLimits = [] } of problem.stands) {
    for (const { stand } of sizeLimits.filter(
      (limit) => !names.has(limit.stand) || limit.stand === name,
    )) {
      faults.push(
        standFault(
          name,
          `stand ${name} limits the size on "${stand}", which is no other stand`,
          cure,
        ),
      );
    }
  }
  for (const rule of problem.plannerRules ?? []) {
    for (const stand of rule.stands.filter((each) => !names.has(each)))
      faults.push({ problem: `the rule "${rule.name}" names "${stand}", an unknown stand`, cure });
  }
  for (const timing of problem.timings ?? []) {
    for (const stand of (timing.stands ?? []).filter((each) => !names.has(each)))
      faults.push({ problem: `a timing names "${stand}", an unknown stand`, cure });
  }
  const sound = problem.stays.filter((stay) => {
    const own = ownFaults(stay, names);
    faults.push(...own);
    return own.length === 0 && isTimed(stay);
  });
  const rest = sound.length < problem.stays.length ? { ...problem, stays: sound } : problem;
  return [...faults, ...partFaults(rest)];
}

const isTimed = ({ id, onBlock, offBlock }: Stay) => id !== '' && onBlock < offBlock;

const pinsOf = ({ pinnedStand, pins }: Stay) =>
  pinnedStand === undefined ? standsInTurn(pins) : [pinnedStand];

function ownFaults(stay: Stay, stands: ReadonlySet<string>): ProblemFault[] {
  const { id, onBlock, offBlock } = stay;
  const faults = pinsOf(stay)
    .filter((pin) => !stands.has(pin))
    .map((pin) => stayFault(id, `${id} is pinned to "${pin}", an unknown stand`, ADD_STAND));
  // A time that could not be read is NaN, and has been reported.
  if (!(offBlock <= onBlock)) return faults;
  const order = offBlock < onBlock ? 'before' : 'the same as';
  const text = `the off_block of ${id} is ${order} its on_block`;
  return [
    stayFault(id, text, 'Correct the times; a stay over midnight ends on the next date'),
    ...faults,
  ];
}

function partFaults(problem: StandProblem): ProblemFault[] {
  const faults: ProblemFault[] = [];
  const given = problem.stays.filter(({ part }) => part).sort(byOnBlock);
  for (const parts of groupBy(given, wholeId).values()) {
    parts.forEach(({ id, offBlock, part }, index) => {
      const later = parts.at(index + 1);
      const heldUntil = part?.heldUntil ?? offBlock;
      if (heldUntil < offBlock)
        faults.push(
          stayFault(id, `the tow after ${id} ends before it begins`, 'Give the stay whole'),
        );
      else if (later && later.onBlock < heldUntil)
        faults.push(
          stayFault(
            later.id,
            `${later.id} begins before the tow after ${id} ends`,
            'Give the stay whole',
          ),
        );
    });
  }
  const split = new Set(inParts(problem).stays.flatMap(({ part }) => part?.of ?? []));
  for (const { id, part } of problem.stays) {
    if (part || ownerOf(id) === id || !split.has(ownerOf(id))) continue;
    const text = `the id "${id}" is needed for towing ${ownerOf(id)}`;
    faults.push(stayFault(id, text, 'Give the stay another id'));
  }
  return faults;
}

/** Pins that cannot all hold. Stays with other faults are passed over. */
export function pinFaults(problem: StandProblem): ProblemFault[] {
  const names = new Set(problem.stands.map(({ name }) => name));
  const stays = problem.stays.filter(
    (stay) => pinsOf(stay).length > 0 && isTimed(stay) && ownFaults(stay, names).length === 0,
  );
  const pinned = { ...problem, stays };
  const view = partsView(
    pinned,
    new Map(inParts(pinned).stays.map(({ id, pinnedStand }) => [id, pinnedStand ?? null])),
  );
  const clashes = [...separation(view), ...tow(view)]
    .filter(({ unavoidable }) => !unavoidable)
    .map(({ stays, message }) =>
      stayFault(
        stays[stays.length - 1],
        `pins clash: ${message}`,
        'Remove or change one of the two pins',
      ),
    );
  const tooShort = pinned.stays
    .filter(
      (stay) => stay.pins && !stay.frozen && brokenPins(stay, view.itineraryOf(stay.id)).length > 0,
    )
    .map((stay) =>
      stayFault(
        stay.id,
        `${stayName(stay)} is too short to be towed between the stands that it is pinned to`,
        'Remove a pin, or shorten towArrivalMinutes and towDepartureMinutes',
      ),
    );
  return [...clashes, ...tooShort];
}
