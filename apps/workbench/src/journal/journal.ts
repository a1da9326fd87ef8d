import { plural } from '@standplan/domain';
import { fromWire, toWire } from '@standplan/views';
import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import type { StoredPlan } from '../edits/day';
import type { NewPlan, Step } from '../edits/step';
import { jsonOrNothing, writeState } from '../server/state-files';
import type { SavedPlan } from '../server/stored-plans';
import { DayRecord } from './day-record';
import type { Entry } from './entry';
import { JournalFile } from './journal-file';
import { checkVersion, JOURNAL, prepareFolder } from './journal-folder';

const planFile = (id: string) => `plan-${id}.json`;
const PlanFile = z.object({
  plan: z.instanceof(Map),
  stays: z.instanceof(Map),
  fingerprint: z.string(),
});

/** The one record of a day: the planner's steps, the feed's updates, and what was decided and published. */
export class Journal {
  readonly record = new DayRecord();
  private readonly cursor = { offset: 0 };

  private constructor(
    readonly folder: string,
    readonly file: JournalFile,
    private readonly lost?: string,
  ) {
    this.catchUp();
  }

  static isIn(folder: string): boolean {
    return existsSync(join(folder, JOURNAL));
  }

  static async open(folder: string): Promise<Journal> {
    const lost = await prepareFolder(folder);
    return new Journal(folder, new JournalFile(join(folder, JOURNAL)), lost);
  }

  /** What on disk could not be read. */
  get damage(): string | undefined {
    const { damaged } = this.record;
    return damaged.length > 0
      ? `${plural(damaged.length, 'line')} of ${this.file.path} could not be read, the first being entry ${damaged[0]}. The day is as the others have it.`
      : this.lost;
  }

  /** Another process may have the same day open. */
  catchUp(): void {
    for (const entry of this.file.read(this.cursor)) this.record.add(entry);
  }

  /** The record has only what has been read back. Call `file.sync` before telling anyone of it. */
  add(entry: Entry): void {
    this.file.append(entry);
    this.catchUp();
  }

  commit(entry: Entry): void {
    this.add(entry);
    this.file.sync();
  }

  async addStep(step: Step): Promise<void> {
    await checkVersion(this.folder);
    this.commit({ type: 'step', step });
  }

  async addPlan(source: NewPlan['source'], plan: StoredPlan): Promise<void> {
    const id = randomUUID();
    await writeState(this.folder, { [planFile(id)]: toWire(plan) });
    await this.addStep({ type: 'plan', id, source });
  }

  /** Nothing if it is no plan of this day, or its file is lost. */
  plan(id: string): SavedPlan | undefined {
    if (!this.record.tree.steps.some((step) => step.type === 'plan' && step.id === id))
      return undefined;
    const stored = jsonOrNothing(planFile(id), (name) =>
      fromWire(readFileSync(join(this.folder, name), 'utf8')),
    );
    return PlanFile.safeParse(stored).success ? (stored as SavedPlan) : undefined;
  }
}
