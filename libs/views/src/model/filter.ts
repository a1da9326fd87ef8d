import { plainNumber, stayName } from '@standplan/domain';
import type { Bar } from './bar';
import type { FindingKind } from './finding';

const has =
  (wanted: FindingKind) =>
  ({ findings }: Bar) =>
    findings.some(({ kind }) => kind === wanted);

export const TRAITS = {
  'No stand': has('unassigned'),
  'Broken rules': has('broken'),
  'Likely clashes': has('risk'),
  'Tight gaps': has('tightGap'),
  'Push-back conflicts': has('pushBack'),
  'Taxi conflicts': has('taxi'),
  Changed: has('change'),
  Towed: has('tow'),
  Late: (bar: Bar) => bar.late !== undefined,
  Pinned: (bar: Bar) => bar.pinned,
  Remote: (bar: Bar) => bar.stand?.kind === 'remote',
};
export type Trait = keyof typeof TRAITS;

/** An empty text asks for nothing. */
export interface Filter {
  readonly search: string;
  readonly terminal: string;
  readonly airline: string;
  readonly trait: Trait | '';
  /** Leaves out the stands on which nothing matches. */
  readonly compact: boolean;
}

export const NO_FILTER: Filter = {
  search: '',
  terminal: '',
  airline: '',
  trait: '',
  compact: false,
};

function mentions({ stay, stand }: Bar, word: string): boolean {
  const exact = [stand?.name, stay.aircraftType, stay.origin, stay.destination];
  const names = [
    stay.id,
    stay.arrival?.number,
    stay.departure?.number,
    stay.registration,
    stay.airline,
  ];
  return (
    [stayName(stay), ...names].some((text) => text?.toLowerCase().includes(word)) ||
    // G-ABCD is also written GABCD, and BA0012 BA12.
    (/\w/.test(word) &&
      names.some((text) => text && plainNumber(text).includes(plainNumber(word)))) ||
    [...exact, ...(stay.tags ?? [])].some((text) => text?.toLowerCase() === word)
  );
}

export function inTerminal({ stand, stay }: Bar, terminal: string): boolean {
  const own = stand ? stand.terminal : stay.terminal;
  return !terminal || !own || own === terminal;
}

/** The bars that the filter picks out, or nothing if it picks out none from the others. */
export function matchesOf(bars: readonly Bar[], filter: Filter): Bar[] | undefined {
  const { terminal, airline, trait } = filter;
  const words = filter.search.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0 && !airline && !trait) return undefined;
  return bars.filter(
    (bar) =>
      inTerminal(bar, terminal) &&
      (!airline || bar.stay.airline === airline) &&
      (!trait || TRAITS[trait](bar)) &&
      words.every((word) => mentions(bar, word)),
  );
}
