import { getOrCreate, Obstructions, type Period, type Stand } from '@standplan/domain';
import type { Board } from './board';

/** A time in which a stand is out of use, or of less use, for another reason than its own stays. */
export interface Shadow extends Period {
  readonly kind: 'blocked' | 'limited' | 'closed';
  readonly text: string;
}

function castOn(board: Board, stand: Stand): Shadow[] {
  const around = Obstructions.of(board.scenario.stands).around(stand.name);
  const neighbours = [...around].flatMap((name) => (name === stand.name ? [] : board.barsOn(name)));
  const cast = neighbours.flatMap(({ name, period, stay, stand: other }): Shadow[] => {
    if (!other) return [];
    const by = `by ${name} on stand ${other.name}`;
    if (other.blocks.includes(stand.name) || stand.blocks.includes(other.name))
      return [{ ...period, kind: 'blocked', text: `Blocked ${by}` }];
    const limits = (other.sizeLimits ?? [])
      .filter((limit) => limit.stand === stand.name && stay.size >= limit.fromSize)
      .map(({ maxSize }) => maxSize);
    const limit = Math.min(...limits);
    return limit < stand.maxSize
      ? [{ ...period, kind: 'limited', text: `Limited to size ${limit} ${by}` }]
      : [];
  });
  const closed = (stand.closures ?? []).map(({ from, until, reason }): Shadow => ({
    from,
    until,
    kind: 'closed',
    text: reason ? `Closed: ${reason}` : 'Closed',
  }));
  return [...cast, ...closed];
}

const known = new WeakMap<Board, Map<Stand, Shadow[]>>();

export const shadowsOn = (board: Board, stand: Stand): readonly Shadow[] =>
  getOrCreate(
    getOrCreate(known, board, () => new Map<Stand, Shadow[]>()),
    stand,
    () => castOn(board, stand),
  );
