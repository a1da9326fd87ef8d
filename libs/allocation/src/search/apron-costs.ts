import type { Assignment, Model } from '../model/model';

/** The costs of apron pairs, packed for look-up by stay. */
export class ApronCosts {
  private readonly width: number;
  private readonly cost: number;
  private readonly starts: Int32Array;
  private readonly partners: Int32Array;
  /** At `stand * width + other`: 1 if the two share a group. */
  private readonly shared: Uint8Array;

  constructor({ apron, stayCount, standCount }: Model) {
    this.width = standCount + 1;
    this.cost = apron.cost;
    const partners = Array.from({ length: stayCount }, (): number[] => []);
    for (const [a, b] of apron.pairs) {
      partners[a].push(b);
      partners[b].push(a);
    }
    this.partners = Int32Array.from(partners.flat());
    this.starts = new Int32Array(stayCount + 1);
    partners.forEach(({ length }, stay) => (this.starts[stay + 1] = this.starts[stay] + length));
    this.shared = new Uint8Array(this.width ** 2);
    apron.neighbours.forEach((neighbours, stand) =>
      this.shared.set(neighbours, stand * this.width),
    );
  }

  costOf(stay: number, stand: number, standOf: Assignment): number {
    const { partners, shared } = this;
    const row = stand * this.width;
    let count = 0;
    for (let i = this.starts[stay], end = this.starts[stay + 1]; i < end; i++)
      count += shared[row + standOf[partners[i]]];
    return count * this.cost;
  }
}
