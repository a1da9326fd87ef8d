import { forPassengers } from './term';

/** A small aircraft on a large stand takes room that a large one may need on the day. */
export const size = forPassengers(({ stands }) => {
  const largest = new Map<string, number>();
  for (const { terminal, maxSize } of stands) {
    largest.set(terminal, Math.max(largest.get(terminal) ?? 0, maxSize));
  }
  return (stay, stand) =>
    Math.max(0, stand.maxSize - stay.size) / (largest.get(stand.terminal) ?? stand.maxSize);
});
