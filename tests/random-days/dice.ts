import { Random } from '@standplan/domain';

export class Dice extends Random {
  chance = (share) => this.next() < share;

  /** Mostly on the five minutes, so that times often meet exactly. */
  minutes(least, most) {
    const any = least + this.below(most - least + 1);
    return this.chance(0.8) ? Math.max(least, any - (any % 5)) : any;
  }

  shuffled = (items) =>
    items
      .map((item) => ({ item, key: this.next() }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
}
