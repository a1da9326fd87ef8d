import {
  tightGapsOf,
  apronPairsIn,
  describeRisk,
  describeStands,
  flightName,
  likeliestClashes,
  movementNames,
  stayName,
  whyUnassigned,
  type Change,
  type MovementKind,
  type Period,
  type PlannedPeriod,
  type PlanView,
  type Score,
} from '@standplan/domain';
import type { Bar } from './bar';
import type { Clock } from './clock';
import { FINDING_KINDS, type Finding, type FindingKind, type Party } from './finding';
import type { Snapshot } from './snapshot';
import type { Traffic, Trip } from './traffic';
import { capitalised, standName } from './words';

/** What findings are made from. */
interface ScoredPlan {
  readonly snapshot: Snapshot;
  readonly view: PlanView;
  readonly score: Score;
  readonly clock: Clock;
  readonly core: Period;
  readonly now?: number;
  readonly traffic?: Traffic;
  bar(key: string): Bar | undefined;
  barOf(period?: PlannedPeriod): Bar | undefined;
  barsOn(stand: string | undefined): readonly Bar[];
}

type Finder = (board: ScoredPlan) => Omit<Finding, 'kind'>[];

const party = ({ key }: Bar, end?: MovementKind): Party => ({ key, end });

function describeTrip({ bar, end, isTow }: Trip): string {
  if (isTow) return `${stayName(bar.stay)} under tow`;
  return `${flightName(bar.stay, end)} ${end === 'arrival' ? 'in to' : 'out from'} ${bar.stand?.name ?? ''}`;
}

function describeChange({ id, name = id, kind, from, to, reason }: Change): string {
  const [before, after] = [from, to].map(describeStands);
  if (kind === 'moved') return `${name} from ${before} to ${after}: ${reason}`;
  if (kind === 'retimed') return `${name}: ${reason}`;
  return kind === 'new'
    ? `${name} is new, on ${standName(to[0] && after)}`
    : `${name} is cancelled`;
}

/** Those that are no broken rule, such as a pin that no longer fits. */
const otherAlerts = ({ snapshot: { alerts = [] }, score }: ScoredPlan) =>
  alerts.filter(({ message }) => !score.violations.some((each) => each.message === message));

const FINDERS: Record<FindingKind, Finder> = {
  broken: (board) =>
    board.score.violations.map(({ stays, periods, message }) => {
      const bars = stays.flatMap((id, index) => {
        const own = board.view.periodsOf(id);
        const meant = periods?.[index];
        return (
          board.barOf(own.find(({ until }) => meant && until >= meant.until) ?? own.at(0)) ?? []
        );
      });
      const at = bars.at(-1)?.period.from ?? board.core.from;
      const isStuck = board.snapshot.alerts?.some((alert) => alert.message === message);
      const text = `${capitalised(message)}${isStuck ? '. Replanning could not mend this, as what is pinned or due cannot move' : ''}`;
      return { at, parties: bars.map((bar) => party(bar)), text };
    }),

  alert: (board) =>
    (board.snapshot.edited ? [] : otherAlerts(board)).map(({ stays, message }) => {
      const bars = stays.flatMap((id) => board.bar(id) ?? []);
      const at = bars.at(-1)?.period.from ?? board.core.from;
      return { at, parties: bars.map((bar) => party(bar)), text: capitalised(message) };
    }),

  unassigned: (board) =>
    board.barsOn(undefined).map((bar) => ({
      at: bar.period.from,
      parties: [party(bar)],
      text: `${bar.name}: ${whyUnassigned(board.view, bar.period, board.snapshot.run?.rough)}`,
    })),

  change: (board) =>
    (board.snapshot.changes ?? []).map((change) => {
      const bar = board.bar(change.id);
      const at = bar?.period.from ?? board.now ?? board.core.from;
      return {
        at,
        parties: bar ? [party(bar)] : [],
        text: describeChange(change),
        before: change.kind === 'retimed' ? undefined : change.from[0],
      };
    }),

  risk: (board) =>
    likeliestClashes(board.view).flatMap((pair) => {
      const [a, b] = [board.barOf(pair.first), board.barOf(pair.second)];
      if (!a || !b) return [];
      return {
        at: pair.second.from,
        parties: [party(a), party(b, 'arrival')],
        text: describeRisk(pair),
      };
    }),

  tow: (board) =>
    board.view.tows.flatMap(({ stay, earlier, later, from, until }) => {
      const [left, reached] = [board.barOf(earlier), board.barOf(later)];
      if (!left || !reached) return [];
      const text = `${stayName(stay)} from ${standName(earlier.stand?.name)} to ${later.stand.name}, by ${board.clock.time(until)}`;
      return { at: from, parties: [party(left, 'departure'), party(reached, 'arrival')], text };
    }),

  tightGap: (board) =>
    tightGapsOf(board.view).flatMap(([first, second]) => {
      const gap = second.from - first.until;
      const [a, b] = [board.barOf(first), board.barOf(second)];
      if (!a || !b) return [];
      const text = `${gap < 0 ? 'No gap' : `${gap} min`} between ${a.label} and ${b.label} on stand ${first.stand.name}`;
      return { at: first.until, parties: [party(a), party(b)], text };
    }),

  pushBack: (board) =>
    apronPairsIn(board.view).flatMap(([departure, other]) => {
      const [a, b] = [departure, other].map(({ stay, kind }) =>
        board.barOf(board.view.periodAt(stay, kind)),
      );
      if (!a?.stand || !b?.stand) return [];
      const does = other.kind === 'arrival' ? 'comes in to' : 'leaves';
      const text = `${flightName(departure.stay, 'departure')} leaves stand ${a.stand.name} as ${flightName(other.stay, other.kind)} ${does} ${b.stand.name}`;
      return {
        at: departure.blockTime,
        parties: [party(a, 'departure'), party(b, other.kind)],
        text,
      };
    }),

  taxi: ({ traffic }) =>
    (traffic?.conflicts ?? []).map(({ trips, at, taxiway }) => ({
      at,
      parties: trips.map(({ bar, end }) => party(bar, end)),
      text: `${trips.map(describeTrip).join(' meets ')}${taxiway ? ` on taxiway ${taxiway}` : ''}`,
    })),

  delay: ({ score, view, traffic }) => {
    const nameOf = movementNames(view);
    return score.delays.flatMap((delay) => {
      const { kind, seconds, causedBy, runsInto } = delay;
      const bar = traffic?.barOf(delay);
      if (!bar) return [];
      const behind = causedBy.map(nameOf).join(' and ');
      const text = [
        `${nameOf(delay)} waits ${(seconds / 60).toFixed(1)} min on ${kind}`,
        behind && ` behind ${behind}`,
        runsInto &&
          `, and is still on its stand when ${nameOf({ stay: runsInto, kind: 'arrival' })} is due`,
      ].join('');
      const at = kind === 'arrival' ? bar.period.from : bar.period.until;
      return { at, parties: [party(bar, kind)], text };
    });
  },
};

export const findingsOf = (board: ScoredPlan): Finding[] =>
  FINDING_KINDS.flatMap((kind) =>
    FINDERS[kind](board)
      .map((finding) => ({ kind, ...finding }))
      .sort((a, b) => a.at - b.at),
  );
