import {
  FLIGHT_KINDS,
  hasDelays,
  minutes,
  respellingFor,
  typicalDelays,
  type FlightKind,
  type RunwayNodes,
  type Scenario,
  type Stay,
} from '@standplan/domain';
import { actualOf, blockTimeOf, factsOf, makeAStay, type Facts } from './facts';
import { toldStay } from './told-stay';

export interface ToldScenario {
  /** Which stands each stay can reach is still to be worked out. */
  readonly scenario: Scenario;
  /** The stays that will not come at all, as they were. */
  readonly cancelled: readonly Stay[];
}

function newStay(id: string, facts: Facts, scenario: Scenario): Stay {
  const { stays } = scenario;
  const airline =
    facts.airline ??
    /^([A-Z]{3}|[A-Z\d]{2})(?=\s*\d)/.exec(
      facts.arrivalFlight ?? facts.departureFlight ?? id,
    )?.[0] ??
    '';
  const stay: Stay = {
    id,
    airline,
    terminal: stays.find((each) => airline && each.airline === airline)?.terminal ?? '',
    aircraftType: facts.aircraft?.type ?? '',
    size: facts.aircraft?.size ?? 1,
    onBlock: facts.SIBT ?? minutes(0),
    offBlock: facts.SOBT ?? minutes(0),
    needs: [],
    taxisIn: true,
    taxisOut: true,
    // Those that no aircraft can reach.
    barredStands: stays
      .at(0)
      ?.barredStands?.filter((name) => stays.every((each) => each.barredStands?.includes(name))),
  };
  return hasDelays(scenario) ? { ...stay, delays: typicalDelays()(stay) } : stay;
}

/** A flight that has no runway takes that of the nearest in time, among aircraft that are at least as large if there are any. */
function runwayNodesOf(stay: Stay, { stays, runwayNodes }: Scenario): RunwayNodes {
  const nodeOf = ({ id }: Stay, kind: FlightKind) => runwayNodes.get(id)?.[kind];
  const nearest = (kind: FlightKind) => {
    const apart = (other: Stay) =>
      Math.abs(blockTimeOf(other, kind) - blockTimeOf(stay, kind)) +
      1e6 * Number(other.size < stay.size);
    const [best] = stays
      .filter((other) => nodeOf(other, kind))
      .sort((a, b) => apart(a) - apart(b)) as (Stay | undefined)[];
    return best && nodeOf(best, kind);
  };
  return Object.fromEntries(
    FLIGHT_KINDS.map((kind) => [kind, nodeOf(stay, kind) ?? nearest(kind)]),
  );
}

/** A schedule of a past day has all its actual times, but they are known only when they have come. */
function ownFacts(stay: Stay, now: number): Facts {
  const { AIBT, AOBT, ...others } = factsOf(stay);
  const past = (time: Facts['AIBT']) => ((time ?? Infinity) <= now ? time : undefined);
  // The row's own estimate is the weakest, so that a feed's of either kind outranks it.
  return {
    ...others,
    AIBT: past(AIBT),
    AOBT: past(AOBT),
    TOBT: undefined,
    EOBT: others.TOBT,
    aircraft: undefined,
  };
}

const known = new WeakMap<Stay, { readonly key: string; readonly told?: Stay }>();

/** An update concerns one stay, so all the others stay the objects that they were. */
function remembered(
  stay: Stay,
  facts: Facts | undefined,
  dayEnd: number,
  now?: number,
): Stay | undefined {
  const own =
    now === undefined
      ? undefined
      : FLIGHT_KINDS.map((kind) => (actualOf(stay[kind]) ?? Infinity) <= now);
  const key = JSON.stringify([facts, dayEnd, own]);
  let last = known.get(stay);
  if (last?.key !== key)
    known.set(
      stay,
      (last = {
        key,
        told: toldStay(stay, { ...(now !== undefined && ownFacts(stay, now)), ...facts }, dayEnd),
      }),
    );
  return last.told;
}

/**
 * A scenario after what has been said of its stays. With `now`, the day is being run, and the
 * schedule's own estimated and actual times count too.
 */
export function toldScenario(
  base: Scenario,
  facts: ReadonlyMap<string, Facts>,
  now?: number,
): ToldScenario {
  if (facts.size === 0 && now === undefined) return { scenario: base, cancelled: [] };
  const ids = new Set(base.stays.map(({ id }) => id));
  const added = [...facts].flatMap(([id, own]) =>
    !ids.has(id) && own.added && makeAStay(own) ? newStay(id, own, base) : [],
  );
  const given = [...base.stays, ...added];
  const dayEnd = given.reduce(
    (last, { offBlock }) => Math.max(last, offBlock),
    (now ?? -Infinity) + 1,
  );
  const told = given.map((stay) => {
    const own = facts.get(stay.id);
    return own || now !== undefined ? remembered(stay, own, dayEnd, now) : stay;
  });
  const stays = told.filter((stay) => stay !== undefined);
  const lacksNode = ({ id, taxisIn, taxisOut }: Stay) =>
    (taxisIn && !base.runwayNodes.get(id)?.arrival) ||
    (taxisOut && !base.runwayNodes.get(id)?.departure);
  const nodesOf = (stay: Stay) =>
    lacksNode(stay) ? runwayNodesOf(stay, base) : (base.runwayNodes.get(stay.id) ?? {});
  const types = new Set(base.stays.map(({ aircraftType }) => aircraftType));
  const hasNewType = stays.some(({ aircraftType }) => !types.has(aircraftType));
  return {
    scenario: {
      ...base,
      stays,
      stands: hasNewType ? base.stands.map(respellingFor(stays)) : base.stands,
      runwayNodes: new Map(base.layout && stays.map((stay) => [stay.id, nodesOf(stay)])),
    },
    cancelled: given.filter((_, index) => !told[index]),
  };
}
