import { taxiProblemOf } from '@standplan/domain';
import { fourStands, stand, stay } from '@standplan/testing';
import { expect, it } from 'vitest';
import { worthSeeding } from './worth-seeding';

it('seeds on contact stands where a stay has any, and not for a stay that has very many', () => {
  const many = Array.from({ length: 65 }, (_, index) => stand(`M${index}`, { terminal: 'U' }));
  const stands = [stand('1'), stand('2', { kind: 'remote', maxSize: 9 }), ...many];
  const stays = [{ id: 'SMALL' }, { id: 'LARGE', size: 9 }, { id: 'FREE', terminal: 'U' }].map(
    (parts) => stay('', 0, 60, { ...parts, taxisOut: false }),
  );
  const { movements } = worthSeeding(taxiProblemOf(fourStands(stays, { stands })), stands);
  expect(movements.map((movement) => [movement.stay, ...movement.stands])).toEqual([
    ['SMALL', '1'],
    ['LARGE', '2'],
  ]);
});
