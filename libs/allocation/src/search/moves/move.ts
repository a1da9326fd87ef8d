/** One kind of change to a plan. */
export interface Move {
  /**
   * Tries to bring the stay to the stand, and keeps the change if it adds less than `allowance`.
   * Returns what was added, or Infinity if the plan is as it was.
   */
  attempt(stay: number, stand: number, allowance: number): number;
}
