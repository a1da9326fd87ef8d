import {
  InputError,
  PlanView,
  planOfItineraries,
  samePlan,
  type PlanningOptions,
  type PublishedPlan,
} from '@standplan/domain';
import { directRoutes, type Planned } from '@standplan/views';
import { unwatchFile, watchFile } from 'node:fs';
import { basename } from 'node:path';
import { draftOf, lastPlanOf, type Draft, type StoredPlan } from '../edits/draft';
import { obstacleTo } from '../edits/edited-scenario';
import type { Edit, NewPlan } from '../edits/step';
import type { ProjectStatus } from '../protocol';
import { messagesOf } from './failures';
import type { StepHistory } from './step-history';
import { PlanningJob, type Follow } from './planning-job';
import type { ReadScenario } from './read-source';
import { toStore, upgraded } from './stored-plans';

const WATCH_MS = 1000;

/** The scenario that is open: its files as they were read, the steps taken in it, and any planning. */
export class Project {
  private job?: PlanningJob;
  private ended: Promise<void> = Promise.resolve();
  private failure?: string;
  private readonly changedFiles = new Set<string>();
  private readonly watchers;

  constructor(
    readonly key: string,
    readonly read: ReadScenario,
    private readonly history: StepHistory,
    private readonly onChange: () => void,
  ) {
    // Polling outlasts the editors that save by replacing the file, and works on shared drives.
    this.watchers = read.loaded.files.map((file) => {
      const listener = () => {
        this.changedFiles.add(basename(file));
        onChange();
      };
      watchFile(file, { interval: WATCH_MS, persistent: false }, listener);
      return () => unwatchFile(file, listener);
    });
  }

  get status(): ProjectStatus {
    const { key, read, history } = this;
    return {
      key,
      fingerprint: read.subject.fingerprint,
      ...history.all,
      notes: read.notes,
      changedFiles: [...this.changedFiles],
      planning: this.job?.progress,
      failure: this.failure ?? history.damage,
    };
  }

  async draft(): Promise<Draft> {
    const { taken } = this.history;
    const last = lastPlanOf(taken);
    return draftOf(this.read.subject, taken, last && (await this.storedPlan(last.id)));
  }

  async storedPlan(id: string): Promise<StoredPlan> {
    const stored = await this.history.plan(id);
    if (!stored) throw InputError.of('That plan is no longer kept', 'Plan again');
    return upgraded(stored, () => {
      const { steps } = this.history.all;
      const before = steps.findIndex((step) => step.type === 'plan' && step.id === id);
      const { subject } = this.read;
      return { ...subject, scenario: draftOf(subject, steps.slice(0, before)).scenario };
    });
  }

  /** The best plan so far, while planning goes on. */
  get preview(): Planned | undefined {
    return this.job?.preview;
  }

  async edit(edit: Edit): Promise<void> {
    this.checkIdle();
    const obstacle = obstacleTo(edit, this.read.subject.scenario);
    if (obstacle) throw InputError.of(`That cannot be done: ${obstacle}`, '');
    await this.history.add(edit);
  }

  async travel(by: number): Promise<void> {
    this.checkIdle();
    await this.history.travel(by);
  }

  async adopt(source: 'recorded' | 'file', given: PublishedPlan): Promise<void> {
    const { published: plan, publishedRoutes, publishedStays } = given;
    this.checkIdle();
    const { scenario } = draftOf(this.read.subject, this.history.taken);
    if (!scenario.stays.some(({ id }) => plan.has(id)))
      throw InputError.of(
        'No stay of the schedule is in that plan',
        'Give a plan of this day, with the same ids',
      );
    const routes = publishedRoutes ?? directRoutes(PlanView.of(scenario, plan));
    await this.store(source, { itineraries: plan, routes }, publishedStays);
  }

  /** Whether this plan has been opened from a file before, whatever has been done to it since. */
  async hasAdopted({ published }: PublishedPlan): Promise<boolean> {
    const last = this.history.taken.findLast(
      (step) => step.type === 'plan' && step.source === 'file',
    );
    return (
      last?.type === 'plan' &&
      samePlan((await this.storedPlan(last.id)).plan, planOfItineraries(published))
    );
  }

  /** Returns once planning has begun. Its plan is then stored, with or without a page to see it. */
  async start(how: 'plan' | 'replan', follow: Follow, options: PlanningOptions): Promise<void> {
    this.checkIdle();
    if (how === 'replan' && !lastPlanOf(this.history.taken))
      throw InputError.of('There is no plan to replan', 'Plan first');
    const job = new PlanningJob(follow, options, await this.draft(), this.onChange);
    [this.job, this.failure] = [job, undefined];
    this.ended = job[how]()
      .then(async (planned) => {
        await this.store(how === 'plan' ? 'planned' : 'replanned', planned);
        if (job.failure) this.failure = `${job.failure.message} The best plan so far was kept.`;
      })
      .catch((error: unknown) => {
        this.failure = messagesOf(error).join(' ');
      })
      .finally(() => {
        this.job = undefined;
        this.onChange();
      });
  }

  stop(): void {
    this.job?.stop();
  }

  /** Planning stops, and its best plan is kept. */
  async close(): Promise<void> {
    this.stop();
    await this.ended;
    for (const unwatch of this.watchers) unwatch();
  }

  checkIdle(): void {
    if (this.job) throw InputError.of('Planning is under way', 'Wait for it, or stop it');
  }

  private async store(
    source: NewPlan['source'],
    planned: Planned,
    known?: StoredPlan['stays'],
  ): Promise<void> {
    const { scenario } = await this.draft();
    await this.history.addPlan(source, toStore({ ...this.read.subject, scenario }, planned, known));
  }
}
