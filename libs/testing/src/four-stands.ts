import type { Scenario, Stay } from '@standplan/domain';
import { layoutOf, scenarioOf, stand, type ScenarioParts } from './builders';

/**
 *     1   2     3   4       All traffic on the main taxiway runs from IN to OUT, so aircraft
 *      \ /       \ /        meet only in the two cul-de-sacs. Every edge is 500 m, which at
 *       W         E         10 km/h takes three minutes.
 *       |         |
 * IN -- A ------- B -- OUT  Stands 1 and 2 take size 4, and stands 3 and 4 size 5.
 */
export const fourStands = (stays: Stay[], parts: ScenarioParts = {}): Scenario =>
  scenarioOf({
    stands: [stand('1'), stand('2'), stand('3', { maxSize: 5 }), stand('4', { maxSize: 5 })],
    layout: layoutOf(
      ...['IN-A', 'A-B', 'B-OUT', 'A-W', 'W-1', 'W-2', 'B-E', 'E-3', 'E-4'].map(
        (edge) => `${edge} 500`,
      ),
    ),
    stays,
    ...parts,
  });
