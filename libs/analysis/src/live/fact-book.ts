import { getOrCreate } from '@standplan/domain';
import { entriesOf, isSameFact, type FactName, type Facts } from './facts';

/** Something that was said of a stay. */
export interface Update {
  readonly stay: string;
  readonly facts: Facts;
  /** When it was sent, in milliseconds since 1970. Absent: it is the latest. */
  readonly stamp?: number;
}

/** An update with its place in the day's record. */
export interface Recorded extends Update {
  readonly seq: number;
}

interface Held {
  readonly value: unknown;
  readonly stamp: number;
  /** Of the update that changed it to this. */
  readonly seq: number;
  /** Earlier values with the same stamp, by which a repeat is told from a correction. */
  readonly before: readonly unknown[];
}

function isNews(held: Held | undefined, value: unknown, stamp?: number): boolean {
  if (!held || (stamp ?? -Infinity) > held.stamp) return true;
  if (stamp === undefined) return !isSameFact(held.value, value);
  return (
    stamp === held.stamp && ![held.value, ...held.before].some((each) => isSameFact(each, value))
  );
}

const MOST_BEFORE = 8;

/** Keeps the last word on each fact, by when it was sent. So the order in which updates come does not matter. */
export class FactBook {
  private readonly stays = new Map<string, Map<FactName, Held>>();
  private latest = -Infinity;

  /** What of an update is neither a repeat nor overtaken. Undefined if nothing is. */
  newsIn({ stay, facts, stamp }: Update): Facts | undefined {
    const own = this.stays.get(stay);
    const news = entriesOf(facts).filter(([name, value]) => isNews(own?.get(name), value, stamp));
    return news.length > 0 ? Object.fromEntries(news) : undefined;
  }

  add(update: Recorded): void {
    const { stay, seq, stamp = this.latest } = update;
    const news = this.newsIn(update) ?? {};
    const own = getOrCreate(this.stays, stay, () => new Map<FactName, Held>());
    this.latest = Math.max(this.latest, stamp);
    for (const [name, value] of entriesOf(news)) {
      const old = own.get(name);
      own.set(name, {
        value,
        stamp,
        seq: old && isSameFact(old.value, value) ? old.seq : seq,
        before: old?.stamp === stamp ? [old.value, ...old.before].slice(0, MOST_BEFORE) : [],
      });
    }
  }

  /** By stay. What a planner has entered holds until the feed says something new of it. */
  with(entered: readonly Recorded[]): Map<string, Facts> {
    const all = new Map<string, Partial<Record<FactName, unknown>>>();
    for (const [id, own] of this.stays)
      all.set(id, Object.fromEntries([...own].map(([name, { value }]) => [name, value])));
    for (const { stay, facts, seq } of entered) {
      const own = all.get(stay) ?? {};
      all.set(stay, own);
      for (const [name, value] of entriesOf(facts))
        if (seq > (this.stays.get(stay)?.get(name)?.seq ?? -1)) own[name] = value;
    }
    return all as Map<string, Facts>;
  }
}
