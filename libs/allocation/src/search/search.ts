import { Random, sum } from '@standplan/domain';
import { costOn, type Assignment, type Model } from '../model/model';
import { cheapest, peakLevel } from '../model/objective';
import { isOver, shareOfTime, type TaskControl, type TaskResult } from '../tasks/task';
import { Annealer } from './annealer';
import { construct } from './construct';
import { adoptBetterParts } from './recombine';
import { SearchState } from './search-state';

export interface SearchTask {
  readonly model: Model;
  readonly seed: number;
  /** The search paces itself to end after this many moves or at the deadline, whichever is first. */
  readonly moves: number;
  readonly deadline: number;
  readonly start?: Assignment;
}

const MOVES_PER_STEP = 2000;
/** Temperatures, as shares of the model's coarse scale. */
const HOT = Number(process.env.HI ?? 0.3);
const WARM = Number(process.env.WA ?? 0.2);
const COLD = Number(process.env.LO ?? 0.02);
/** The share of the work for the first coolings, which give a fair plan early and size up the peaks. */
const QUICK_SHARE = 0.02;
const COOLINGS = Number(process.env.CO ?? 2);

/** The moves that one unit of effort buys. Small problems need fewer for each choice they have. */
export function movesForEffort(model: Model, effort: number): number {
  const choices = sum(model.choices.map((stands) => stands.length));
  return Math.ceil(effort * choices * Math.min(1000, 20 * model.stayCount));
}

class Search {
  best: Assignment;
  finished = true;
  private readonly model: Model;
  private readonly state: SearchState;
  private readonly annealer: Annealer;
  private movesLeft: number;

  constructor(
    private readonly task: SearchTask,
    private readonly control: TaskControl,
  ) {
    this.model = task.model;
    this.state = new SearchState(task.model);
    this.annealer = new Annealer(this.state, new Random(task.seed));
    this.movesLeft = task.moves;
    this.best = construct(this.state, task.start);
    control.report({ assignment: this.best });
  }

  run(): void {
    const heat = this.task.start ? WARM : HOT;
    if (!this.task.start) this.cool(QUICK_SHARE, heat);
    this.chooseCaps(heat);
    for (let left = COOLINGS; left > 0; left--) this.cool(1 / left, heat);
  }

  /** Lowers each peak's cap for as long as that gives a better plan. */
  private chooseCaps(heat: number): void {
    const { peaks } = this.model;
    const levels = () => peaks.map((peak) => peakLevel(peak, this.best));
    peaks.forEach((peak, index) => {
      for (let cap = levels()[index] - 1; cap >= 1; cap--) {
        this.setCaps(levels().with(index, cap));
        this.cool(3 * QUICK_SHARE, heat);
        if (peakLevel(peak, this.best) > cap + 1) break;
      }
    });
    this.setCaps(levels());
  }

  private setCaps(caps: number[]): void {
    this.state.interactions.capPeaks(caps);
  }

  /**
   * Temperatures at shares of one cooling. Most of it goes to the range in which good plans form.
   * It starts hotter when stays are left without a stand, or on a far dearer one than they could have.
   */
  private schedule(heat: number): [number, number][] {
    const { model } = this;
    const { coarse, fine } = model.scale;
    const regret = this.best.reduce((most, stand, stay) => {
      const choices = model.choices[stay];
      return choices.length > 0 ? Math.max(most, costOn(model, stay, stand) - costOn(model, stay, choices[0])) : most;
    }, 0);
    const crowded = 0.1 * regret > heat * coarse;
    return [
      [0, crowded ? 0.1 * regret : heat * coarse],
      [crowded ? 0.5 : 0.01, heat * coarse],
      [0.93, COLD * coarse],
      [1, 0.1 * COLD * fine],
    ];
  }

  /** One cooling from the best plan, on this share of the work and time that are left. */
  private cool(share: number, heat: number): void {
    const { state, control, task } = this;
    const schedule = this.schedule(heat);
    const moves = this.movesLeft * share;
    const [began, end] = [Date.now(), shareOfTime(task.deadline, share)];
    state.timeline.load(this.best);
    let done = 0;
    while (done < moves) {
      if (isOver(end, control)) {
        this.finished = false;
        break;
      }
      const step = Math.min(MOVES_PER_STEP, Math.ceil(moves / 50));
      this.annealer.run(step, temperatureAt(schedule, Math.max(done / moves, (Date.now() - began) / (end - began))));
      done += step;
    }
    this.movesLeft -= done;
    const cooled = state.timeline.standOf.slice();
    this.best = recombined(state, this.best, cooled);
    control.report({ assignment: this.best });
  }
}

/** Falls geometrically between the schedule's points. */
function temperatureAt(schedule: readonly [number, number][], progress: number): number {
  const index = Math.max(1, schedule.findIndex(([share]) => share >= Math.min(progress, 1)));
  const [[from, hot], [to, cold]] = [schedule[index - 1], schedule[index]];
  return hot * (cold / hot) ** ((progress - from) / (to - from));
}

/** The best of two plans and their offspring. It is `first` unless another is cheaper. */
export function recombined(state: SearchState, first: Assignment, second: Assignment): Assignment {
  const child = (base: Assignment, donor: Assignment) => {
    state.timeline.load(base);
    adoptBetterParts(state, donor);
    return state.timeline.standOf.slice();
  };
  return cheapest(state.model, [first, second, child(first, second), child(second, first)]);
}

/** Simulated annealing, in several coolings whose results are recombined. */
export function search(task: SearchTask, control: TaskControl): TaskResult {
  const running = new Search(task, control);
  running.run();
  return { assignment: running.best, finished: running.finished };
}
