import { ServiceError } from '../support/errors';
import type { ApronPlan } from '../plans/itinerary';
import type { Plan } from '../parts/plan';
import type {
  Baseline,
  Figures,
  PlanningEvent,
  ReportedSolution,
  Round,
  Solution,
  StopReason,
} from '../ports/planner';
import { partsView } from '../parts/parts-view';
import type { StandProblem } from '../problem/stand-problem';

/** Why a run ended before its planner could give a reason. */
export type CutShort = 'interrupted' | 'service-failed';

export interface PlanningOutcome {
  readonly solution: Solution;
  readonly baseline?: Baseline;
  /** The plan that `baseline` has the figures of. */
  readonly planWithoutFeedback?: Plan;
  readonly itinerariesWithoutFeedback?: ApronPlan;
  /** Of the recorded plan, routed as the solution is. Absent if taxiing was not planned, or the run ended before that. */
  readonly recorded?: Figures;
  readonly seededCombinations: number;
  readonly rounds: readonly Round[];
  readonly stopReason: StopReason | CutShort;
}

const withItineraries = (problem: StandProblem, solution: ReportedSolution): Solution => ({
  ...solution,
  itineraries: solution.itineraries ?? partsView(problem, solution.plan).plan,
});

/** What a planner's events have told so far. */
export class PlanningRecord {
  best?: Solution;
  baseline?: Baseline;
  private withoutFeedback?: Solution;
  private recorded?: Figures;
  seededCombinations = 0;
  readonly rounds: Round[] = [];
  stopReason?: StopReason;

  constructor(private readonly problem: StandProblem) {}

  add(event: PlanningEvent): void {
    if (event.type === 'best') this.best = withItineraries(this.problem, event.solution);
    else if (event.type === 'baseline')
      [this.baseline, this.withoutFeedback] = [event.baseline, this.best];
    else if (event.type === 'seeded') this.seededCombinations = event.combinations;
    else if (event.type === 'round') this.rounds.push(event.round);
    else {
      const { recorded, expectedWithoutFeedback: expected } = event.comparison ?? {};
      [this.stopReason, this.recorded] = [event.stopReason, recorded];
      if (expected) this.baseline &&= { ...this.baseline, expected };
    }
  }

  /** Adds a run's events until it ends. Once there is a plan, an abort ends it without an error. */
  async follow(
    events: AsyncIterable<PlanningEvent>,
    { signal, onEvent }: { signal?: AbortSignal; onEvent?: (event: PlanningEvent) => void } = {},
  ): Promise<void> {
    try {
      for await (const event of events) {
        this.add(event);
        onEvent?.(event);
      }
    } catch (error) {
      if (!signal?.aborted || !this.best) throw error;
    }
  }

  outcome(cutShort: CutShort = 'service-failed'): PlanningOutcome {
    const {
      best,
      baseline,
      withoutFeedback,
      seededCombinations,
      rounds,
      stopReason = cutShort,
    } = this;
    if (!best) throw new ServiceError('The manager ended without a plan.');
    return {
      solution: best,
      baseline,
      planWithoutFeedback: withoutFeedback?.plan,
      itinerariesWithoutFeedback: withoutFeedback?.itineraries,
      recorded: this.recorded,
      seededCombinations,
      rounds,
      stopReason,
    };
  }
}
