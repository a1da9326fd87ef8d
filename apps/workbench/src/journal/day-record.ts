import { FactBook } from '@standplan/analysis';
import { getOrCreate, standsOf, type ApronPlan, type Minutes } from '@standplan/domain';
import type { Placed } from '../edits/day';
import type { Taken } from '../edits/step';
import type { Entry, EntryOf } from './entry';
import { StepTree } from './step-tree';

/** Of those set aside. The journal has them all. */
const MOST_KEPT = 200;

/** What the journal's entries amount to. It grows with the stays and the planner's steps, and not with the updates. */
export class DayRecord {
  /** Lines so far. An entry's number is its place among them. */
  seq = 0;
  /** The numbers of those that could not be read. */
  readonly damaged: number[] = [];
  readonly tree = new StepTree();
  run?: EntryOf<'run'>;

  readonly facts = new FactBook();
  updates = 0;
  newsSeq = 0;
  clock?: Taken<{ readonly at: Minutes }>;
  /** When the feed began. */
  since?: Minutes;
  aside: EntryOf<'aside'>[] = [];
  asideCount = 0;
  /** The copies of the newest schedule, and the hashes of all that have been looked at. */
  schedule?: readonly string[];
  readonly hashes = new Set<string>();

  readonly settled = new Map<string, Taken<EntryOf<'settled'>['stays'][number]>>();
  baseline?: ApronPlan;
  readonly published = new Map<string, Placed & { readonly name: string }>();
  /** By stay id: the stands that it has been published on, and moved from. */
  readonly left = new Map<string, Set<string>>();
  changes = 0;

  add(entry: Entry | undefined): void {
    const seq = ++this.seq;
    switch (entry?.type) {
      case undefined:
        if (this.damaged.length < MOST_KEPT) this.damaged.push(seq);
        break;
      case 'step': {
        this.tree.add(entry.step, seq);
        return;
      }
      case 'head': {
        this.tree.goTo(entry.to);
        return;
      }
      case 'name': {
        this.tree.name(entry.of, entry.name);
        return;
      }
      case 'run':
      case 'stop':
        this.run = entry.type === 'run' ? entry : undefined;
        break;
      case 'clock':
        this.clock = { at: entry.at, seq };
        this.since ??= entry.at;
        break;
      case 'update':
      case 'schedule': {
        this.addNews(entry, seq);
        return;
      }
      case 'aside':
        this.aside = [...this.aside.slice(1 - MOST_KEPT), entry];
        this.asideCount++;
        break;
      case 'matched':
        this.aside = this.aside.filter(({ text, message }) => text !== entry.text || !message);
        this.asideCount--;
        break;
      case 'settled':
        for (const stay of entry.stays) this.settled.set(stay.id, { ...stay, seq });
        break;
      case 'baseline':
        this.baseline = new Map(entry.stays.map(({ id, itinerary }) => [id, itinerary]));
        for (const stay of entry.stays) this.published.set(stay.id, stay);
        break;
      case 'published': {
        this.addChanges(entry);
        return;
      }
    }
  }

  private addNews(entry: EntryOf<'update' | 'schedule'>, seq: number): void {
    for (const update of entry.type === 'update' ? [entry] : entry.updates)
      this.facts.add({ ...update, seq });
    if (entry.type === 'schedule') {
      this.hashes.add(entry.hash);
      if (!entry.files) return;
      this.schedule = entry.files;
    }
    this.updates++;
    this.newsSeq = seq;
  }

  private addChanges({ changes }: EntryOf<'published'>): void {
    for (const change of changes) {
      const { id, kind, from, itinerary } = change;
      if (kind === 'cancelled') this.published.delete(id);
      else this.published.set(id, change);
      for (const stand of kind === 'moved' ? from : [])
        if (stand && !standsOf(itinerary).includes(stand))
          getOrCreate(this.left, id, () => new Set<string>()).add(stand);
    }
    this.changes += changes.length;
  }
}
