// Optimisers, and the released interfaces, have one stand for each id. So they see a stay that may
// be towed as several parts with ids of their own. This folder is that encoding.

/**
 * Stay id to stand name; null for a stay that is unassigned. A towed stay arrives on that stand, and
 * has more entries: `ID#parking` and `ID#departure`.
 */
export type Plan = ReadonlyMap<string, string | null>;

export const samePlan = (a: Plan, b: Plan) =>
  a.size === b.size && [...a].every(([stay, stand]) => b.get(stay) === stand);
