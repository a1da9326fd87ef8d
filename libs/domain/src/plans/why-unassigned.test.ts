import { planOf, scenarioOf, stand, stay } from '@standplan/testing';
import { expect, it } from 'vitest';
import { partsView } from '../parts/parts-view';
import { whyUnassigned } from './why-unassigned';

it.each([
  [{ terminal: 'U' }, 'no stand can serve terminal U'],
  [{ needs: ['customs'] }, 'no stand open to it can provide customs'],
  [{ size: 9 }, 'no stand open to it can take size 9'],
  [{}, 'all 2 stands that fit are taken or blocked'],
])('explains a stay with %j', (parts, reason) => {
  const stays = [stay('A', '08:00', '09:00'), stay('B', '08:30', '10:00', parts)];
  const view = partsView(
    scenarioOf({ stands: [stand('1'), stand('2', { blocks: ['1'] })], stays }),
    planOf({ A: '1', B: null }),
  );
  expect(whyUnassigned(view, view.periodsOf('B')[0])).toBe(reason);
});
