/**
 * Up to each size group: the engines of a typical aircraft, and the kilograms a second that each burns at
 * idle, by the ICAO Aircraft Engine Emissions Databank.
 */
const ENGINES = [
  { upToSize: 2, engine: 'CF34-8E5', count: 2, idle: 0.064 },
  { upToSize: 6, engine: 'CFM56-7B26', count: 2, idle: 0.113 },
  { upToSize: 11, engine: 'CF6-80C2B1F', count: 2, idle: 0.199 },
  { upToSize: Infinity, engine: 'GP7270', count: 4, idle: 0.234 },
];

/** ICAO's factor for jet fuel, by mass. */
export const CO2_PER_FUEL = 3.16;

/** With all engines running. */
export function fuelKgPerMinute(size: number): number {
  const { count, idle } = ENGINES.find(({ upToSize }) => size <= upToSize) ?? ENGINES[0];
  return 60 * count * idle;
}
