import {
  InputError,
  occupationsOf,
  overlap,
  minutes,
  placementCost,
  PlanView,
  rulesPaid,
  scorePlan,
  sum,
  TERM_NAMES,
  weightOf,
  wholePeriod,
  whyUnassigned,
  type Occupation,
  type Period,
  type Plan,
  type Route,
  type Scenario,
  type Stand,
  type StandProblem,
  type Stay,
} from '@standplan/domain';
import { barrierTo, type StandOption, type TermCosts } from './stand-option';
import { TaxiTrial } from './taxi-trial';

/** About one unbroken time on one stand. */
export interface Explanation extends Period {
  readonly id: string;
  /** Those of its parts that are meant, if it is towed. */
  readonly parts?: readonly string[];
  readonly stand: string | null;
  /** One or two sentences. */
  readonly reason: string;
  /** What it adds to the plan's cost where it is. */
  readonly cost: number;
  readonly terms: TermCosts;
  readonly rules: readonly string[];
  /** Every other stand: the free ones cheapest first, then the taken ones, then those that are ruled out. */
  readonly options: readonly StandOption[];
}

const NEGLIGIBLE = 1e-9;
const STATES = ['free', 'taken', 'excluded'];
const rankOf = (option: StandOption) =>
  option.state === 'free' ? option.change : option.state === 'taken' ? option.changeIfFree : 0;
const total = (terms: TermCosts) => sum(Object.values(terms));
const figure = (cost: number) => Math.abs(cost).toFixed(2);

function reasonFor(options: readonly StandOption[]): string {
  const free = options.filter((option) => option.state === 'free');
  const taken = options.filter((option) => option.state === 'taken');
  const better = taken.find(({ changeIfFree }) => changeIfFree < -NEGLIGIBLE);
  const regret = better ? ` Stand ${better.stand} would suit it better, but ${better.text}.` : '';
  const best = free.at(0);
  if (!best)
    return taken.length === 0
      ? 'No other stand is open to it.'
      : `Every other stand that is open to it is taken or blocked.${regret}`;
  if (best.change < -NEGLIGIBLE)
    return `Stand ${best.stand} is free, and would cost ${figure(best.change)} less.`;
  const margin = best.change > NEGLIGIBLE ? `${figure(best.change)} more` : 'the same';
  return `It is the cheapest of ${free.length + 1} free stands; the next, ${best.stand}, would cost ${margin}.${regret}`;
}

/** Answers why the stays of one plan are where they are. Without routes, aircraft take shortest paths. */
export class Explainer {
  private readonly view: PlanView;
  private readonly occupations: readonly Occupation[];
  private readonly taxi?: TaxiTrial;
  private readonly costOn: (stay: Stay, stand: Stand) => number;

  constructor(scenario: Scenario, plan: Plan, routes?: readonly Route[]) {
    this.view = new PlanView(scenario, plan);
    this.occupations = occupationsOf(this.view);
    this.taxi = TaxiTrial.of(scenario, this.view, routes);
    this.costOn = placementCost(this.view.problem);
  }

  /** One for a stay that is not towed; one for each stand of one that is. The id may be that of a part. */
  explain(id: string): Explanation[] {
    const own = this.occupations.filter(
      (each) => each.id === id || each.parts.some((part) => part.id === id),
    );
    if (own.length === 0)
      throw InputError.of(
        `The schedule has no stay "${id}"`,
        'Give an id from the schedule or the plan',
      );
    return own.map((occupation) => this.explainOne(occupation));
  }

  private explainOne({ id, parts, stand, from, until }: Occupation): Explanation {
    const { view } = this;
    const ids = parts.map((part) => part.id);
    const near = this.surroundings(parts[0]);
    const termsOn = (problem: StandProblem, name: string | null) =>
      scorePlan(
        problem,
        new Map(
          problem.stays.map((stay) => [
            stay.id,
            ids.includes(stay.id) ? name : (view.plan.get(stay.id) ?? null),
          ]),
        ),
      ).terms;
    const present = {
      ...termsOn(near, stand?.name ?? null),
      taxiConflicts: this.taxi?.conflicts(ids) ?? 0,
    };
    const costs = (after: typeof present, before: typeof present): TermCosts =>
      Object.fromEntries(
        TERM_NAMES.map(
          (name) => [name, weightOf(near.weights, name) * (after[name] - before[name])] as const,
        ).filter(([, cost]) => Math.abs(cost) > NEGLIGIBLE),
      );
    const rulesOn = (on: Stand) => [
      ...new Set(parts.flatMap((part) => rulesPaid(near, part, on).map(({ name }) => name))),
    ];

    const options = near.stands
      .filter((other) => other !== stand)
      .map((other): StandOption => {
        const barrier = this.barrier(parts, other, stand);
        if (barrier) return barrier;
        const taxiConflicts = this.taxi?.conflicts(ids, other.name) ?? 0;
        const terms = costs({ ...termsOn(near, other.name), taxiConflicts }, present);
        return {
          stand: other.name,
          state: 'free',
          change: total(terms),
          terms,
          rules: rulesOn(other),
        };
      })
      .sort((a, b) => STATES.indexOf(a.state) - STATES.indexOf(b.state) || rankOf(a) - rankOf(b));

    const terms = costs(
      present,
      termsOn({ ...near, stays: near.stays.filter((stay) => !ids.includes(stay.id)) }, null),
    );
    const isTowed = parts.length < view.partsOf(id).length;
    return {
      id,
      parts: isTowed ? parts.flatMap(({ part }) => part?.kind ?? []) : undefined,
      from,
      until,
      stand: stand?.name ?? null,
      reason: !stand
        ? `It has no stand: ${whyUnassigned(view, isTowed ? parts[0] : { ...parts[0], id })}.`
        : (this.objection(parts, stand) ?? reasonFor(options)),
      cost: total(terms),
      terms,
      rules: stand ? rulesOn(stand) : [],
      options,
    };
  }

  /** What settles the matter before any cost does. */
  private objection(parts: readonly Stay[], stand: Stand): string | undefined {
    const [{ pinnedStand }] = parts;
    if (pinnedStand !== undefined && pinnedStand !== stand.name)
      return `It should not be here: it is pinned to stand ${pinnedStand}.`;
    const barrier = this.barrier(parts, stand, stand);
    if (barrier) return `It should not be here: stand ${stand.name} ${barrier.text}.`;
    return pinnedStand === undefined ? undefined : 'It is pinned to this stand.';
  }

  /** The stays that share a cost with this one. A peak is one for the whole plan, so with peaks that is all. */
  private surroundings(stay: Stay): StandProblem {
    const { problem } = this.view;
    const { weights, rules } = problem;
    if (weights.peakConflicts + weights.groupPeakConflicts > 0) return problem;
    const reach = Math.max(rules.preferredGapMinutes, rules.apronMarginMinutes) + 1;
    const { from, until } = wholePeriod(stay);
    const window = { from: minutes(from - reach), until: minutes(until + reach) };
    return {
      ...problem,
      stays: problem.stays.filter((other) => overlap(window, wholePeriod(other))),
    };
  }

  private barrier(parts: readonly Stay[], stand: Stand, present?: Stand) {
    const costOn = (on?: Stand) => (on ? sum(parts.map((part) => this.costOn(part, on))) : 0);
    return barrierTo(this.view, parts, stand, () => costOn(stand) - costOn(present));
  }
}
