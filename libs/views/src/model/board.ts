import {
  expectedOf,
  groupBy,
  PlanView,
  type Expected,
  type Period,
  type PlannedPeriod,
  type Scenario,
  type Score,
} from '@standplan/domain';
import { barsOf, keyBefore, type Bar } from './bar';
import { Clock } from './clock';
import { findingsOf } from './finders';
import type { Finding, FindingKind } from './finding';
import { datesOf, periodsOf } from './periods';
import { scoreOf } from './scoring';
import type { Snapshot } from './snapshot';
import { Traffic } from './traffic';

/** A plan, joined with all that is known of it: what every view reads. */
export class Board {
  readonly name: string;
  readonly description?: string;
  readonly scenario: Scenario;
  readonly now?: number;
  readonly clock: Clock;
  readonly view: PlanView<Scenario>;
  readonly score: Score;
  /** Absent if times hold. It has taxiing only while the plan is the one that was routed on sampled days. */
  readonly expected?: Expected;
  /** In order of on-block. */
  readonly bars: readonly Bar[];
  /** Holds every stay whole. */
  readonly span: Period;
  /** Holds some of every stay: the day itself, less the nights of those that stay over. */
  readonly core: Period;
  /** Absent when taxiing was not planned. */
  readonly traffic?: Traffic;
  private readonly byKey: ReadonlyMap<string, Bar>;
  private readonly byPeriod: ReadonlyMap<PlannedPeriod | undefined, Bar>;
  private readonly byStand: ReadonlyMap<string | undefined, readonly Bar[]>;
  private readonly findings: ReadonlyMap<FindingKind, readonly Finding[]>;

  constructor(readonly snapshot: Snapshot) {
    const { scenario, itineraries, routes } = snapshot;
    ({ name: this.name, description: this.description, now: this.now } = snapshot);
    this.scenario = scenario;
    this.clock = new Clock(snapshot.zone);
    this.view = PlanView.of(scenario, itineraries);
    this.score = scoreOf(this.view, routes);
    this.expected = expectedOf(
      this.view,
      this.score,
      snapshot.edited ? undefined : snapshot.run?.taxiing,
    );
    this.bars = barsOf(this.view, snapshot);
    this.byKey = new Map(this.bars.map((bar) => [bar.key, bar]));
    this.byPeriod = new Map(this.bars.map((bar) => [bar.period, bar]));
    this.byStand = groupBy(this.bars, ({ stand }) => stand?.name);
    ({ span: this.span, core: this.core } = periodsOf(scenario.stays, this.clock));
    this.traffic = routes && Traffic.of(this.view, routes, (period) => this.barOf(period));
    const findings = findingsOf(this);
    for (const finding of findings) {
      for (const key of new Set(finding.parties.map((party) => party.key)))
        this.bar(key)?.findings.push(finding);
    }
    this.findings = groupBy(findings, ({ kind }) => kind);
  }

  /** A key outlasts the removal of its tow, so that a selection does. */
  bar(key: string): Bar | undefined {
    const before = this.byKey.has(key) ? undefined : keyBefore(key);
    return before === undefined ? this.byKey.get(key) : this.bar(before);
  }

  barOf(period: PlannedPeriod | undefined): Bar | undefined {
    return this.byPeriod.get(period);
  }

  /** In order of on-block. With no stand given, those that have none. */
  barsOn(stand: string | undefined): readonly Bar[] {
    return this.byStand.get(stand) ?? [];
  }

  /** In order of time. */
  findingsOf(kind: FindingKind): readonly Finding[] {
    return this.findings.get(kind) ?? [];
  }

  /** A period in words, less any end that lies beyond the plan. */
  during({ from, until }: Period): string {
    const { clock, span } = this;
    if (from > span.from && until < span.until) return clock.period(from, until);
    if (from > span.from) return `from ${clock.dayAndTime(from)}`;
    return until < span.until ? `until ${clock.dayAndTime(until)}` : 'throughout';
  }

  get dates(): string {
    return datesOf(this.scenario.stays, this.clock);
  }
}
