import {
  getOrCreate,
  Obstructions,
  setsOff,
  type Period,
  type SizeLimit,
  type Stand,
} from '@standplan/domain';
import type { Board } from './board';

/** A time in which a stand is out of use, or of less use, for another reason than its own stays. */
export interface Shadow extends Period {
  readonly kind: 'blocked' | 'limited' | 'closed';
  readonly text: string;
}

/** What a limit in force leaves of a stand, to follow "limited to". Empty if it takes nothing away. */
function describeLimit(limit: SizeLimit, stand: Stand): string[] {
  const { maxSize, maxWingspan, onlyTypes = [], denyTypes = [] } = limit;
  return [
    maxSize < stand.maxSize && `size ${maxSize}`,
    maxWingspan !== undefined && `a wingspan of ${maxWingspan} m`,
    onlyTypes.length > 0 && `type ${onlyTypes.join(' or ')}`,
    denyTypes.length > 0 && `types other than ${denyTypes.join(' and ')}`,
  ].filter((text) => text !== false);
}

function castOn(board: Board, stand: Stand): Shadow[] {
  const around = Obstructions.of(board.scenario.stands).around(stand.name);
  const neighbours = [...around].flatMap((name) => (name === stand.name ? [] : board.barsOn(name)));
  const cast = neighbours.flatMap(
    ({ name, period: { from, until }, stay, stand: other }): Shadow[] => {
      if (!other) return [];
      const by = `by ${name} on stand ${other.name}`;
      if (other.blocks.includes(stand.name) || stand.blocks.includes(other.name))
        return [{ from, until, kind: 'blocked', text: `Blocked ${by}` }];
      const limits = (other.sizeLimits ?? [])
        .filter((limit) => limit.stand === stand.name && setsOff(limit, stay))
        .flatMap((limit) => describeLimit(limit, stand));
      return limits.length > 0
        ? [{ from, until, kind: 'limited', text: `Limited to ${limits.join(' and ')} ${by}` }]
        : [];
    },
  );
  const closed = (stand.closures ?? []).map(({ from, until, reason, arrivalsOnly }): Shadow => ({
    from,
    until,
    kind: arrivalsOnly ? 'limited' : 'closed',
    text: `Closed${arrivalsOnly ? ' to arrivals' : ''}${reason && `: ${reason}`}`,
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
