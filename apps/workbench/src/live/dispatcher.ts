import {
  LIVE_FREEZE_MINUTES,
  settle,
  triage,
  type Decision,
  type LiveRequest,
  type PlanScenario,
} from '@standplan/analysis';
import {
  fits,
  InputError,
  minutes,
  PlanView,
  sameItinerary,
  type Minutes,
} from '@standplan/domain';
import type { PublishedChange } from '../journal/entry';
import type { RunChoice } from '../protocol';
import { wallClock, type OpenDay } from '../server/open-day';
import { baselineOf, isFact, placedOf, unpublished } from './publishing';

/** How long before a stay is frozen it is decided. A person needs time to approve. */
const LEAD_MINUTES = { atOnce: 1, approval: 10 };

/** A day that ended longer ago than this is replayed by its feed's times. */
const OVER_MINUTES = 12 * 60;
const BEFORE_FIRST_MINUTES = 60;
const MOST_ROUNDS = 10;

/** Runs a day: decides what its news calls for, and publishes that. */
export class Dispatcher {
  /** By stay id: the call that it was last looked at for, to no avail. */
  private readonly answered = new Map<string, string>();

  constructor(
    private readonly open: OpenDay,
    private readonly planStands: PlanScenario,
  ) {}

  /** Begins to run the day or, if it is running, changes how. */
  start(choice: RunChoice): void {
    const { open } = this;
    const { run, baseline } = open.record;
    if (!open.soFar().stored)
      throw InputError.of(
        'There is no plan to run the day from',
        'Plan first, or name one with --from',
      );
    const { stays } = open.read.subject.scenario;
    const first = stays.reduce<number>(
      (least, { onBlock }) => Math.min(least, onBlock),
      wallClock() + 1e7,
    );
    const isOver = stays.every(({ offBlock }) => offBlock + OVER_MINUTES < wallClock());
    const {
      approval = run?.approval ?? true,
      clock = run?.clock ?? (isOver ? 'feed' : 'wall'),
      freezeMinutes = run?.freezeMinutes ?? LIVE_FREEZE_MINUTES,
    } = choice;
    if (run?.approval === approval && run.clock === clock && run.freezeMinutes === freezeMinutes)
      return;
    if (!baseline) open.journal.add({ type: 'baseline', stays: baselineOf(open) });
    const start = run?.start ?? open.now ?? minutes(first - BEFORE_FIRST_MINUTES);
    open.journal.commit({ type: 'run', approval, clock, freezeMinutes, start });
  }

  private get request(): LiveRequest | undefined {
    const { run, left } = this.open.record;
    const { request, now, silence } = this.open.day();
    if (!run || !silence || now === undefined || !this.open.soFar().stored) return undefined;
    const leadMinutes = LEAD_MINUTES[run.approval ? 'approval' : 'atOnce'];
    return { ...request, ...silence, now, left, leadMinutes, freezeMinutes: run.freezeMinutes };
  }

  /** Whether a stay has been looked at, and has had to be left as it is. */
  isLeftAsItIs(id: string): boolean {
    return this.answered.has(id);
  }

  /** The next minute at which a stay has its last call. */
  get nextCall(): Minutes {
    const { now = 0, freezeMinutes = 0, leadMinutes = 0 } = this.request ?? {};
    const calls = this.open
      .day()
      .scenario.stays.filter(({ onBlock }) => onBlock > now + freezeMinutes);
    const next = calls.reduce<number>((least, { onBlock }) => Math.min(least, onBlock), Infinity);
    return minutes(Math.max(now + 1, next - freezeMinutes - leadMinutes));
  }

  /** Brings the plan up to date with all that is known. Doing it twice does no harm. */
  async dispatch(): Promise<void> {
    const { open } = this;
    if (!this.request) return;
    const { plan, carried, reasons } = open.day();
    // A tow that has been put off must not be taken for begun when its old time comes.
    this.keep(
      carried.flatMap((id) => {
        const itinerary = plan.get(id);
        return itinerary
          ? {
              id,
              itinerary,
              reason: reasons.get(id) ?? 'its tows follow its new times',
              forced: false,
            }
          : [];
      }),
    );
    if (open.record.run?.approval) while (this.withdrawOne());
    try {
      // A decision may call for another.
      for (let round = 0; round < MOST_ROUNDS && (await this.decide()); round++);
    } finally {
      this.publish((change) => !open.record.run?.approval || isFact(change, open));
    }
  }

  publish(isMeant: (change: PublishedChange) => boolean = () => true): void {
    const { open } = this;
    const [changes, at] = [unpublished(open).filter(isMeant), open.day().now];
    if (changes.length > 0 && at !== undefined)
      open.journal.add({ type: 'published', at, changes });
    open.journal.file.sync();
  }

  /** Tells whether it has changed anything. */
  private async decide(): Promise<boolean> {
    const { request, answered } = this;
    if (!request) return false;
    const { scenario, plan } = this.open.day();
    const calls = triage(PlanView.of(scenario, plan), request);
    for (const id of answered.keys()) if (!calls.has(id)) answered.delete(id);
    if ([...calls].every(([id, { key }]) => answered.get(id) === key)) return false;
    const decisions = await settle(scenario, plan, request, calls, this.planStands);
    this.keep(decisions);
    for (const [id, { key }] of calls) answered.set(id, key);
    return decisions.length > 0;
  }

  /** Takes back a move that still waits for approval, if the stay can keep its published stand after all. */
  private withdrawOne(): boolean {
    const { settled, published } = this.open.record;
    const { scenario, plan, request } = this.open.day();
    const view = PlanView.of(scenario, plan);
    for (const { id, forced, itinerary: proposed } of settled.values()) {
      const itinerary = published.get(id)?.itinerary;
      const periods = view.periodsOf(id);
      const stand = scenario.stands.find(({ name }) => name === itinerary?.stand);
      if (!forced || !itinerary || !stand || itinerary.tows.length > 0 || periods.length !== 1)
        continue;
      if (
        request.held.has(id) ||
        stand === periods[0].stand ||
        !sameItinerary(plan.get(id), proposed)
      )
        continue;
      if (
        !fits(periods[0], stand, scenario.plannerRules) ||
        view.inTheWay(periods[0], stand).length > 0
      )
        continue;
      this.keep([{ id, itinerary, reason: published.get(id)?.reason ?? '', forced: false }]);
      return true;
    }
    return false;
  }

  private keep(decisions: readonly Decision[]): void {
    const { stays } = this.open.day().scenario;
    const placed = decisions.flatMap(({ id, itinerary, reason, forced }) => {
      const stay = stays.find((each) => each.id === id);
      return stay ? { ...placedOf(stay, itinerary, reason), forced } : [];
    });
    if (placed.length > 0) this.open.journal.add({ type: 'settled', stays: placed });
  }
}
