import { InputError, plural } from '@standplan/domain';
import { Clock, datesOf } from '@standplan/views';
import type { Planning } from '../live/live-day';
import type { ImportChoices, Recent, Status } from '../protocol';
import { forPage, keepDropped, type Upload } from './dropped-files';
import { Project } from './project';
import { readSource, type ReadSettings } from './read-source';
import { keyOf, type ScenarioStore, type Source } from './scenario-store';

/** How often a running day looks at the clock. */
const TICK_MS = 1000;

/** What the workbench is doing. Every page that is open shows the same. */
export class WorkbenchState {
  private project?: Project;
  private recent: readonly Recent[] = [];
  private readonly listeners = new Set<() => void>();
  private queue: Promise<unknown> = Promise.resolve();
  private isDispatchQueued = false;
  private readonly ticker = setInterval(() => this.dispatchIfDue(), TICK_MS).unref();

  constructor(
    private readonly store: ScenarioStore,
    private readonly settings: ReadSettings & Planning,
  ) {}

  get status(): Status {
    return { recent: this.recent, project: this.project?.status };
  }

  /** Returns the way to stop listening. */
  listen(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Changes are made one at a time, in the order asked, and the listeners hear of each. A running day then answers them. */
  change<T>(work: () => T | Promise<T>): Promise<T> {
    const done = this.queue.then(work).finally(this.announce);
    this.queue = done.catch(() => undefined);
    // Later, so that the change is acknowledged first.
    void this.queue.then(() => setImmediate(() => this.dispatchIfDue()));
    return done;
  }

  /** A page names the scenario that it shows, so that its edit never lands in another. */
  opened(key: string): Project {
    if (this.project?.key !== key)
      throw InputError.of('That scenario is no longer open', 'Open it again');
    return this.project;
  }

  find(key: string): Project | undefined {
    return this.project?.key === key ? this.project : undefined;
  }

  get current(): Project {
    if (!this.project) throw InputError.of('No day is open', 'Open one in the workbench');
    return this.project;
  }

  async open(
    source: Source,
    key = keyOf(JSON.stringify(source)),
    files?: string,
  ): Promise<Project> {
    this.project?.checkIdle();
    const folder = this.store.folderOf(key);
    const project = await Project.at(key, folder, {
      planning: this.settings,
      read: (schedule) => readSource(source, folder, this.settings, schedule),
      change: (work) => this.change(work).catch((error: unknown) => console.error(String(error))),
      announce: this.announce,
    });
    const { name, zone, scenario } = project.open.read.subject;
    const about = [
      scenario.stays.length > 0 && datesOf(scenario.stays, new Clock(zone)),
      plural(scenario.stays.length, 'stay'),
      files,
    ];
    const before = await this.store.entry(key);
    await this.store.remember(key, {
      ...{ name, source, isOpen: true },
      about: (source.type === 'dropped' && before?.about) || about.filter(Boolean).join(' · '),
    });
    await this.leave();
    return (this.project = project);
  }

  /** Reads its files afresh. */
  async reopen(key: string): Promise<void> {
    const entry = await this.store.entry(key);
    if (!entry) throw InputError.of('There is no such scenario', 'Open it again');
    await this.open(entry.source, key);
  }

  /** Carries on with the scenario that was open when the workbench ended. If that is at fault, the start page tells when it is chosen. */
  async resume(): Promise<void> {
    const last = (this.recent = await this.store.recent()).at(0);
    if (!last || !(await this.store.entry(last.key))?.isOpen) return;
    await this.reopen(last.key).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
    });
  }

  /** The same files, read in the same way, are the same scenario, and have its edits. */
  async openDropped(uploads: readonly Upload[], choices: ImportChoices = {}): Promise<void> {
    const sorted = uploads.toSorted((a, b) => a.name.localeCompare(b.name));
    const chosen = Object.keys(choices).length > 0 ? [JSON.stringify(choices)] : [];
    const key = keyOf(...sorted.flatMap(({ name, bytes }) => [name, bytes]), ...chosen);
    if (await this.store.entry(key)) return this.reopen(key);
    const folder = this.store.folderOf(key);
    try {
      await this.open(
        await keepDropped(sorted, folder, choices),
        key,
        sorted.map(({ name }) => name).join(', '),
      );
    } catch (error) {
      await this.store.forget(key);
      throw error instanceof InputError
        ? new InputError(error.faults.map((fault) => forPage(fault, folder)))
        : error;
    }
  }

  async forget(key: string): Promise<void> {
    if (this.project?.key === key) await this.leave();
    await this.store.forget(key);
    this.recent = await this.store.recent();
  }

  /** Goes back to the start page, and stays there after a restart. */
  async close(): Promise<void> {
    const { key } = this.current;
    const entry = await this.store.entry(key);
    if (entry) await this.store.remember(key, { ...entry, isOpen: false });
    await this.leave();
  }

  shutDown(): Promise<void> {
    clearInterval(this.ticker);
    return this.change(() => this.leave());
  }

  private async leave(): Promise<void> {
    await this.project?.close();
    this.recent = await this.store.recent();
    this.project = undefined;
  }

  private dispatchIfDue(): void {
    if (this.isDispatchQueued || !this.project?.live.isDue) return;
    this.isDispatchQueued = true;
    void this.change(() => this.project?.live.dispatch()).finally(
      () => (this.isDispatchQueued = false),
    );
  }

  private readonly announce = () => {
    for (const listener of this.listeners) listener();
  };
}
