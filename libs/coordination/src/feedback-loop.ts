import {
  standsOpenTo,
  type AllocationOptions,
  type Combination,
  type Plan,
  type Round,
  type Scenario,
  type StopReason,
} from '@standplan/domain';
import type { Clock } from './clock';
import type { Examined, Examiner } from './examiner';
import type { FeedbackList } from './feedback-list';
import { SHORTEST_STEP_SECONDS, type Workshop } from './workshop';

export interface LoopSetup {
  readonly examiner: Examiner;
  readonly feedback: FeedbackList;
  /** The time for allocating. Routing the last plan may take `grace` seconds more. */
  readonly clock: Clock;
  readonly grace: number;
  readonly overrides?: Partial<AllocationOptions>;
  /** Gets every plan that has been routed. */
  readonly onExamined: (examined: Examined) => void;
  readonly onRound: (round: RoundFigures) => void;
}

export type RoundFigures = Omit<Round, 'number' | 'window' | 'seconds'>;

/** A routed plan, and whether the method that made it ran to its end. */
export interface Step {
  readonly examined: Examined;
  readonly finished: boolean;
}

const FIRST_ROUND = { share: 0.25, effort: 1 };
const LATER_ROUND = { share: 0.12, effort: 0.3 };

export function figuresOf(
  { solution }: Examined,
  knownConflicts: number,
  newCombinations: number,
): RoundFigures {
  const { cost, standCost, terms, delayMinutes } = solution;
  return {
    cost,
    standCost,
    conflicts: terms.taxiConflicts,
    delayMinutes,
    knownConflicts,
    newCombinations,
  };
}

const RELUCTANCE = 0.3;

/**
 * Delays knock on, so any change of stand brings some that no combination foresees. Pricing each
 * change a little keeps the parts of the best plan that are known to run well.
 */
function reluctanceToLeave(plan: Plan, scenario: Scenario): Combination[] {
  return scenario.stays.map((stay) => {
    const others = standsOpenTo(stay, scenario)
      .map(({ name }) => name)
      .filter((name) => name !== plan.get(stay.id));
    return { members: [{ stay: stay.id, stands: others }], severity: RELUCTANCE };
  });
}

/** Allocate, route, add the new combinations, and again, until none is new (algorithm 3 of the thesis). */
export class FeedbackLoop {
  private rounds = 0;
  /** From plans that the gate service met on its way. They join the list if the loop goes on. */
  private learnt: Combination[] = [];
  private best?: Examined;

  constructor(
    private readonly workshop: Workshop,
    private readonly setup: LoopSetup,
  ) {}

  /** `first` counts as the first round, if there is one. Otherwise that round begins from `start`. */
  async run(start: Plan, first?: Step): Promise<StopReason> {
    this.best = first?.examined;
    for (let step = first, allowance = FIRST_ROUND; ; allowance = LATER_ROUND) {
      const verdict = step && this.judge(step);
      if (verdict) return verdict;
      if (this.outOfTime) return 'time-limit';
      for (const combination of this.learnt.splice(0)) this.setup.feedback.add(combination);
      const anchor =
        this.rounds > 0 && this.best?.judgedByDelay ? this.best.solution.plan : undefined;
      step = await this.allocate(
        allowance,
        anchor ?? step?.examined.solution.plan ?? start,
        anchor !== undefined,
      );
      if (!step) return 'time-limit';
    }
  }

  private get outOfTime(): boolean {
    return this.setup.clock.left < SHORTEST_STEP_SECONDS / 2;
  }

  private judge({ examined, finished }: Step): StopReason | undefined {
    const { feedback, onRound } = this.setup;
    const { plan } = examined.solution;
    const fresh = examined.combinations.filter((combination) => !feedback.knows(combination, plan));
    // A round that found nothing new before its share of the time ran out goes on while there is more.
    if (fresh.length === 0 && !finished && !this.outOfTime) return undefined;
    onRound(figuresOf(examined, feedback.conflictsIn(plan), fresh.length));
    this.learnt.unshift(...fresh);
    if (fresh.length === 0) return 'converged';
    return ++this.rounds >= this.workshop.options.maxRounds ? 'round-limit' : undefined;
  }

  private async allocate(
    allowance: typeof FIRST_ROUND,
    start: Plan,
    anchored: boolean,
  ): Promise<Step | undefined> {
    const { workshop } = this;
    const { examiner, feedback, clock, overrides } = this.setup;
    const combinations = [
      ...feedback.among(examiner.scenario),
      ...(anchored ? reluctanceToLeave(start, examiner.scenario) : []),
    ];
    const { plan, finished } = await workshop.allocate(
      examiner.scenario,
      { clock, ...allowance },
      { ...overrides, start, combinations },
      (candidate) => {
        const learn = async () => {
          this.learnt = this.learnt.concat(
            (await this.examine(candidate.plan))?.combinations ?? [],
          );
        };
        // Skipping plans depends on timing, so a run that must be reproducible skips none.
        if (workshop.options.timeLimit === undefined) workshop.lane.add(learn);
        else workshop.lane.offer(learn);
      },
    );
    const examined = await this.examine(plan);
    return examined && { examined, finished };
  }

  private async examine(plan: Plan): Promise<Examined | undefined> {
    const { examiner, clock, grace, onExamined } = this.setup;
    const examined = await examiner.examine(plan, true, clock.left + grace);
    if (examined && examined.merit < (this.best?.merit ?? Infinity)) this.best = examined;
    if (examined) onExamined(examined);
    return examined;
  }
}
