/**
 * For each pair of stands of two flows: how severe a meeting is, by the offset between the two block
 * times. Delays blur its shape, so only its total, centre and width are kept.
 */
export class Profiles {
  /** By cell: the sums of severity, and of that times the offset and times its square. */
  private readonly sums: Float64Array;

  constructor(readonly cells: number) {
    this.sums = new Float64Array(3 * cells);
  }

  add(cell: number, offset: number, severity: number): void {
    this.sums[3 * cell] += severity;
    this.sums[3 * cell + 1] += severity * offset;
    this.sums[3 * cell + 2] += severity * offset ** 2;
  }

  /** These, plus the others so many times. */
  plus(others: Profiles, times: number): Profiles {
    const mixed = new Profiles(this.cells);
    mixed.sums.set(this.sums.map((value, index) => value + times * others.sums[index]));
    return mixed;
  }

  /** The span of offsets, and the even severity over it, that has the cell's total, centre and width. */
  spanAt(cell: number): { from: number; until: number; severity: number } {
    const total = this.sums[3 * cell];
    if (total < 1e-9) return { from: 0, until: 0, severity: 0 };
    const centre = this.sums[3 * cell + 1] / total;
    const variance = Math.max(0, this.sums[3 * cell + 2] / total - centre ** 2);
    const width = Math.round(Math.sqrt(12 * variance + 1));
    const from = Math.round(centre - (width - 1) / 2);
    return { from, until: from + width - 1, severity: total / width };
  }

  severityAt(cell: number, offset: number): number {
    const { from, until, severity } = this.spanAt(cell);
    return from <= offset && offset <= until ? severity : 0;
  }
}
