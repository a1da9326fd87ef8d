import { groupBy } from '@standplan/domain';

/** Union-find over the numbers from 0 to `size` − 1. */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = Int32Array.from({ length: size }, (_, item) => item);
  }

  find(item: number): number {
    const { parents } = this;
    while (parents[item] !== item) item = parents[item] = parents[parents[item]];
    return item;
  }

  join(a: number, b: number): void {
    this.parents[this.find(a)] = this.find(b);
  }

  /** The items, split by set, in their order. */
  split(items: Iterable<number>): number[][] {
    return [...groupBy(items, (item) => this.find(item)).values()];
  }
}
