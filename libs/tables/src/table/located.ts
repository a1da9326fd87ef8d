import type { Row } from './row';

/** A value with the row that it came from, for faults that show only later. */
export interface Located<T> {
  readonly value: T;
  readonly row: Row<never>;
}
