import {
  asHappened,
  dayAsKnown,
  runningDay,
  toldScenario,
  type FactBook,
  type Moment,
  type ReplanRequest,
  type RunningDay,
} from '@standplan/analysis';
import {
  asOf,
  onStand,
  sameItinerary,
  standsOf,
  withinReach,
  type Alert,
  type ApronPlan,
  type Itinerary,
  type Minutes,
  type Plan,
  type PublishedStay,
  type Scenario,
  type Stay,
  type Tow,
} from '@standplan/domain';
import type { PlanFigures, Planned } from '@standplan/views';
import type { OpenedSubject } from '../protocol';
import { editedScenario, enteredFacts } from './edited-scenario';
import { BY_HAND, heldAfter, moved } from './hand-moves';
import { singly, type NewPlan, type Step, type Taken } from './step';

/** A plan as it was made, with what it was made for. */
export interface StoredPlan extends Planned {
  /** The itineraries' stands, as the released routes give them. */
  readonly plan: Plan;
  /** Of the files that it was made from. */
  readonly fingerprint: string;
  readonly stays: ReadonlyMap<string, PublishedStay>;
  readonly figures: PlanFigures;
}

/** Where a stay was put while the day was being run, with the times that it then had. */
export interface Placed {
  readonly id: string;
  readonly itinerary: Itinerary;
  readonly onBlock: Minutes;
  readonly offBlock: Minutes;
  readonly reason: string;
}

/** All that a day follows from, besides its files. */
export interface DaySoFar {
  readonly steps: readonly Taken[];
  /** The last plan among them. Without one, no stay has a stand. */
  readonly stored?: StoredPlan;
  readonly facts: FactBook;
  /** By stay id: the last decision on it. */
  readonly settled: ReadonlyMap<string, Taken<Placed>>;
  readonly published?: ReadonlyMap<string, Placed>;
  readonly now?: Minutes;
  /** Present while the day is being run. */
  readonly run?: Omit<Moment, 'now'>;
}

/** The stands of a day, without its routes. */
export interface Day {
  /** What its feed's silence tells, while it is being run. */
  readonly silence?: Omit<RunningDay, 'scenario'>;
  readonly scenario: Scenario;
  /** It lacks new stays, and may have stays and stands that have gone. */
  readonly plan: ApronPlan;
  /** The same before the planner's moves. */
  readonly made: ApronPlan;
  readonly now?: Minutes;
  readonly cancelled: readonly Stay[];
  /** What a replan starts from. */
  readonly request: ReplanRequest & Required<Pick<ReplanRequest, 'held'>>;
  /** By stay id: why it is not as the last plan had it. */
  readonly reasons: ReadonlyMap<string, string>;
  /** The ids of the stays whose tows have had to follow their flights. */
  readonly carried: readonly string[];
  /** What has been assumed where no news tells. */
  readonly assumed: readonly Alert[];
}

export const lastPlanOf = <Kind extends Step>(steps: readonly Kind[]) =>
  steps.findLast((step): step is Kind & NewPlan => step.type === 'plan');

/** The files as the feed and the steps have left them. */
export function toldDay(base: Scenario, { steps, facts, run, now }: DaySoFar) {
  const all = singly(steps);
  return toldScenario(editedScenario(base, all), facts.with(enteredFacts(all)), run && now);
}

/** Takes the steps from the files as they are now, passing over those that no longer apply. */
export function dayOf(subject: OpenedSubject, soFar: DaySoFar): Day {
  const { stored, settled, now, run } = soFar;
  const told = toldDay(subject.scenario, soFar);
  const running = run && now !== undefined ? runningDay(told.scenario, { ...run, now }) : undefined;
  const given = running?.scenario ?? told.scenario;
  const steps = singly(soFar.steps).filter(
    (step) => step.type !== 'move' || given.stands.some(({ name }) => name === step.stand),
  );
  const held = heldAfter(steps);
  const planned = lastPlanOf(steps)?.seq ?? 0;

  const published = new Map(stored?.itineraries);
  const publishedStays = new Map(stored?.stays);
  const reasons = new Map<string, string>();
  const put = ({ id, itinerary, onBlock, offBlock, reason }: Placed) => {
    published.set(id, itinerary);
    publishedStays.set(id, { ...publishedStays.get(id), onBlock, offBlock });
    reasons.set(id, reason);
  };
  for (const each of settled.values()) if (stored && each.seq > planned) put(each);
  // An aircraft goes where it was told to, so a change that was never published has come too late for it.
  for (const { id, onBlock } of running ? given.stays : []) {
    const [out, own] = [soFar.published?.get(id), published.get(id)];
    if (!out || held.has(id) || onBlock > (now ?? 0)) continue;
    const isUntold = ({ from, to }: Tow) =>
      from <= (now ?? 0) && !standsOf(out.itinerary).includes(to);
    if (out.itinerary.stand !== own?.stand || own.tows.some(isUntold)) put(out);
  }

  const cancelled = [...subject.cancelled, ...told.cancelled.map(({ id }) => id)];
  const request = { published, publishedStays, held, now, cancelled };
  const known = dayAsKnown(given === subject.scenario ? given : withinReach(given), request);
  const { scenario } = known;
  const carried = [...known.plan].flatMap(([id, itinerary]) =>
    sameItinerary(published.get(id), itinerary) ? [] : id,
  );

  const plan = new Map(known.plan);
  const change = (id: string, itinerary: Itinerary, reason: string) => {
    for (const each of [plan, published]) each.set(id, itinerary);
    reasons.set(id, reason);
  };
  for (const move of steps) {
    if (move.type !== 'move' || move.seq < Math.max(planned, settled.get(move.stay)?.seq ?? 0))
      continue;
    const stay = scenario.stays.find(({ id }) => id === move.stay);
    if (stay)
      change(stay.id, moved(scenario, stay, plan.get(stay.id) ?? onStand(null), move), BY_HAND);
  }
  for (const stay of running
    ? scenario.stays.filter(({ arrival, recorded }) => arrival?.done && recorded)
    : []) {
    const real = asHappened(
      scenario,
      stay,
      plan.get(stay.id) ?? onStand(null),
      publishedStays.get(stay.id),
      now,
    );
    if (!sameItinerary(plan.get(stay.id), real))
      change(stay.id, real, `it came in on stand ${real.stand ?? 'none'}`);
  }
  return {
    ...{ scenario, now, request, reasons },
    plan: running && now ? asOf(plan, now) : plan,
    made: known.plan,
    cancelled: told.cancelled,
    carried: carried.filter((id) => plan.get(id) === known.plan.get(id)),
    silence: running,
    assumed: known.alerts,
  };
}
