import { inParts, partsView } from '@standplan/domain';
import { fourStands, planOf, stay } from '@standplan/testing';
import { expect, it } from 'vitest';
import { TowCombinations } from './tow-combinations';

it("holds a tow's conflict against one parking stand, and against all once it comes back on another", () => {
  const problem = inParts(
    fourStands([stay('A', '06:00', '18:00')], { rules: { towAfterMinutes: 240 } }),
  );
  const combinations = new TowCombinations(problem);
  const parkedOn = (name) => {
    const view = partsView(problem, planOf({ A: '1', 'A#parking': name, 'A#departure': '1' }));
    const found = { members: [{ stay: 'A#tow1', stands: ['1'] }], severity: 1, cause: 'meeting' };
    return combinations.aboutStays([found], new Map([['A#tow1', view.tows[0]]]))[0].members;
  };
  const arrival = { stay: 'A#arrival', stands: ['1'] };
  expect(parkedOn('3')).toEqual([arrival, { stay: 'A#parking', stands: ['3'] }]);
  expect(parkedOn('4')).toEqual([arrival, { stay: 'A#parking', stands: ['2', '3', '4'] }]);
});
