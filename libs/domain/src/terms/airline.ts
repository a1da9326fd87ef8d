import { getOrCreate } from '../support/collections';
import { forPassengers } from './term';

/** Airlines keep staff and equipment at the stands that they use most. */
export const airline = forPassengers(({ stands, history }) => {
  const terminals = new Map(stands.map((stand) => [stand.name, stand.terminal]));
  const counts = new Map<string, Map<string, number>>();
  const largest = new Map<string, number>();
  for (const use of history) {
    const terminal = terminals.get(use.stand);
    if (terminal === undefined) continue;
    getOrCreate(counts, use.airline, () => new Map<string, number>()).set(use.stand, use.count);
    largest.set(terminal, Math.max(largest.get(terminal) ?? 0, use.count));
  }
  return (stay, stand) => {
    const most = largest.get(stand.terminal);
    return most ? 1 - (counts.get(stay.airline)?.get(stand.name) ?? 0) / most : 0;
  };
});
