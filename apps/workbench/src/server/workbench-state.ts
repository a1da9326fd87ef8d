import { InputError } from '@standplan/domain';
import { join } from 'node:path';
import type { Recent, Status } from '../protocol';
import { keepDropped, withoutFolder, type Upload } from './dropped-files';
import { StepHistory } from './step-history';
import { Project } from './project';
import { readSource, type ReadSettings } from './read-source';
import { keyOf, type ScenarioStore, type Source } from './scenario-store';

/** What the workbench is doing. Every page that is open shows the same. */
export class WorkbenchState {
  private project?: Project;
  private recent: readonly Recent[] = [];
  private readonly listeners = new Set<() => void>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: ScenarioStore,
    private readonly settings: ReadSettings,
  ) {}

  get status(): Status {
    return { recent: this.recent, project: this.project?.status };
  }

  /** Returns the way to stop listening. */
  listen(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Changes are made one at a time, in the order asked, and the listeners hear of each. */
  change(work: () => unknown): Promise<unknown> {
    const done = this.queue.then(work).finally(this.announce);
    this.queue = done.catch(() => undefined);
    return done;
  }

  /** A page names the scenario that it shows, so that its edit never lands in another. */
  opened(key: string): Project {
    if (this.project?.key !== key)
      throw InputError.of('That scenario is no longer open', 'Open it again');
    return this.project;
  }

  async open(source: Source, key = keyOf(JSON.stringify(source))): Promise<Project> {
    this.project?.checkIdle();
    const folder = this.store.folderOf(key);
    const read = await readSource(source, folder, this.settings);
    const history = await StepHistory.open(join(folder, 'edits'));
    await this.store.remember(key, read.subject.name, source);
    await this.close();
    return (this.project = new Project(key, read, history, this.announce));
  }

  /** Reads its files afresh. */
  async reopen(key: string): Promise<void> {
    const entry = await this.store.entry(key);
    if (!entry) throw InputError.of('There is no such scenario', 'Open it again');
    await this.open(entry.source, key);
  }

  /** The same files are the same scenario, and have its edits. */
  async openDropped(uploads: readonly Upload[]): Promise<void> {
    const sorted = uploads.toSorted((a, b) => a.name.localeCompare(b.name));
    const key = keyOf(...sorted.flatMap(({ name, bytes }) => [name, bytes]));
    if (await this.store.entry(key)) return this.reopen(key);
    const folder = this.store.folderOf(key);
    try {
      await this.open(await keepDropped(sorted, folder), key);
    } catch (error) {
      await this.store.forget(key);
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        error.faults.map(({ file, row, problem, cure }) => ({
          file: file && withoutFolder(file, folder),
          row,
          problem: withoutFolder(problem, folder),
          cure: withoutFolder(cure, folder),
        })),
      );
    }
  }

  async forget(key: string): Promise<void> {
    if (this.project?.key === key) await this.close();
    await this.store.forget(key);
    await this.readRecent();
  }

  async close(): Promise<void> {
    await this.project?.close();
    await this.readRecent();
    this.project = undefined;
  }

  async readRecent(): Promise<void> {
    this.recent = await this.store.recent();
  }

  private readonly announce = () => {
    for (const listener of this.listeners) listener();
  };
}
