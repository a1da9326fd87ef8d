import { costOn, type Model } from '../model/model';
import { Interactions } from './interactions';
import { Timeline } from './timeline';

/** A plan being changed, with a journal so that a change that does not pay can be taken back. */
export class SearchState {
  readonly timeline: Timeline;
  readonly interactions: Interactions;
  /** The change in cost since `begin`. A lifted stay costs nothing until it is put down. */
  change = 0;
  /** The cost added on the stand that `cheapestFreeStand` last gave. */
  cheapestCost = 0;
  private readonly liftedStays: Int32Array;
  private readonly liftedFrom: Int32Array;
  private readonly isLifted: Uint8Array;
  private liftedCount = 0;

  constructor(readonly model: Model) {
    this.timeline = new Timeline(model);
    this.interactions = new Interactions(model);
    this.liftedStays = new Int32Array(model.stayCount);
    this.liftedFrom = new Int32Array(model.stayCount);
    this.isLifted = new Uint8Array(model.stayCount);
  }

  begin(): void {
    while (this.liftedCount > 0) this.isLifted[this.liftedStays[--this.liftedCount]] = 0;
    this.change = 0;
  }

  wasLifted(stay: number): boolean {
    return this.isLifted[stay] === 1;
  }

  /** Takes a stay off its stand. At most once for each stay after `begin`. */
  lift(stay: number): void {
    this.liftedStays[this.liftedCount] = stay;
    this.liftedFrom[this.liftedCount++] = this.timeline.standOf[stay];
    this.isLifted[stay] = 1;
    this.change -= this.costOf(stay);
    this.timeline.remove(stay);
  }

  /** Puts a lifted stay on a stand that is free, or leaves it unassigned. */
  put(stay: number, stand: number): void {
    this.timeline.place(stay, stand);
    this.change += this.costOf(stay);
  }

  rollBack(): void {
    const { timeline, liftedStays, liftedFrom, liftedCount } = this;
    for (let i = 0; i < liftedCount; i++) timeline.remove(liftedStays[i]);
    for (let i = 0; i < liftedCount; i++) timeline.place(liftedStays[i], liftedFrom[i]);
  }

  private costOf(stay: number): number {
    const { timeline } = this;
    const stand = timeline.standOf[stay];
    return (
      costOn(this.model, stay, stand) +
      timeline.gapCostOf(stay) +
      this.interactions.costOf(stay, stand, timeline.standOf)
    );
  }

  /** Where a lifted stay adds least, "unassigned" included; −1 if nowhere adds under `limit`. */
  cheapestFreeStand(stay: number, limit: number): number {
    const { model, timeline } = this;
    const choices = model.choices[stay];
    const unassigned = costOn(model, stay, model.standCount);
    let best = -1;
    for (let i = 0; i < choices.length; i++) {
      const stand = choices[i];
      let cost = costOn(model, stay, stand);
      if (cost >= limit || cost > unassigned) break;
      cost += timeline.insertionCost(stay, stand);
      if (cost >= limit) continue;
      cost += this.interactions.costOf(stay, stand, timeline.standOf);
      if (cost >= limit) continue;
      best = stand;
      limit = cost;
    }
    this.cheapestCost = Math.min(limit, unassigned);
    return unassigned < limit ? model.standCount : best;
  }
}
