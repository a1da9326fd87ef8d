/** A seeded stream of pseudo-random numbers (Marsaglia's xorshift128), cheap enough for hot loops. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number) {
    // Near seeds must give unrelated streams, so each word is hashed from the one before.
    let word = seed | 0;
    for (let i = 0; i < 4; i++) {
      word = Math.imul((word + 0x9e3779b9) ^ (word >>> 16), 0x85ebca6b);
      word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
      this.state[i] = (word ^ (word >>> 16)) | (i === 0 ? 1 : 0);
    }
  }

  /** The stream of a name (hashed by FNV-1a), which stays the same whatever other names there are. */
  static named(name: string, seed: number): Random {
    const text = `${seed} ${name}`;
    let hash = 0x811c9dc5;
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    return new Random(hash >>> 0);
  }

  /** Uniform in [0, 1). */
  next(): number {
    const { state } = this;
    const mixed = state[0] ^ (state[0] << 11);
    const last = state[3];
    state[0] = state[1];
    state[1] = state[2];
    state[2] = last;
    const word = last ^ (last >>> 19) ^ mixed ^ (mixed >>> 8);
    state[3] = word;
    return (word >>> 0) * 2.3283064365386963e-10;
  }

  /** Standard normal, by Box and Muller's transform. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.next())) * Math.cos(2 * Math.PI * this.next());
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return (this.next() * count) | 0;
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }
}
