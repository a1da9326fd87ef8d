import {
  tightGapsOf,
  apronPairs,
  describeItinerary,
  gapBetween,
  partId,
  shareGroup,
  towsOf,
  whyUnassigned,
  type Change,
  type MovementKind,
  type Period,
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
  barsOn(stand: string | undefined): readonly Bar[];
}

type Finder = (board: ScoredPlan) => Omit<Finding, 'kind'>[];

const party = ({ key }: Bar, end?: MovementKind): Party => ({ key, end });

function describeTrip({ bar, end, isTow }: Trip): string {
  if (isTow) return `${bar.whole.id} under tow`;
  return `${bar.whole.id} ${end === 'arrival' ? 'in to' : 'out from'} ${bar.stand?.name ?? ''}`;
}

function describeChange({ id, kind, from, to, reason }: Change): string {
  const [before, after] = [from, to].map(describeItinerary);
  if (kind === 'moved') return `${id} from ${before} to ${after}: ${reason}`;
  return kind === 'new' ? `${id} is new, on ${standName(to[0] && after)}` : `${id} is cancelled`;
}

const FINDERS: Record<FindingKind, Finder> = {
  broken: (board) =>
    board.score.violations.map(({ stays, message }) => {
      const bars = stays.flatMap((id) => board.bar(id) ?? []);
      const at = bars.at(-1)?.stay.onBlock ?? board.core.from;
      const isStuck = board.snapshot.alerts?.some((alert) => alert.message === message);
      const text = `${capitalised(message)}${isStuck ? '. Replanning could not mend this, as what is pinned or due cannot move' : ''}`;
      return { at, parties: bars.map((bar) => party(bar)), text };
    }),

  unassigned: (board) =>
    board.barsOn(undefined).map((bar) => ({
      at: bar.stay.onBlock,
      parties: [party(bar)],
      text: `${bar.name}: ${whyUnassigned(board.view, bar.part ? bar.parts[0] : bar.whole)}`,
    })),

  change: (board) =>
    (board.snapshot.changes ?? []).map((change) => {
      const bar = board.bar(change.id);
      const at = bar?.stay.onBlock ?? board.now ?? board.core.from;
      return {
        at,
        parties: bar ? [party(bar)] : [],
        text: describeChange(change),
        before: change.from[0],
      };
    }),

  tow: (board) =>
    towsOf(board.view).flatMap(({ earlier, later, fromStand, toStand, from, until }) => {
      const [left, reached] = [board.bar(earlier.id), board.bar(later.id)];
      if (!left || !reached) return [];
      const text = `${left.whole.id} from ${standName(fromStand?.name)} to ${toStand.name}, by ${board.clock.time(until)}`;
      return { at: from, parties: [party(left, 'departure'), party(reached, 'arrival')], text };
    }),

  tightGap: (board) =>
    tightGapsOf(board.view).flatMap(([first, second]) => {
      const gap = gapBetween(first.stay, second.stay);
      const [a, b] = [board.bar(first.stay.id), board.bar(second.stay.id)];
      if (!a || !b) return [];
      const text = `${gap < 0 ? 'No gap' : `${gap} min`} between ${a.whole.id} and ${b.whole.id} on stand ${first.stand.name}`;
      return { at: first.stay.offBlock, parties: [party(a), party(b)], text };
    }),

  pushBack: (board) =>
    apronPairs(board.view.problem).flatMap(([departing, arriving]) => {
      const [a, b] = [board.bar(departing.id), board.bar(arriving.id)];
      if (!a?.stand || !b?.stand || !shareGroup(a.stand, b.stand)) return [];
      const text = `${a.whole.id} leaves stand ${a.stand.name} as ${b.whole.id} comes in to ${b.stand.name}`;
      return {
        at: departing.offBlock,
        parties: [party(a, 'departure'), party(b, 'arrival')],
        text,
      };
    }),

  taxi: ({ traffic }) =>
    (traffic?.conflicts ?? []).map(({ trips, at, taxiway }) => ({
      at,
      parties: trips.map(({ bar, end }) => party(bar, end)),
      text: `${trips.map(describeTrip).join(' meets ')}${taxiway ? ` on taxiway ${taxiway}` : ''}`,
    })),

  delay: (board) =>
    board.score.delays.flatMap(({ stay, kind, seconds, causedBy, runsInto }) => {
      const bar = board.bar(partId(stay, kind)) ?? board.bar(stay) ?? board.traffic?.towed(stay);
      if (!bar) return [];
      const behind = causedBy.map((cause) => cause.stay).join(' and ');
      const text = [
        `${stay} waits ${(seconds / 60).toFixed(1)} min on ${kind}`,
        behind && ` behind ${behind}`,
        runsInto && `, and is still on its stand when ${runsInto} is due`,
      ].join('');
      const at = kind === 'arrival' ? bar.stay.onBlock : bar.stay.offBlock;
      return { at, parties: [party(bar, kind)], text };
    }),
};

export const findingsOf = (board: ScoredPlan): Finding[] =>
  FINDING_KINDS.flatMap((kind) =>
    FINDERS[kind](board)
      .map((finding) => ({ kind, ...finding }))
      .sort((a, b) => a.at - b.at),
  );
