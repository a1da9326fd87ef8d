// What writing and reading a plan's table must agree on.
import type { FlightKind, PeriodKind } from '@standplan/domain';

/** In a tow column, where blank means "as the arrival". */
export const NO_STAND = '(none)';

/** Between the start and the end of a tow. */
export const UNTIL = '/';

export const BLOCKS = { arrival: 'on_block', departure: 'off_block' } as const;

export const pinColumn = (kind: PeriodKind) => `pinned_${kind}_stand`;

export const plannedTime = <T>(stay: { onBlock: T; offBlock: T }, kind: FlightKind) =>
  kind === 'arrival' ? stay.onBlock : stay.offBlock;
