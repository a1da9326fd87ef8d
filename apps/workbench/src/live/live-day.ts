import { routeDay } from '@standplan/analysis';
import {
  InputError,
  publishedStayOf,
  type Minutes,
  type PlanningOptions,
  type Scenario,
} from '@standplan/domain';
import type { Message } from '@standplan/feeds';
import { join } from 'node:path';
import { lastPlanOf } from '../edits/day';
import type { Draft, Routed } from '../edits/draft';
import { keyOfChange, type RunChoice, type RunStatus } from '../protocol';
import type { Upload } from '../server/dropped-files';
import { messagesOf } from '../server/failures';
import type { OpenDay } from '../server/open-day';
import type { Follow } from '../server/planning-job';
import type { ReadScenario } from '../server/read-source';
import { keyOf } from '../server/scenario-store';
import { writeState } from '../server/state-files';
import { Dispatcher } from './dispatcher';
import { Intake, type Ack } from './intake';
import { faultOfNewer, lastReportIn, updatesBetween } from './newer-schedule';
import { unpublished } from './publishing';

export interface Planning {
  readonly follow: Follow;
  readonly options: PlanningOptions;
}

/** A decision concerns few stays. Without a time limit, the same news gets the same answer. */
const EFFORT = 0.02;
const RETRY_MS = 5000;
const ASIDE_SHOWN = 50;

const hashOf = (files: readonly Upload[]) => keyOf(...files.map(({ bytes }) => bytes));

/** A day that follows its news. The page, `live` and `backtest` all go through this. Call one method at a time. */
export class LiveDay {
  /** Why the last decision could not be taken. It is tried again. */
  failure?: { readonly error: unknown; readonly at: number };
  readonly dispatcher: Dispatcher;
  private readonly intake: Intake;
  private dispatched?: string;
  private routeFailure?: string;
  private routed?: Routed & { readonly revision: string; readonly plan: string };

  constructor(
    readonly open: OpenDay,
    private readonly planning: Planning,
  ) {
    this.dispatcher = new Dispatcher(open, (scenario) => this.planned(scenario, 'off'));
    this.intake = new Intake(open, (minute) => this.waitUntil(minute));
  }

  get status(): RunStatus | undefined {
    const { record, now } = this.open;
    if (!record.run || now === undefined) return undefined;
    const { approval, clock, freezeMinutes } = record.run;
    return {
      ...{ approval, clock, freezeMinutes, now },
      pending: approval ? unpublished(this.open).length : 0,
      published: record.changes,
      failure: this.failure ? messagesOf(this.failure.error).join(' ') : this.routeFailure,
    };
  }

  get news() {
    const { updates, aside, asideCount } = this.open.record;
    return {
      updates,
      asideCount,
      aside: aside.slice(-ASIDE_SHOWN).map(({ text, reason }) => ({ text, reason })),
    };
  }

  start(choice: RunChoice): void {
    this.dispatcher.start(choice);
  }

  /** Approves all that waits. News may have changed that since the planner looked, and then nothing is published. */
  publish(seen?: readonly string[]): void {
    if (seen && unpublished(this.open).some((change) => !seen.includes(keyOfChange(change))))
      throw InputError.of('News has changed what waits for approval', 'Look at it again');
    this.dispatcher.publish();
  }

  /** Whether anything has happened since the last `dispatch`, be it only the time. */
  get isDue(): boolean {
    const isResting = this.failure && Date.now() < this.failure.at + RETRY_MS;
    return !!this.open.record.run && !isResting && this.dispatched !== this.open.revision;
  }

  /** A failure is kept, and not thrown, since the news itself is safe. */
  async dispatch(): Promise<void> {
    if (!this.isDue) return;
    const { now } = this.open;
    try {
      await this.intake.retry();
      await this.dispatcher.dispatch();
      this.failure = undefined;
      this.dispatched = this.open.now === now ? this.open.revision : undefined;
    } catch (error) {
      this.failure = { error, at: Date.now() };
    }
  }

  /** The first news begins the run, if there is a plan. Call `dispatch` once the answer has gone. */
  take(messages: readonly Message[]): Promise<Ack[]> {
    this.open.journal.catchUp();
    if (messages.some(({ fault }) => !fault)) this.startIfPlanned();
    return this.intake.take(messages);
  }

  /** Notes a schedule as the one in use. */
  know(files: readonly Upload[]): void {
    const hash = hashOf(files);
    if (!this.open.record.hashes.has(hash))
      this.open.journal.commit({ type: 'schedule', hash, updates: [] });
  }

  /** Takes a newer schedule, and keeps a copy. Throws if it is set aside. `read` gives the scenario with those files. */
  async takeSchedule(
    uploads: readonly (Upload & { sheet?: string })[],
    read: (paths: string[]) => Promise<ReadScenario>,
  ): Promise<void> {
    const { open } = this;
    const { journal } = open;
    const hash = hashOf(uploads);
    if (open.record.hashes.has(hash)) return;
    const copies = uploads.map(
      ({ name, bytes }, index) => [`schedule-${hash}-${index}-${name}`, bytes] as const,
    );
    const files = copies.map(([copy], index) =>
      [copy, uploads[index].sheet].filter(Boolean).join('#'),
    );
    const names = uploads.map(({ name }) => name).join(', ');
    await writeState(journal.folder, Object.fromEntries(copies));
    try {
      const newer = await read(files.map((file) => join(journal.folder, file)));
      const reported = lastReportIn(newer.subject);
      const fault = faultOfNewer(open.read.subject, newer.subject, open.now);
      if (fault) throw InputError.of(`${names} is set aside: ${fault}`, '');
      if (reported > lastReportIn(open.read.subject)) {
        this.startIfPlanned();
        if (reported <= this.intake.latest) this.intake.heard(reported);
      }
      journal.commit({
        type: 'schedule',
        hash,
        files,
        updates: updatesBetween(open.read.subject, newer.subject),
      });
      open.read = newer;
    } catch (error) {
      await writeState(journal.folder, Object.fromEntries(copies.map(([copy]) => [copy, null])));
      if (!(error instanceof InputError)) throw error;
      const own = new InputError(
        error.faults.map((fault) => ({
          ...fault,
          file: fault.file?.replace(/^.*schedule-[\da-f]{16}-\d+-/, ''),
        })),
      );
      this.intake.setAside(names, messagesOf(own).slice(0, 3).join(' '), { isFile: true });
      journal.file.sync();
      throw own;
    }
  }

  /** With the routes that `route` last found. A stay that has changed since takes its shortest. */
  get draft(): Draft {
    const { open, routed } = this;
    const isOfThisPlan = open.record.run && routed?.plan === lastPlanOf(open.steps)?.id;
    return open.draft(undefined, isOfThisPlan ? routed : undefined);
  }

  /** Has a running day routed as it stands. Stands never wait for this. */
  async route(): Promise<void> {
    const {
      open,
      planning: { options },
    } = this;
    const { revision } = open;
    const plan = lastPlanOf(open.steps)?.id;
    const isWanted =
      open.record.run && plan && open.read.subject.scenario.layout && options.taxi !== 'off';
    if (!isWanted || this.failure || this.routed?.revision === revision) return;
    const {
      request,
      snapshot: { scenario, itineraries },
    } = this.draft;
    const publishedStays = this.routed?.plan === plan ? this.routed.stays : request.publishedStays;
    const stays = new Map(scenario.stays.map((stay) => [stay.id, publishedStayOf(scenario, stay)]));
    try {
      const routes = await routeDay(scenario, itineraries, { ...request, publishedStays }, (held) =>
        this.planned(held, 'after'),
      );
      this.routed = { revision, plan, routes, stays };
      this.routeFailure = undefined;
    } catch (error) {
      this.routeFailure = `${messagesOf(error).join(' ')} Changed stays are shown on their shortest routes.`;
    }
  }

  private startIfPlanned(): void {
    if (!this.open.record.run && this.open.soFar().stored) this.start({});
  }

  /** A feed's clock leaps from message to message, but each stay must have its last call on the way. */
  private async waitUntil(minute: Minutes): Promise<void> {
    const { open } = this;
    const { run, since } = open.record;
    if (run?.clock !== 'feed' || since === undefined || minute <= (open.now ?? Infinity)) return;
    try {
      await this.dispatch();
      for (let next; (next = this.dispatcher.nextCall) < minute;) {
        open.passing = next;
        await this.dispatch();
      }
    } finally {
      open.passing = undefined;
    }
  }

  private async planned(scenario: Scenario, taxi: 'off' | 'after') {
    const { follow, options } = this.planning;
    const allocation = { ...options.allocation, method: 'search' } as const;
    const { outcome } = await follow(scenario, {
      options: { ...options, allocation, taxi, effort: EFFORT, timeLimit: undefined },
      began: process.uptime(),
      interrupted: new AbortController().signal,
    });
    return outcome;
  }
}
