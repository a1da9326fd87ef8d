import {
  samePlan,
  seconds,
  type Plan,
  type PlanningEvent,
  type ReportedSolution,
} from '@standplan/domain';

/** Makes the events of a run that goes from one manager to another read as those of one run. */
export class ResumedRun {
  private readonly began = Date.now();
  private best?: ReportedSolution;
  private hasBaseline = false;
  private rounds = 0;
  /** What the present manager took over. It is `behind` until it has that plan, or one as cheap. */
  private takenOver = { rounds: 0, seconds: 0, behind: false };

  /** Gives the plan for the next manager to go on from, if there is one. */
  resume(): Plan | undefined {
    const { best, rounds } = this;
    if (best) this.takenOver = { rounds, seconds: (Date.now() - this.began) / 1000, behind: true };
    return best?.plan;
  }

  /** Undefined for one that the run is past. */
  take(event: PlanningEvent): PlanningEvent | undefined {
    const { best, takenOver } = this;
    switch (event.type) {
      case 'best': {
        const { plan, cost } = event.solution;
        // A manager of an earlier release starts afresh.
        if (takenOver.behind && best && cost > best.cost && !samePlan(plan, best.plan))
          return undefined;
        const isStillRough = best?.rough && takenOver.behind && samePlan(plan, best.plan);
        takenOver.behind = false;
        this.best = isStillRough ? { ...event.solution, rough: true } : event.solution;
        return { ...event, solution: this.best };
      }
      case 'baseline':
        if (this.hasBaseline || takenOver.behind) return undefined;
        this.hasBaseline = true;
        return event;
      case 'round': {
        this.rounds = event.round.number + takenOver.rounds;
        const since = seconds(event.round.seconds + takenOver.seconds);
        return { ...event, round: { ...event.round, number: this.rounds, seconds: since } };
      }
      default:
        return event;
    }
  }
}
