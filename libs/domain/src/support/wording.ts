export const plural = (count: number, noun: string) =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** A change of cost, to two decimals. One that rounds to nothing has no minus. */
export const signed = (change: number) =>
  `${+change.toFixed(2) < 0 ? '-' : '+'}${Math.abs(change).toFixed(2)}`;
