import type { Stand } from '../problem/stand';
import type { Stay } from '../problem/stay';
import { getOrCreate } from '../support/collections';
import { matchesType } from './aircraft';

/** Gives a stand's lists of types the spellings that these stays have for them. */
export function respellingFor(stays: readonly Stay[]): (stand: Stand) => Stand {
  const used = [...new Set(stays.map(({ aircraftType }) => aircraftType))].filter(Boolean);
  const spellings = new Map<string, string[]>();
  const respelt = (types: readonly string[]) =>
    types.flatMap((type) =>
      getOrCreate(spellings, type, () => used.filter((other) => matchesType(type, other))),
    );
  return (stand) => {
    const { allowTypes, denyTypes } = stand;
    // A spelling that the planner allows by name is not denied through another.
    const denied = respelt(denyTypes).filter((type) => !allowTypes.includes(type));
    return {
      ...stand,
      allowTypes: [...new Set([...allowTypes, ...respelt(allowTypes)])],
      denyTypes: [...new Set([...denyTypes, ...denied])],
    };
  };
}
