import { costOn, mustBePlaced, type Model } from '../model/model';

interface SharedCeiling {
  readonly parts: readonly number[];
  /** What each part pays for being unassigned, besides the stay's one cost. */
  readonly floors: readonly number[];
  readonly cost: number;
}

/**
 * No price need exceed the cost of leaving its stay unassigned. The parts of a stay pay that cost
 * once between them, so they share it as a ceiling, in whatever way gives the best bound.
 */
export class PriceCeilings {
  /** Infinity for a stay that must be placed, and for a part. */
  readonly own: Float64Array;
  private readonly shared: readonly SharedCeiling[];
  private readonly sharedOf = new Map<number, SharedCeiling>();

  constructor(private readonly model: Model) {
    const own = (this.own = Float64Array.from(model.choices, (_, stay) =>
      costOn(model, stay, model.standCount),
    ));
    this.shared = model.families.map((family) => {
      const parts = family.parts.filter((part) => !mustBePlaced(model, part));
      const ceiling = {
        parts,
        floors: parts.map((part) => own[part] - family.share),
        cost: family.cost,
      };
      for (const part of parts) {
        own[part] = Infinity;
        this.sharedOf.set(part, ceiling);
      }
      return ceiling;
    });
  }

  private room({ parts, floors, cost }: SharedCeiling, prices: Float64Array): number {
    return parts.reduce(
      (left, part, index) => left - Math.max(0, prices[part] - floors[index]),
      cost,
    );
  }

  /** Lowers the prices of each stay's parts evenly until they are within their ceiling. */
  share(prices: Float64Array): void {
    for (const ceiling of this.shared) {
      const { parts, floors } = ceiling;
      for (let pass = 0; pass < parts.length; pass++) {
        const room = this.room(ceiling, prices);
        if (room >= 0) break;
        const cut = -room / parts.filter((part, index) => prices[part] > floors[index]).length;
        parts.forEach((part, index) => {
          if (prices[part] > floors[index])
            prices[part] = Math.max(floors[index], prices[part] - cut);
        });
      }
    }
  }

  /** At its ceiling a stay may as well be unassigned, which makes up for what no stand took. */
  excuse(shortfall: Float64Array, prices: Float64Array): void {
    for (let stay = 0; stay < prices.length; stay++)
      if (shortfall[stay] > 0 && prices[stay] >= this.own[stay]) shortfall[stay] = 0;
    for (const ceiling of this.shared) {
      const { parts } = ceiling;
      const mean = parts.reduce((total, part) => total + shortfall[part], 0) / parts.length;
      if (mean > 0 && this.room(ceiling, prices) < 1e-9)
        for (const part of parts) shortfall[part] -= mean;
    }
  }

  /** The least by which leaving the stay unassigned raises the bound. */
  extraIfUnassigned(stay: number, prices: Float64Array): number {
    const ceiling = this.sharedOf.get(stay);
    if (!ceiling) return costOn(this.model, stay, this.model.standCount) - prices[stay];
    return (
      this.room(ceiling, prices) +
      Math.max(0, ceiling.floors[ceiling.parts.indexOf(stay)] - prices[stay])
    );
  }
}
