import type { Stand } from '@standplan/domain';
import type { ReactNode } from 'react';
import type { Bar } from './model/bar';

/** What turns the viewer into a workbench. */
export interface Editor {
  readonly move: (bar: Bar, stand: string) => void;
  /** `pickUp` starts a move by keyboard. */
  readonly stayActions: (bar: Bar, pickUp: () => void) => ReactNode;
  readonly standActions: (stand: Stand) => ReactNode;
  /** Shown while nothing is selected. */
  readonly overview: ReactNode;
  /** Beside the search of the table of flights. */
  readonly flightActions: ReactNode;
  /** Further tabs, by name. */
  readonly views: Readonly<Record<string, ReactNode>>;
}
