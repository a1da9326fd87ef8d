import { minutes, type Minutes } from '@standplan/domain';
import { matchMessage, type Message } from '@standplan/feeds';
import { DAY } from '@standplan/views';
import { wallClock, type OpenDay } from '../server/open-day';

/** What became of a message. By the time that anyone sees this, it is on disk. */
export interface Ack {
  readonly type: 'ack';
  /** `no news`: it is a repeat, or a later message has overtaken it. */
  readonly status: 'taken' | 'no news' | 'set aside';
  readonly id?: string;
  /** Why it, or a part of it, is set aside. */
  readonly reason?: string;
  readonly unused?: readonly string[];
}

/** Clocks differ. */
const SKEW_MINUTES = 10;

/** Puts a feed's messages into the journal, and keeps the day's clock by them. */
export class Intake {
  private staysWhenRetried = 0;

  constructor(
    private readonly open: OpenDay,
    /** Lives through the time up to a minute, on what was known before it. */
    private readonly waitUntil: (minute: Minutes) => Promise<void>,
  ) {}

  async take(messages: readonly Message[]): Promise<Ack[]> {
    const acks: Ack[] = [];
    for (const message of messages)
      acks.push({ type: 'ack', ...(await this.takeOne(message)), unused: message.unused });
    await this.retry();
    this.open.journal.file.sync();
    return acks;
  }

  /** Takes those that came before their stay was added. */
  async retry(): Promise<void> {
    const { open } = this;
    const early = open.record.aside.flatMap(({ message }) => message ?? []);
    const day = early.length > 0 && open.told;
    if (!day || day.stays.length === this.staysWhenRetried) return;
    this.staysWhenRetried = day.stays.length;
    for (const message of early.filter((each) => 'update' in matchMessage(each, day))) {
      await this.takeOne(message);
      open.journal.add({ type: 'matched', text: message.text });
    }
  }

  setAside(text: string, reason: string, more: { message?: Message; isFile?: boolean } = {}) {
    const { record, journal } = this.open;
    if (!record.aside.some((each) => each.text === text && each.reason === reason))
      journal.add({ type: 'aside', text, reason, ...more });
    return { status: 'set aside', reason } as const;
  }

  /** The last minute that a message can be of. One from later would hold the clock, or its facts, for good. */
  get latest(): number {
    const { run } = this.open.record;
    if (run?.clock === 'wall') return wallClock() + SKEW_MINUTES;
    return (
      this.open.read.subject.scenario.stays.reduce<number>(
        (last, { offBlock }) => Math.max(last, offBlock),
        0,
      ) + DAY
    );
  }

  /** The feed has been heard at this minute. */
  heard(at: number | undefined): void {
    const { record, journal, now } = this.open;
    if (!record.run || now === undefined) return;
    if (
      record.run.clock === 'wall'
        ? record.since === undefined
        : at !== undefined && (at > now || record.since === undefined)
    )
      journal.add({ type: 'clock', at: minutes(record.run.clock === 'wall' ? now : (at ?? now)) });
  }

  private async takeOne(message: Message): Promise<Omit<Ack, 'type'>> {
    const { open, latest } = this;
    const { text, stamp, fault, subjects } = message;
    if (fault) return this.setAside(text, fault);
    const sent = stamp === undefined ? undefined : minutes(Math.floor(stamp / 60_000));
    if ((sent ?? 0) > latest)
      return this.setAside(
        text,
        open.record.run?.clock === 'wall'
          ? "it was sent in the future. To replay a day, go by the feed's clock"
          : 'it was sent after the day was over',
      );
    const matched = subjects.length > 0 ? matchMessage(message, open.told, latest) : undefined;
    if (matched && 'fault' in matched)
      return this.setAside(text, matched.fault, matched.isUnmatched ? { message } : {});
    if (sent !== undefined) await this.waitUntil(sent);
    const { AIBT, AOBT } = matched?.update.facts ?? {};
    this.heard(sent ?? AOBT ?? AIBT ?? undefined);
    if (!matched) return { status: 'taken' };
    const { update, reservations } = matched;
    const facts = open.record.facts.newsIn(update);
    if (facts) open.journal.add({ type: 'update', ...update, facts });
    const reason =
      reservations.length > 0
        ? this.setAside(text, `in part: ${reservations.join('; ')}`).reason
        : undefined;
    return { status: facts ? 'taken' : 'no news', id: update.stay, reason };
  }
}
