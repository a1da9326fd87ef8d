/** How much the bound has risen, for each unit of change, when a column was branched on either way. */
export class PseudoCosts {
  /** Two entries for each column, one for each side, and two more for all columns together. */
  private readonly gains: Float64Array;
  private readonly tries: Int32Array;

  constructor(private readonly columnCount: number) {
    this.gains = new Float64Array(2 * columnCount + 2);
    this.tries = new Int32Array(2 * columnCount + 2);
  }

  /** `side` is the value that the column was given, and `value` the one that it had. */
  learn(column: number, side: number, value: number, gain: number): void {
    for (const entry of [2 * column + side, 2 * this.columnCount + side]) {
      this.gains[entry] += Math.max(0, gain) / Math.abs(side - value);
      this.tries[entry]++;
    }
  }

  /** The rise to expect, when the column now has this value. */
  expectedGain(column: number, side: number, value: number): number {
    const entry =
      this.tries[2 * column + side] > 0 ? 2 * column + side : 2 * this.columnCount + side;
    const perUnit = this.tries[entry] > 0 ? this.gains[entry] / this.tries[entry] : 1;
    return Math.max(perUnit, 1e-4) * Math.abs(side - value);
  }
}
