import { isGivenTow } from '../hard-rules/tow';
import { FLIGHT_KINDS, type FlightKind } from '../problem/flight';
import { standPeriod, type StandPeriod } from '../problem/stand-period';
import type { StandProblem } from '../problem/stand-problem';
import {
  flightsOf,
  needsOf,
  terminalOf,
  type PeriodKind,
  type Stay,
  type Stretch,
} from '../problem/stay';
import { allowsTows } from '../problem/timing';
import { getOrCreate } from '../support/collections';
import { groundBars, timingBars } from '../tows/tow-bars';
import { usualStretches } from '../tows/stretches';
import { wholePeriod } from '../tows/tow-slots';

/** `nth` counts the parts of one kind, from 1. */
export const partId = (stay: string, kind: PeriodKind, nth = 1) =>
  `${stay}#${kind}${nth > 1 ? nth : ''}`;

/** The stay that the id of a part, or of a tow's route, is made from. */
export const ownerOf = (id: string) => id.replace(/#(?:arrival|parking\d*|departure|tow\d+)$/, '');

/** The stay as it is planned in one stretch. */
function inStretch(problem: StandProblem, stay: Stay, stretch: Stretch): Stay {
  const { fixedOn, frozen, publishedStand } = stretch;
  return {
    ...stay,
    pins: undefined,
    stretches: undefined,
    pinnedStand: fixedOn ?? undefined,
    frozen,
    publishedStand,
    barredStands: fixedOn === null ? problem.stands.map(({ name }) => name) : stay.barredStands,
  };
}

function barsOf(problem: StandProblem, stay: Stay, earlier: Stretch, later: Stretch) {
  const { tow, fixedOn, frozen } = later;
  if (!tow || frozen) return [];
  const [from, to] = [earlier.fixedOn ?? earlier.publishedStand, fixedOn ?? later.publishedStand];
  const isTowed = !!stay.stretches?.some((each) => each.tow && each.frozen);
  const isFact = !!stay.stretches && (tow.urgent || isGivenTow(stay, from ?? null, to ?? null));
  return [
    ...(isFact ? [] : timingBars(problem, stay, tow, isTowed)),
    ...groundBars(problem, stay, tow),
  ].map((bar) => ({ from: bar.from, to: bar.to }));
}

function partsOf(problem: StandProblem, stay: Stay): Stay[] {
  if (stay.part) return [stay];
  const stretches = stay.stretches ?? usualStretches(problem, stay);
  if (stretches.length === 1)
    return [stay.stretches || stay.pins ? inStretch(problem, stay, stretches[0]) : stay];
  const whole = { from: stay.onBlock, until: stay.offBlock };
  return stretches.map((stretch, index): Stay => {
    const next = stretches.at(index + 1)?.tow;
    const end: FlightKind | undefined = index === 0 ? 'arrival' : next ? undefined : 'departure';
    const kind = end ?? 'parking';
    const flight = end && flightsOf(stay).includes(end) ? end : undefined;
    return {
      ...inStretch(problem, stay, stretch),
      id: partId(stay.id, kind, end ? 1 : index),
      // A gate service that knows nothing of flights can go by these two.
      ...(flight && { terminal: terminalOf(stay, flight), needs: needsOf(stay, flight) }),
      ...(end === 'departure' && {
        publishedStand: stay.publishedDepartureStand ?? stretch.publishedStand,
      }),
      publishedDepartureStand: undefined,
      onBlock: stretch.tow?.until ?? stay.onBlock,
      offBlock: next?.from ?? stay.offBlock,
      taxisIn: stay.taxisIn && end === 'arrival',
      taxisOut: stay.taxisOut && end === 'departure',
      unreachable: end && stay.unreachable && { [end]: stay.unreachable[end] },
      part: {
        of: stay.id,
        kind,
        whole,
        heldUntil: next?.until ?? stay.offBlock,
        towNumber: stretch.tow?.number,
        towBars: index > 0 ? barsOf(problem, stay, stretches[index - 1], stretch) : [],
      },
    };
  });
}

const known = new WeakMap<StandProblem, StandProblem>();

/**
 * The problem as optimisers see it: each stay that may be towed is replaced by its parts, and no
 * other may be. The same object if that changes nothing.
 */
export function inParts<Problem extends StandProblem>(problem: Problem): Problem {
  return getOrCreate(known, problem, () => {
    const isPlain = ({ pins, stretches }: Stay) => !pins && !stretches;
    if (!allowsTows(problem) && problem.stays.every(isPlain)) return problem;
    const stays = problem.stays.flatMap((stay) => partsOf(problem, stay));
    if (stays.every((stay, index) => stay === problem.stays[index])) return problem;
    return {
      ...problem,
      stays,
      rules: { ...problem.rules, towAfterMinutes: undefined },
      timings: problem.timings?.map((timing) => ({ ...timing, towAfterMinutes: undefined })),
    };
  }) as Problem;
}

function periodOfPart(problem: StandProblem, given: Stay): StandPeriod {
  const { part } = given;
  if (!part) return wholePeriod(problem, given);
  const { of: id, kind, whole, heldUntil, towNumber, towBars = [] } = part;
  const [arrives, departs] = FLIGHT_KINDS.map((end) => kind === end);
  const stay = { ...given, id, onBlock: whole.from, offBlock: whole.until, part: undefined };
  return standPeriod(stay, {
    from: given.onBlock,
    until: given.offBlock,
    heldUntil,
    arrives,
    departs,
    towIn: arrives ? undefined : { number: towNumber ?? (departs ? 2 : 1), bars: towBars },
    pin: given.pinnedStand,
    isPart: true,
  });
}

const periods = new WeakMap<Stay, StandPeriod>();

/** What a part, or a stay that is in one piece, asks of its stand. The problem must be in parts. */
export const periodOf = (problem: StandProblem, stay: Stay): StandPeriod =>
  stay.part
    ? getOrCreate(periods, stay, () => periodOfPart(problem, stay))
    : periodOfPart(problem, stay);
