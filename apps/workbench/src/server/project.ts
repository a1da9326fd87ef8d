import { remediesFor, type Remedy } from '@standplan/analysis';
import {
  InputError,
  PlanView,
  planOfItineraries,
  samePlan,
  stayName,
  type PlanningOptions,
  type PublishedPlan,
  type Scenario,
} from '@standplan/domain';
import type { LoadedScenario } from '@standplan/scenarios';
import { directRoutes, type Planned } from '@standplan/views';
import { basename, join } from 'node:path';
import { lastPlanOf, type StoredPlan } from '../edits/day';
import { lateObstacleTo, obstacleTo } from '../edits/obstacles';
import type { Edit, NewPlan } from '../edits/step';
import { Journal } from '../journal/journal';
import { LiveDay, type Planning } from '../live/live-day';
import type { ProjectStatus, RunChoice } from '../protocol';
import type { Upload } from './dropped-files';
import { messagesOf } from './failures';
import { OpenDay } from './open-day';
import { scheduleOnDisk, watchFiles } from './own-files';
import { PlanningJob } from './planning-job';
import type { ReadScenario } from './read-source';
import { toStore } from './stored-plans';

interface Surroundings {
  readonly planning: Planning;
  /** The scenario, with its own schedule or with these files in its place. */
  readonly read: (schedule?: string[]) => Promise<ReadScenario>;
  /** Takes its turn among the changes. */
  readonly change: (work: () => unknown) => Promise<unknown>;
  readonly announce: () => void;
}

/** The scenario that is open: its files, its journal, and any planning. */
export class Project {
  readonly live: LiveDay;
  isClosed = false;
  private job?: PlanningJob;
  private ended: Promise<void> = Promise.resolve();
  private failure?: string;
  private readonly changedFiles = new Set<string>();
  private readonly unwatch: () => void;

  private constructor(
    readonly key: string,
    readonly open: OpenDay,
    private readonly own: Pick<LoadedScenario, 'files' | 'scheduleFiles'>,
    private readonly around: Surroundings,
  ) {
    this.live = new LiveDay(open, around.planning);
    this.unwatch = watchFiles(
      own.files,
      (file) => void around.change(() => this.fileChanged(file)),
    );
  }

  static async at(key: string, folder: string, around: Surroundings): Promise<Project> {
    const own = await around.read().catch((error: unknown) => error as Error);
    const edits = join(folder, 'edits');
    if (own instanceof Error && !Journal.isIn(edits)) throw own;
    const journal = await Journal.open(edits);
    try {
      const copies = journal.record.schedule?.map((file) => join(edits, file));
      // With a copy of its last good schedule, a day reopens even while its own is half written.
      const read = copies ? await around.read(copies) : own;
      if (read instanceof Error) throw read;
      const files = own instanceof Error ? { files: [] } : own.loaded;
      const project = new Project(key, new OpenDay(read, journal), files, around);
      if (own instanceof Error)
        project.failure = `The last good schedule is used, and the scenario's own is not watched until the day is opened again: ${messagesOf(own)[0]}`;
      if (project.followsSchedule) await project.takeOwnSchedule();
      return project;
    } catch (error) {
      journal.file.close();
      throw error;
    }
  }

  get status(): ProjectStatus {
    const { key, open, live } = this;
    const { tree } = open.record;
    const { line } = tree;

    return {
      key,
      fingerprint: open.read.subject.fingerprint,
      revision: open.revision,
      steps: line,
      done: open.steps.length,
      head: tree.head,
      whatIfs: tree.whatIfs.map(({ step, name }) => ({
        at: step.seq,
        name,
        last: step,
        length: tree.pathTo(step.seq).length,
      })),
      notes: open.read.notes,
      changedFiles: this.filesChanged,
      planning: this.job?.progress,
      failure: this.trouble,
      run: live.status,
      news: live.news,
    };
  }

  get trouble(): string | undefined {
    const { open } = this;
    const isLost = lastPlanOf(open.steps) && !open.soFar().stored;
    return (
      this.failure ??
      open.journal.damage ??
      (isLost ? 'The file of the last plan is lost. Undo it, or plan again.' : undefined)
    );
  }

  get filesChanged(): string[] {
    return [...this.changedFiles];
  }

  storedPlan(id: string): StoredPlan {
    const stored = this.open.plan(id);
    if (!stored) throw InputError.of('That plan is no longer kept', 'Plan again');
    return stored;
  }

  /** The best plan so far, while planning goes on. */
  get preview(): Planned | undefined {
    return this.job?.preview;
  }

  async edit(edit: Edit): Promise<void> {
    const { open } = this;
    this.checkIdle();
    open.journal.catchUp();
    const edits = edit.type === 'several' ? edit.edits : [edit];
    const obstacle =
      obstacleTo(edit, open.told) ??
      edits.map((each) => lateObstacleTo(each, open.day())).find(Boolean);
    if (obstacle) throw InputError.of(`That cannot be done: ${obstacle}`, '');
    // The stand that an aircraft is reported on outranks any plan, so moving it corrects the report.
    const reported = edits.flatMap((each) => {
      if (each.type !== 'move' || each.parts?.includes('arrival') === false) return [];
      const stay = open.day().scenario.stays.find(({ id }) => id === each.stay);
      return open.record.run && stay?.arrival?.done ? { stay, stand: each.stand } : [];
    });
    const corrections = reported.map(
      ({ stay, stand }) => ({ type: 'flight', stay: stay.id, facts: { stand } }) as const,
    );
    const title =
      edit.type === 'several'
        ? edit.title
        : reported.map(({ stay, stand }) => `Recorded ${stayName(stay)} on stand ${stand}`).join();
    await open.journal.addStep(
      reported.length > 0 ? { type: 'several', title, edits: [...edits, ...corrections] } : edit,
    );
  }

  remedies(id: string): Remedy[] {
    const { scenario, plan, now = -Infinity } = this.open.day();
    return remediesFor(scenario, plan, id, ({ from }) => from > now).filter(({ steps }) =>
      steps.every((step) => !lateObstacleTo(step, this.open.day())),
    );
  }

  /** Undoes steps, or with a positive number redoes them. */
  travel(by: number): void {
    const { open } = this;
    open.journal.catchUp();
    const reached = open.record.tree.line.slice(0, Math.max(0, open.steps.length + by));
    this.goTo(reached.at(-1)?.seq ?? 0);
  }

  goTo(to: number): void {
    this.checkIdle();
    this.open.journal.commit({ type: 'head', to: this.checkedStep(to) });
  }

  checkedStep(seq: number): number {
    if (!this.open.record.tree.has(seq)) throw InputError.of('There is no such step', '');
    return seq;
  }

  async adopt(source: 'recorded' | 'file', given: PublishedPlan): Promise<void> {
    const { published: plan, publishedRoutes, publishedStays } = given;
    this.checkIdle();
    const { scenario } = this.open.day();
    if (!scenario.stays.some(({ id }) => plan.has(id)))
      throw InputError.of(
        'No stay of the schedule is in that plan',
        'Give a plan of this day, with the same ids',
      );
    const routes = publishedRoutes ?? directRoutes(PlanView.of(scenario, plan));
    await this.store(source, scenario, { itineraries: plan, routes }, publishedStays);
  }

  /** Whether this plan has been opened from a file before, whatever has been done to it since. */
  hasAdopted({ published }: PublishedPlan): boolean {
    const last = lastPlanOf(
      this.open.steps.filter((step) => step.type === 'plan' && step.source === 'file'),
    );
    const stored = last && this.open.plan(last.id);
    return !!stored && samePlan(stored.plan, planOfItineraries(published));
  }

  /** Returns once planning has begun. Its plan is then stored, with or without a page to see it. */
  start(how: 'plan' | 'replan', options: PlanningOptions): void {
    this.checkIdle();
    if (how === 'replan' && !this.open.soFar().stored)
      throw InputError.of('There is no plan to replan', 'Plan first');
    const { planning, announce } = this.around;
    const draft = this.open.draft();
    const job = new PlanningJob(planning.follow, options, draft, announce);
    [this.job, this.failure] = [job, undefined];
    this.ended = job[how]()
      .then(async (planned) => {
        await this.store(
          how === 'plan' ? 'planned' : 'replanned',
          draft.snapshot.scenario,
          planned,
        );
        if (job.failure) this.failure = `${job.failure.message} The best plan so far was kept.`;
      })
      .catch((error: unknown) => {
        this.failure = messagesOf(error).join(' ');
      })
      .finally(() => {
        this.job = undefined;
        announce();
      });
  }

  stop(): void {
    this.job?.stop();
  }

  async run(choice: RunChoice): Promise<void> {
    this.live.start(choice);
    await this.takeOwnSchedule();
  }

  async takeSchedule(files: readonly Upload[]): Promise<void> {
    await this.takeOwnSchedule();
    await this.live.takeSchedule(files, this.around.read);
  }

  /** Planning stops, and its best plan is kept. */
  async close(): Promise<void> {
    this.isClosed = true;
    this.unwatch();
    this.stop();
    await this.ended;
    this.open.journal.file.close();
  }

  checkIdle(): void {
    if (this.job) throw InputError.of('Planning is under way', 'Wait for it, or stop it');
  }

  /** Once there is news, a schedule that changes on disk is news too. */
  private get followsSchedule(): boolean {
    const { run, schedule } = this.open.record;
    return !!(run ?? schedule);
  }

  private async fileChanged(file: string): Promise<void> {
    if (this.isClosed) return;
    this.changedFiles.add(basename(file));
    if (this.followsSchedule) await this.takeOwnSchedule();
  }

  /** One that is at fault is listed among what is set aside. */
  private async takeOwnSchedule(): Promise<void> {
    const files = await scheduleOnDisk(this.own.scheduleFiles);
    if (!files?.length) return;
    const hasChanged = files.map(({ name }) => this.changedFiles.delete(name)).some(Boolean);
    if (!hasChanged && !this.open.record.schedule) {
      this.live.know(files);
      return;
    }
    await this.live.takeSchedule(files, this.around.read).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
    });
  }

  private async store(
    source: NewPlan['source'],
    scenario: Scenario,
    planned: Planned,
    known?: StoredPlan['stays'],
  ): Promise<void> {
    await this.open.journal.addPlan(
      source,
      toStore({ ...this.open.read.subject, scenario }, planned, known),
    );
  }
}
