import { stay } from '@standplan/fixtures';

/** Times that give the shifts and windows which Neuman (2014) lists for figure 6.1. */
export const FIVE_FLIGHTS = [
  stay('F1', '08:00', '09:00'),
  stay('F2', '08:20', '11:20'),
  stay('F3', '09:40', '11:30'),
  stay('F4', '09:10', '10:10'),
  stay('F5', '11:05', '12:00'),
];
