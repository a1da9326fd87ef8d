import {
  groupBy,
  minutes,
  occupationsOf,
  PlanView,
  type Occupation,
  type PartKind,
  type Period,
  type Scenario,
  type Score,
  type Stand,
  type Stay,
} from '@standplan/domain';
import { Clock, HOUR } from './clock';
import { findingsOf, type Finding, type FindingKind } from './findings';
import { scoreOf } from './scoring';
import type { Snapshot } from './snapshot';
import { Traffic } from './traffic';

/** An unbroken time of one aircraft on one stand, or on none. A towed stay has two or three. */
export interface Bar {
  /** The stay's id for its first bar, and for a later one the id of its first part. */
  readonly key: string;
  readonly name: string;
  /** The stay with the times of this bar. */
  readonly stay: Stay;
  readonly period: Period;
  readonly whole: Stay;
  /** The stay, or the parts of it, that the plan has entries for. */
  readonly parts: readonly Stay[];
  /** Set if the stay is towed. */
  readonly part?: PartKind;
  readonly stand?: Stand;
  readonly pinned: boolean;
  readonly findings: Finding[];
}

function barsOf(view: PlanView, { scenario, held }: Snapshot): Bar[] {
  const wholes = new Map(scenario.stays.map((stay) => [stay.id, stay]));
  const barOf = (
    { id, parts, stand, from, until }: Occupation,
    index: number,
    all: Occupation[],
  ): Bar => {
    const whole = wholes.get(id) ?? parts[0];
    const kinds = parts.flatMap(({ part }) => part?.kind ?? []);
    const part =
      all.length > 1 ? (kinds.find((kind) => kind !== 'parking') ?? 'parking') : undefined;
    return {
      key: index === 0 ? id : parts[0].id,
      name: part ? `${id} (${part})` : id,
      stay: part ? { ...whole, onBlock: from, offBlock: until } : whole,
      period: { from, until },
      ...{ whole, parts, part, stand },
      pinned: parts.some(
        (each) => each.pinnedStand !== undefined || held?.has(each.id) || held?.has(id),
      ),
      findings: [],
    };
  };
  return [...groupBy(occupationsOf(view), ({ id }) => id).values()]
    .flatMap((own) => own.map(barOf))
    .sort((a, b) => a.stay.onBlock - b.stay.onBlock);
}

const LEAST_CORE = 4 * HOUR;

function periodsOf(stays: readonly Stay[], clock: Clock): { core: Period; span: Period } {
  const extreme = (pick: (a: number, b: number) => number, end: 'onBlock' | 'offBlock') =>
    stays.reduce<number>((found, stay) => pick(found, stay[end]), stays.at(0)?.[end] ?? 0);
  const rounded = (from: number, until: number, step: number): Period => ({
    from: minutes(clock.ticks(from - step, from, step).at(-1) ?? from),
    until: minutes(clock.ticks(until, until + step, step).at(0) ?? until),
  });
  const [first, last] = [extreme(Math.min, 'onBlock'), extreme(Math.max, 'offBlock')];
  const [firstOut, lastIn] = [extreme(Math.min, 'offBlock'), extreme(Math.max, 'onBlock')];
  const span = rounded(first - 30, last + 30, HOUR);
  const core = rounded(firstOut - 5, lastIn + 10, HOUR / 2);
  return { span, core: lastIn - firstOut < LEAST_CORE ? span : core };
}

/** A plan, joined with all that is known of it: what every view reads. */
export class Board {
  readonly name: string;
  readonly description?: string;
  readonly scenario: Scenario;
  readonly now?: number;
  readonly clock: Clock;
  readonly view: PlanView;
  readonly score: Score;
  /** In order of on-block. */
  readonly bars: readonly Bar[];
  /** Holds every stay whole. */
  readonly span: Period;
  /** Holds some of every stay: the day itself, less the nights of those that stay over. */
  readonly core: Period;
  /** Absent when taxiing was not planned. */
  readonly traffic?: Traffic;
  private readonly byKey = new Map<string, Bar>();
  private readonly byStand: ReadonlyMap<string | undefined, readonly Bar[]>;
  private readonly findings: ReadonlyMap<FindingKind, readonly Finding[]>;

  constructor(readonly snapshot: Snapshot) {
    const { scenario, plan, routes } = snapshot;
    ({ name: this.name, description: this.description, now: this.now } = snapshot);
    this.scenario = scenario;
    this.clock = new Clock(snapshot.zone);
    this.view = new PlanView(scenario, plan);
    this.score = scoreOf(scenario, plan, routes);
    this.bars = barsOf(this.view, snapshot);
    for (const bar of this.bars) {
      for (const key of [bar.key, ...bar.parts.map(({ id }) => id)]) this.byKey.set(key, bar);
    }
    this.byStand = groupBy(this.bars, ({ stand }) => stand?.name);
    ({ span: this.span, core: this.core } = periodsOf(scenario.stays, this.clock));
    this.traffic = routes && Traffic.of(this, routes);
    const findings = findingsOf(this);
    for (const finding of findings) {
      for (const key of new Set(finding.parties.map((party) => party.key)))
        this.bar(key)?.findings.push(finding);
    }
    this.findings = groupBy(findings, ({ kind }) => kind);
  }

  /** By its key, or by the id of any of its parts. */
  bar(key: string): Bar | undefined {
    return this.byKey.get(key);
  }

  /** In order of on-block. With no stand given, those that have none. */
  barsOn(stand: string | undefined): readonly Bar[] {
    return this.byStand.get(stand) ?? [];
  }

  /** In order of time. */
  findingsOf(kind: FindingKind): readonly Finding[] {
    return this.findings.get(kind) ?? [];
  }

  /** The days of the plan in words. A few hours before or after midnight do not count as a day. */
  get dates(): string {
    const { from, until } = this.core;
    const margin = Math.min(3 * HOUR, (until - from) / 4);
    return this.clock.dates(from + margin, until - margin);
  }
}
