import { partsBefore, type Assignment, type Model, type TowLimit } from '../model/model';

/** Which tows a plan may have. Taking a part off its stand never breaks one of these rules. */
export class TowRules {
  private readonly partBefore: Int32Array;
  /** For each part, the limits that a tow to it counts in. */
  private readonly limitsOf: TowLimit[][];

  private constructor(private readonly model: Model) {
    this.partBefore = partsBefore(model);
    this.limitsOf = Array.from(model.nextPart, () => []);
    for (const limit of model.towLimits)
      for (const later of limit.laters) this.limitsOf[later].push(limit);
  }

  /** Undefined if the model has no such rules. */
  static of(model: Model): TowRules | undefined {
    const hasAny = model.towLimits.length > 0 || model.towBars.some(({ length }) => length > 0);
    return hasAny ? new TowRules(model) : undefined;
  }

  /** Whether the part may be on this stand, with all others where they are. */
  allow(stay: number, stand: number, standOf: Assignment): boolean {
    const actual = standOf[stay];
    standOf[stay] = stand;
    const allowed =
      this.allowTowTo(stay, standOf) && this.allowTowTo(this.model.nextPart[stay], standOf);
    standOf[stay] = actual;
    return allowed;
  }

  private isTowedTo(later: number, standOf: Assignment): boolean {
    const earlier = this.partBefore[later];
    if (earlier < 0) return false;
    const { standCount } = this.model;
    const from = standOf[earlier];
    return from !== standOf[later] && from !== standCount && standOf[later] !== standCount;
  }

  private allowTowTo(later: number, standOf: Assignment): boolean {
    if (later < 0 || !this.isTowedTo(later, standOf)) return true;
    for (const { from, to } of this.model.towBars[later])
      if (from[standOf[this.partBefore[later]]] && to[standOf[later]]) return false;
    for (const { laters, most } of this.limitsOf[later]) {
      let running = 0;
      for (const other of laters) if (this.isTowedTo(other, standOf)) running++;
      if (running > most) return false;
    }
    return true;
  }
}
