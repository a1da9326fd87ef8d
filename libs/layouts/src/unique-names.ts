/** Hands out each name once. A repeat gets a number that no other name has. */
export class UniqueNames {
  private readonly reserved: Set<string>;
  private readonly uses = new Map<string, number>();

  /** `wanted` are the names that will be asked for, which a numbered repeat must not take. */
  constructor(
    wanted: Iterable<string>,
    private readonly numbered = (name: string, count: number) => `${name} (${count})`,
  ) {
    this.reserved = new Set(wanted);
  }

  take(name: string): string {
    if (this.uses.has(name)) return this.next(name);
    this.uses.set(name, 1);
    this.reserved.add(name);
    return name;
  }

  /** The next free name in a numbered series. */
  next(series: string): string {
    let count = (this.uses.get(series) ?? 0) + 1;
    while (this.reserved.has(this.numbered(series, count))) count++;
    const name = this.numbered(series, count);
    this.uses.set(series, count).set(name, 1);
    this.reserved.add(name);
    return name;
  }
}
