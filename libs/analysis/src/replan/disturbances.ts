import {
  brokenPins,
  clashesOf,
  clearAt,
  closedStands,
  exclusion,
  FLIGHT_KINDS,
  flightName,
  groupBy,
  minutes,
  onStand,
  PERIOD_KINDS,
  PlanView,
  sameStands,
  standsOf,
  standsOpenTo,
  stayName,
  towFault,
  type Itinerary,
  type Period,
  type PlannedPeriod,
  type PublishedStay,
  type Scenario,
  type StandSequence,
  type Stay,
} from '@standplan/domain';
import { rulesBrokenAt } from './alerts';
import { asHappened } from './as-happened';
import type { KnownDay } from './day-as-known';
import { PublishedFlights } from './published-flights';
import type { ReplanRequest } from './request';

/** Time on a stand that the published plan had booked, and that may be free now. */
export interface FreedRoom extends Period {
  readonly stand: string;
  /** To follow "since". */
  readonly why: string;
}

const ALWAYS = { onBlock: minutes(-Infinity), offBlock: minutes(Infinity) };
const lateOrEarly = (shift: number) => `${Math.abs(shift)} min ${shift > 0 ? 'later' : 'earlier'}`;

export const freeStands = (view: PlanView, period: PlannedPeriod) =>
  standsOpenTo(period, view.problem).filter((stand) => view.inTheWay(period, stand).length === 0);

/** What is new about a stay, to follow its name; empty if nothing is known to be. */
function newsOf(stay: Stay, flights: PublishedFlights, before: PublishedStay = {}): string {
  const {
    onBlock = stay.onBlock,
    offBlock = stay.offBlock,
    size = stay.size,
    aircraftType = stay.aircraftType,
  } = before;
  const news = [
    ...FLIGHT_KINDS.map(
      (kind) =>
        flights.isSwapped(stay, kind) &&
        `now ${kind === 'arrival' ? 'arrives' : 'leaves'} as ${flightName(stay, kind)}`,
    ),
    onBlock !== stay.onBlock && `arrives ${lateOrEarly(stay.onBlock - onBlock)}`,
    offBlock !== stay.offBlock &&
      (stay.departure?.cancelled
        ? 'has no departure any more'
        : `leaves ${lateOrEarly(stay.offBlock - offBlock)}`),
    aircraftType !== stay.aircraftType && stay.aircraftType
      ? `is now type ${stay.aircraftType}`
      : size !== stay.size && `is now size ${stay.size}`,
  ];
  return news.filter(Boolean).join(' and ');
}

/** How the day differs from what the published plan was made for. */
export class Disturbances {
  /** By stay id: what was published, at today's times and with its past as it really was. */
  readonly itineraries = new Map<string, Itinerary>();
  readonly view: PlanView<Scenario>;
  readonly flights: PublishedFlights;
  /** By stay id: why it cannot keep what was published. */
  readonly forced = new Map<string, string>();
  /** By stay id, to follow its name: other times, another aircraft or another flight. */
  readonly news = new Map<string, string>();
  /** By stay id: the stands that were closed to it, and are not any more. */
  readonly reopened = new Map<string, readonly string[]>();
  readonly cancelled: readonly string[];
  readonly freed: readonly FreedRoom[];
  /** Nothing is known to be new, so the last replan may have met the same, and been unable to mend it. */
  readonly areOnlyBrokenRules: boolean;

  constructor(
    { scenario, plan }: KnownDay,
    readonly request: ReplanRequest,
  ) {
    const { published, publishedStays, now = -Infinity } = request;
    this.flights = new PublishedFlights(request);
    for (const stay of scenario.stays) {
      const before = publishedStays?.get(stay.id);
      const news = newsOf(stay, this.flights, before);
      if (news) this.news.set(stay.id, news);
      const closed = before?.closedStands?.length ? closedStands(scenario, stay) : [];
      const reopened = before?.closedStands?.filter((stand) => !closed.includes(stand)) ?? [];
      if (reopened.length > 0) this.reopened.set(stay.id, reopened);
      const carried = plan.get(stay.id);
      const real = asHappened(scenario, stay, carried ?? onStand(null), before, now);
      // A new stay that has come in is where the schedule says that it is.
      if (!carried && !real.stand) continue;
      this.itineraries.set(stay.id, real);
      if (!carried || !sameStands(standsOf(real), standsOf(carried)))
        this.forced.set(stay.id, this.whyCorrected(stay, real));
      else if (!sameStands(standsOf(real), this.publishedStands(stay.id)))
        this.forced.set(
          stay.id,
          `it can no longer be towed as planned (it ${news || 'is overdue'})`,
        );
    }
    this.view = PlanView.of(scenario, this.itineraries);
    this.cancelled = [...published.keys()].filter((id) => this.view.periodsOf(id).length === 0);
    this.freed = [...this.cancelled.map((id) => [id, 'is cancelled']), ...this.news].flatMap(
      ([id, news]) => {
        const { onBlock = ALWAYS.onBlock, offBlock = ALWAYS.offBlock } =
          publishedStays?.get(id) ?? {};
        const why = `${this.nameOf(id)} ${news}`;
        return this.publishedStands(id).flatMap((stand) =>
          stand ? [{ why, stand, from: onBlock, until: offBlock }] : [],
        );
      },
    );
    this.findFreeStands(now);
    const isAsBefore = ({ stay, stand, standName }: PlannedPeriod) =>
      (stand ?? standName === null) &&
      PERIOD_KINDS.every(
        (kind) => stay.pins?.[kind] === publishedStays?.get(stay.id)?.pins?.[kind],
      );
    this.areOnlyBrokenRules = this.areNone && this.view.periods.every(isAsBefore);
    this.findBrokenRules(now);
  }

  get areNone(): boolean {
    return this.forced.size + this.news.size + this.reopened.size + this.cancelled.length === 0;
  }

  /** Empty for a new stay. */
  publishedStands(id: string): StandSequence {
    const itinerary = this.request.published.get(id);
    return itinerary ? standsOf(itinerary) : [];
  }

  /** Also of a stay that is gone. */
  nameOf(id: string): string {
    const stay = this.view.periodsOf(id).at(0)?.stay;
    return stayName(stay ?? { id, ...this.request.publishedStays?.get(id) });
  }

  private whyCorrected({ pinnedStand, pins }: Stay, real: Itinerary): string {
    if (pinnedStand !== undefined) return `it is pinned to stand ${pinnedStand}`;
    const stands = standsOf({ ...real, tows: real.tows.filter(({ begun }) => begun) });
    return `it is ${pins ? 'pinned' : 'recorded'} on stand ${stands.join(' and then ')}`;
  }

  private force(id: string, why: string | undefined, others: readonly string[] = []): void {
    if (why === undefined || this.forced.has(id)) return;
    const news = [id, ...others].flatMap((each) =>
      this.news.has(each) ? `${this.nameOf(each)} ${this.news.get(each) ?? ''}` : [],
    );
    this.forced.set(id, news.length > 0 ? `${why} (${news.join('; ')})` : why);
  }

  private whyNotKept(period: PlannedPeriod): string | undefined {
    const { stay, stand, standName, pin } = period;
    if (standName === undefined) return 'it is new in the schedule';
    const pinned = period.departs && brokenPins(stay, this.view.itineraryOf(stay.id)).at(0);
    if (pinned) return `it is pinned to ${pinned}`;
    if (!stand) return standName === null ? undefined : `stand ${standName} no longer exists`;
    const found = pin === undefined && exclusion(period, stand, this.view.problem.plannerRules);
    return found ? `stand ${standName} ${found.text}` : undefined;
  }

  /** Whatever kept a stay from a stand that is free now, the plan need not have told of it. */
  private findFreeStands(now: number): void {
    const { view } = this;
    for (const period of view.periods) {
      const { stay, standName, from } = period;
      if (standName !== null || from <= now || this.reopened.has(stay.id)) continue;
      const free = freeStands(view, period)
        .filter((stand) => !this.freed.some((room) => room.stand === stand.name))
        .map(({ name }) => name);
      if (free.length > 0) this.reopened.set(stay.id, free);
    }
  }

  /** What is over cannot be mended, so it is no reason for a change. */
  private findBrokenRules(now: number): void {
    const { view } = this;
    for (const period of view.periods)
      if (period.heldUntil > now || !period.stand)
        this.force(period.stay.id, this.whyNotKept(period));
    for (const tow of view.tows) {
      const fault = !tow.later.towIn?.begun && towFault(view, tow);
      if (fault) this.force(tow.stay.id, `its tow to stand ${tow.later.stand.name} ${fault}`);
    }
    const current = clashesOf(view).filter(({ first, second }) =>
      [first, second].every((each) => clearAt(view.problem, each, each.stand.name) > now),
    );
    const sides = current.flatMap(({ first, second }) => [
      { own: first, other: second },
      { own: second, other: first },
    ]);
    for (const [id, clashes] of groupBy(sides, ({ own }) => own.stay.id)) {
      const others = [...new Set(clashes.map(({ other }) => other.stay.id))];
      const names = others.map((other) => this.nameOf(other)).join(' and ');
      this.force(id, `on stand ${clashes[0].own.stand.name} it would clash with ${names}`, others);
    }
    for (const { stays, message } of rulesBrokenAt(view, now))
      for (const id of stays)
        this.force(
          id,
          message,
          stays.filter((other) => other !== id),
        );
  }
}
