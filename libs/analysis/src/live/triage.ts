import {
  apronPairsIn,
  stayName,
  type PlanView,
  type PlannedPeriod,
  type Scenario,
  type Stay,
  type Violation,
} from '@standplan/domain';
import { rulesBrokenAt } from '../replan/alerts';
import { freeStands } from '../replan/disturbances';
import type { ReplanRequest } from '../replan/request';

import type { Moment, RunningDay } from './running-day';

export interface LiveRequest
  extends
    Omit<ReplanRequest, 'now' | 'freezeMinutes'>,
    Pick<Moment, 'now' | 'freezeMinutes'>,
    Omit<RunningDay, 'scenario'> {
  /** How long before a stay is frozen its last call begins. */
  readonly leadMinutes: number;
  /** By stay id: the stands that it has been moved away from. */
  readonly left: ReadonlyMap<string, ReadonlySet<string>>;
}

/** Why a stay is looked at. */
export interface Call {
  /** To follow "because". Absent for one that cannot keep its stand, since the replan words that. */
  readonly wish?: string;
  /** It is about a clash, and there is time to look at it again. */
  readonly isEarly?: boolean;
  /** The same for as long as another look would find the same. */
  readonly key: string;
}

/** By stay id. */
export type Calls = ReadonlyMap<string, Call>;

/** No news is likely to undo a clash this long, so it is settled at once, which gives more notice. */
const LONG_CLASH_MINUTES = 90;

const CLASHES: readonly Violation['rule'][] = ['minGap', 'blocking', 'sizeLimit'];

/** An estimate may still drift by so much, until it is this near its last call. */
const [DRIFT_MINUTES, FIRM_MINUTES] = [10, 30];

const hasTime = (onBlock: number, { now, freezeMinutes, leadMinutes }: LiveRequest) =>
  onBlock - now > freezeMinutes + leadMinutes;

function isLastCall(stay: Stay, { now, freezeMinutes, leadMinutes, isSilent }: LiveRequest) {
  const spare = stay.onBlock - now - freezeMinutes;
  return spare > 0 && spare <= leadMinutes && !isSilent(stay, 'arrival');
}

/** Whether news may yet undo the clash of two periods, with time to act if it does not. */
export function mayWait(both: readonly PlannedPeriod[], request: LiveRequest): boolean {
  const [first, second] = both.toSorted((a, b) => a.from - b.from);
  const { isSilent, announces } = request;
  if (!second.arrives || !first.departs) return false;
  const overlap = Math.min(first.until, second.until) - second.from;
  const isUnannounced =
    both.some(({ stay }) => isSilent(stay, 'arrival')) ||
    (hasTime(second.from, request) && isSilent(first.stay, 'departure'));
  if (isUnannounced) return overlap < LONG_CLASH_MINUTES;
  return announces && hasTime(second.from - FIRM_MINUTES, request) && overlap < DRIFT_MINUTES;
}

/** What a stay that is about to be frozen could gain from another stand. */
function wishOf(view: PlanView, period: PlannedPeriod): string | undefined {
  const { stay, stand } = period;
  if (stand?.kind === 'remote' && freeStands(view, period).some(({ kind }) => kind === 'contact'))
    return 'a stand at a pier has come free';
  if (view.problem.weights.apronConflicts === 0) return undefined;
  const others = apronPairsIn(view).flatMap((pair) =>
    pair.some((each) => each.stay.id === stay.id)
      ? pair.filter((each) => each.stay.id !== stay.id)
      : [],
  );
  const names = [...new Set(others.map((other) => stayName(other.stay)))].join(' and ');
  return names ? `by stand ${stand?.name ?? ''} it would meet ${names} at a push-back` : undefined;
}

/** Which stays call for a decision now. Each is put off for as long as news may spare it, and no longer. */
export function triage(view: PlanView<Scenario>, request: LiveRequest): Calls {
  const { now, left, held, published } = request;
  const calls = new Map<string, Call>();
  const call = (stay: Stay, what: string, more: Omit<Call, 'key'> = {}) => {
    const key = [what, view.itineraryOf(stay.id).stand, isLastCall(stay, request)].join();
    if (!calls.has(stay.id)) calls.set(stay.id, { key, ...more });
  };
  for (const violation of rulesBrokenAt(view, now)) {
    const stays = violation.stays.flatMap((id) => view.periodsOf(id).at(0)?.stay ?? []);
    const periods = violation.stays.flatMap((id, index) =>
      view.periodsOf(id).filter(({ from }) => from === violation.periods?.[index].from),
    );
    const isClash = CLASHES.includes(violation.rule);
    if (isClash && mayWait(periods, request)) continue;
    const isEarly =
      isClash &&
      periods.every(
        ({ from, arrives }) =>
          arrives && (from <= now + request.freezeMinutes || hasTime(from, request)),
      );
    for (const stay of stays) call(stay, violation.message, { isEarly });
  }
  for (const period of view.periods) {
    const { stay, stand, from } = period;
    if (!published.has(stay.id) && period.until > now) call(stay, 'new');
    if (from <= now) continue;
    const isLast = period.arrives && isLastCall(stay, request);
    if (!stand) {
      const free = freeStands(view, period).map(({ name }) => name);
      if (isLast || free.length > 0)
        call(stay, free.join(), { wish: 'it had no stand, and there is room now' });
    } else if (isLast && !left.has(stay.id) && !held?.has(stay.id) && period.pin === undefined) {
      const wish = wishOf(view, period);
      if (wish) call(stay, wish, { wish });
    }
  }
  return calls;
}
