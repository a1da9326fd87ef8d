import {
  groupBy,
  isPlaced,
  MAX_WEIGHT,
  PlanView,
  sameItinerary,
  standsOf,
  stayName,
  weightOf,
  withoutDelays,
  type ApronPlan,
  type Itinerary,
  type Route,
  type Scenario,
  type Stay,
  type Weights,
} from '@standplan/domain';
import { Disturbances } from '../replan/disturbances';
import { planWithoutStranding, type PlanScenario } from '../replan/holding';
import { withKeptRoutes } from '../replan/kept-routes';
import { fixedTo, heldTo, prepare } from '../replan/prepare';
import type { ReplanRequest } from '../replan/request';
import { withCurrentDelays } from './current-delays';
import { risksOf } from './risks';
import { mayWait, type Call, type Calls, type LiveRequest } from './triage';

export interface Decision {
  readonly id: string;
  readonly itinerary: Itinerary;
  readonly reason: string;
  /** It could not have kept what it had. */
  readonly forced: boolean;
}

/**
 * The least that these weigh in a decision on the day, beside the 10 of a change. A clash that comes
 * true takes a change to mend, which may take another. One push-back conflict is not quite worth a change.
 */
const ON_THE_DAY = { standClashes: 14, apronConflicts: 9.5 };

/** Stays this near in time to one that is called may make room for it. */
const REACH_MINUTES = 30;

/** The chance of a clash takes the place of the gap, which only stood for it. */
const liveWeights = (weights: Weights): Weights => ({
  ...weights,
  gap: 0,
  // The risks are paid through this term.
  preferences: weightOf(weights, 'preferences') || 0.001,
  clashMinutes: 0,
  standClashes: Math.max(ON_THE_DAY.standClashes, weightOf(weights, 'standClashes')),
  apronConflicts:
    weights.apronConflicts && Math.max(ON_THE_DAY.apronConflicts, weights.apronConflicts),
});

const near = (some: readonly Stay[], reach: number) => (stay: Stay) =>
  some.some(
    ({ onBlock, offBlock }) => stay.onBlock < offBlock + reach && onBlock < stay.offBlock + reach,
  );

const isFixed = ({ stretches = [] }: Stay) =>
  stretches.every(({ fixedOn }) => fixedOn !== undefined);

/**
 * The part of the day that bears on the calls, without taxiways. An aircraft that is not yet announced
 * will have its own turn, so it is no obstacle: it is left out, and is a risk that has a price.
 */
function problemFor(
  disturbances: Disturbances,
  request: LiveRequest,
  calls: Calls,
  mayReturn: boolean,
): Scenario {
  const { now, isSilent, left } = request;
  const { view } = disturbances;
  const day = prepare(disturbances);
  const prepared = {
    ...day,
    weights: liveWeights(day.weights),
    layout: undefined,
    keptRoutes: undefined,
    runwayNodes: new Map(),
  };
  const present = prepared.stays.filter(({ offBlock }) => offBlock > now - REACH_MINUTES);
  const isLater = (stay: Stay) =>
    !calls.has(stay.id) && isSilent(stay, 'arrival') && stay.stretches?.[0].fixedOn === undefined;
  const isNearCall = near(
    present.filter(({ id }) => calls.has(id)),
    REACH_MINUTES,
  );
  const isFree = (stay: Stay) => !isLater(stay) && !isFixed(stay) && isNearCall(stay);
  const around = present
    .filter(
      near(
        present.filter((stay) => calls.has(stay.id) || isFree(stay)),
        2 * REACH_MINUTES,
      ),
    )
    .map((stay) => withCurrentDelays(stay, request));
  const risks = risksOf(prepared, view.plan, around.filter(isFree), around.filter(isLater));
  const scale = weightOf(prepared.weights, 'preferences');
  const stays = around
    .filter((stay) => !isLater(stay))
    .map((stay): Stay => {
      const itinerary = view.itineraryOf(stay.id);
      if (!isFree(stay)) return isFixed(stay) ? stay : fixedTo(stay, itinerary);
      const gone = mayReturn
        ? []
        : [...(left.get(stay.id) ?? [])].filter((name) => !standsOf(itinerary).includes(name));
      // A second change weighs twice as much as the first.
      const again = (stand: string) =>
        left.has(stay.id) && !standsOf(itinerary).includes(stand)
          ? weightOf(day.weights, 'changes')
          : 0;
      const costs = day.stands
        .map(
          ({ name }) =>
            [
              name,
              Math.min(MAX_WEIGHT, ((risks.get(stay.id)?.get(name) ?? 0) + again(name)) / scale),
            ] as const,
        )
        .filter(([, cost]) => cost > 0);
      return {
        ...stay,
        barredStands: [...(stay.barredStands ?? []), ...gone],
        standCosts: new Map(costs),
      };
    });
  return { ...prepared, stays };
}

const lacksStand = ({ itinerary }: Decision) => standsOf(itinerary).includes(null);

/**
 * Of all that a plan would change: the stays that were called, and those that must make room for them
 * at once. One that can wait keeps its stand for now, since the clash may never come.
 */
function decisionsIn(
  disturbances: Disturbances,
  plan: ApronPlan,
  request: LiveRequest,
  calls: Calls,
): Decision[] {
  const { view: before, forced, itineraries } = disturbances;
  const after = PlanView.of(before.problem, new Map([...before.plan, ...plan]));
  const chainFrom = (root: string, { wish }: Call) => {
    const chain = new Map<string, Decision>();
    const decide = (id: string, reason: string) => {
      const itinerary = after.itineraryOf(id);
      if (!chain.has(id) && !sameItinerary(itineraries.get(id), itinerary))
        chain.set(id, { id, itinerary, reason, forced: !wish });
    };
    decide(root, wish ?? forced.get(root) ?? 'it is new in the schedule');
    for (const id of chain.keys())
      for (const period of after.periodsOf(id).filter(isPlaced))
        for (const other of before.inTheWay(period, period.stand))
          if (!mayWait([period, other], request))
            decide(
              other.stay.id,
              `it makes room for ${stayName(period.stay)} on stand ${period.stand.name}`,
            );
    return [...chain.values()];
  };
  // No stay loses its stand while news may yet make room.
  const chains = [...calls]
    .map(([id, call]) => ({ call, chain: chainFrom(id, call) }))
    .filter(({ call, chain }) => !(call.isEarly ?? call.wish) || !chain.some(lacksStand))
    .map(({ chain }) => chain);
  const all = [...chains.flatMap((chain) => chain.slice(0, 1)), ...chains.flat()];
  return [...groupBy(all, ({ id }) => id).values()].map(([first]) => first);
}

/** Decides the stays that are called. `scenario` and the request's plan are as known now. */
export async function settle(
  scenario: Scenario,
  plan: ApronPlan,
  request: LiveRequest,
  calls: Calls,
  planScenario: PlanScenario,
): Promise<Decision[]> {
  const disturbances = new Disturbances({ scenario, plan, alerts: [] }, request);
  const attempt = async (mayReturn: boolean) => {
    const { solution } = await planWithoutStranding(
      problemFor(disturbances, request, calls, mayReturn),
      planScenario,
    );
    return decisionsIn(disturbances, solution.itineraries, request, calls);
  };
  const decisions = await attempt(false);
  // Going back to a stand is better than having none.
  const isShutOut = decisions.some((each) => request.left.has(each.id) && lacksStand(each));
  return isShutOut ? attempt(true) : decisions;
}

/** Has a plan routed as it stands. Movements that are under way or over keep the request's routes. */
export async function routeDay(
  scenario: Scenario,
  plan: ApronPlan,
  request: ReplanRequest,
  planScenario: PlanScenario,
): Promise<readonly Route[] | undefined> {
  const prepared = prepare(
    new Disturbances({ scenario: withoutDelays(scenario), plan, alerts: [] }, request),
  );
  const { routes } = (await planScenario(heldTo(prepared, plan))).solution;
  return routes && withKeptRoutes(routes, prepared);
}
