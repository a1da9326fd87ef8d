import { FactBook } from '@standplan/analysis';
import { minutes, type Minutes } from '@standplan/domain';
import { dayOf, lastPlanOf, toldDay, type Day, type DaySoFar, type StoredPlan } from '../edits/day';
import { draftOf, type Draft, type Routed } from '../edits/draft';
import { singly, type Taken } from '../edits/step';
import type { Journal } from '../journal/journal';
import type { ReadScenario } from './read-source';
import { upgraded } from './stored-plans';

/** Enough for two what-ifs side by side. */
const PLANS_KEPT = 3;

export const wallClock = () => minutes(Math.floor(Date.now() / 60_000));

const lastTimeSetIn = (steps: readonly Taken[]) =>
  singly(steps).findLast((step) => step.type === 'now');

/** A scenario's files with its journal: the day that follows from the two. */
export class OpenDay {
  /** On the way to the feed's next message: the minute that has been reached. */
  passing?: Minutes;
  private readonly plans = new Map<string, StoredPlan | undefined>();
  private known?: { revision: string; day: Day };

  constructor(
    public read: ReadScenario,
    readonly journal: Journal,
  ) {}

  get record() {
    return this.journal.record;
  }

  get steps(): Taken[] {
    return this.record.tree.pathTo(this.record.tree.head);
  }

  get now(): Minutes | undefined {
    const { run, clock } = this.record;
    if (run?.clock === 'wall') return wallClock();
    const set = lastTimeSetIn(this.steps);
    if (!run) return set?.at ?? undefined;
    const byHand = set && set.seq > (clock?.seq ?? 0) ? set.at : undefined;
    return this.passing ?? byHand ?? clock?.at ?? run.start;
  }

  /** Changes whenever the day may have. */
  get revision(): string {
    return [this.read.subject.fingerprint, this.record.seq, this.now].join('-');
  }

  /** Nothing if its file is lost. */
  plan(id: string): StoredPlan | undefined {
    if (this.plans.has(id)) return this.plans.get(id);
    const saved = this.journal.plan(id);
    const stored =
      saved &&
      upgraded(saved, () => {
        const { subject } = this.read;
        const { tree } = this.record;
        const steps = tree.pathTo(
          tree.steps.find((step) => step.type === 'plan' && step.id === id)?.seq ?? 0,
        );
        const now = lastTimeSetIn(steps)?.at ?? undefined;
        return {
          ...subject,
          scenario: dayOf(subject, { steps, now, facts: new FactBook(), settled: new Map() })
            .scenario,
        };
      });
    for (const old of [...this.plans.keys()].slice(0, 1 - PLANS_KEPT)) this.plans.delete(old);
    this.plans.set(id, stored);
    return stored;
  }

  /** `at` is a step of any what-if. The news is today's in all of them. */
  soFar(at = this.record.tree.head): DaySoFar {
    const { tree, facts, settled, published, run, since = Infinity } = this.record;
    const steps = tree.pathTo(at);
    const last = lastPlanOf(steps);
    const now = run ? this.now : (lastTimeSetIn(steps)?.at ?? undefined);
    return {
      ...{ steps, facts, settled, published, now },
      stored: last && this.plan(last.id),
      run: run && { freezeMinutes: run.freezeMinutes, since },
    };
  }

  /** All its stays, the cancelled ones too, with no plan. This is much less work than the day. */
  get told() {
    const { scenario, cancelled } = toldDay(this.read.subject.scenario, this.soFar());
    return { ...scenario, stays: [...scenario.stays, ...cancelled], now: this.now };
  }

  day(at = this.record.tree.head): Day {
    if (at !== this.record.tree.head) return dayOf(this.read.subject, this.soFar(at));
    const { revision } = this;
    if (this.known?.revision !== revision)
      this.known = { revision, day: dayOf(this.read.subject, this.soFar()) };
    return this.known.day;
  }

  draft(at?: number, routed?: Routed): Draft {
    const { baseline, newsSeq } = this.record;
    return draftOf(this.read.subject, this.day(at), {
      ...this.soFar(at),
      baseline,
      newsSeq,
      routed,
    });
  }
}
