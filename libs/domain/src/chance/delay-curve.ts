/** Chances of less than this are not worth the work of keeping. */
const NEGLIGIBLE = 1e-5;

/** How likely each delay of one block time is, in whole minutes. */
export class DelayCurve {
  /** The least and the greatest delay that it can have. */
  readonly first: number;
  readonly last: number;
  /** From `first` to `last`. */
  private readonly cumulative: Float64Array;

  /** `cumulative` has the chance of at most each delay from `first` on, and rises to 1. */
  constructor(first: number, cumulative: Float64Array) {
    const begin = cumulative.findIndex((chance) => chance > NEGLIGIBLE);
    const end = cumulative.findLastIndex((chance) => chance < 1 - NEGLIGIBLE) + 1;
    this.cumulative = Float64Array.of(...cumulative.subarray(begin, end), 1);
    this.first = first + begin;
    this.last = this.first + this.cumulative.length - 1;
  }

  atMost(delay: number): number {
    return delay < this.first ? 0 : delay > this.last ? 1 : this.cumulative[delay - this.first];
  }

  /** The chance that another, independent delay exceeds this one by at most so many minutes. */
  exceededByAtMost(other: DelayCurve, minutes: number): number {
    const { cumulative, first } = this;
    const from = Math.max(first, other.first - minutes);
    const until = Math.min(this.last, other.last - minutes);
    const shift = first + minutes - other.first;
    let before = this.atMost(from - 1);
    let total = 1 - this.atMost(until);
    for (let index = from - first; index <= until - first; index++) {
      total += (cumulative[index] - before) * other.cumulative[index + shift];
      before = cumulative[index];
    }
    return total;
  }
}
