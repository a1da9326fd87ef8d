import {
  combinationOf,
  getOrCreate,
  groupBy,
  type Combination,
  type TaxiMovement,
} from '@standplan/domain';
import type { Alternatives, RouteCatalogue } from '../alternatives/route-catalogue';

/** What two movements cost when they are alone. `offset` is the second's block time less the first's. */
export type PairSeverity = (first: Alternatives, second: Alternatives, offset: number) => number;

/** Any of these stands with any of those, by their places among the two movements' stands. */
interface Block {
  readonly own: number[];
  readonly other: readonly number[];
  readonly severity: number;
}

/** What two movements cost on every pair of stands. Those with the same choices and offset share the work. */
export class PairTable {
  private readonly known: Map<number, Block[]>[][] = [];

  constructor(
    private readonly catalogue: RouteCatalogue,
    private readonly severityOf: PairSeverity,
  ) {}

  /** At most one of them holds in any plan. */
  combinations(first: TaxiMovement, second: TaxiMovement): Combination[] {
    const [ours, theirs] = [this.catalogue.choices(first), this.catalogue.choices(second)];
    const byOffset = ((this.known[ours.id] ??= [])[theirs.id] ??= new Map<number, Block[]>());
    const offset = second.blockTime - first.blockTime;
    return getOrCreate(byOffset, offset, () =>
      this.blocks(ours.byStand, theirs.byStand, offset),
    ).map(({ own, other, severity }) => {
      const parties = [
        { movement: first, stands: own.map((place) => first.stands[place]) },
        { movement: second, stands: other.map((place) => second.stands[place]) },
      ];
      return combinationOf(parties, severity);
    });
  }

  private blocks(
    ours: readonly Alternatives[],
    theirs: readonly Alternatives[],
    offset: number,
  ): Block[] {
    const blocks = new Map<string, Block>();
    const severities = new Float64Array(theirs.length);
    ours.forEach((first, own) => {
      const costly: number[] = [];
      for (let other = 0; other < theirs.length; other++) {
        severities[other] = this.severityOf(first, theirs[other], offset);
        if (severities[other] > 0) costly.push(other);
      }
      if (costly.length === 0) return;
      for (const [severity, other] of groupBy(costly, (place) => severities[place])) {
        getOrCreate(blocks, `${severity} ${other.join()}`, (): Block => ({
          own: [],
          other,
          severity,
        })).own.push(own);
      }
    });
    return [...blocks.values()];
  }
}
