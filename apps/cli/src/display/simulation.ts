import { plural, type Expected, type Scenario } from '@standplan/domain';
import type { Estimate, FigureName, Simulation } from '@standplan/simulation';
import { table } from './text';

const RISKS_SHOWN = 10;

const ROWS: readonly [name: FigureName, label: string, needsLayout?: boolean][] = [
  ['clashes', 'Stand clashes'],
  ['minutesLost', 'Minutes lost'],
  ['waitingMinutes', '  Minutes of waiting for a stand'],
  ['holdingMinutes', '  Holding at push-back'],
  ['taxiDelayMinutes', '  Waits and detours on taxiways', true],
  ['taxiMinutes', 'Minutes of taxiing in all', true],
  ['fuelKg', 'Fuel, kg', true],
  ['fuelLostKg', 'Fuel for the minutes lost, kg'],
  ['co2Kg', 'CO2, kg'],
];

const figure = (value: number) =>
  value.toLocaleString('en', {
    minimumFractionDigits: value < 1000 ? 1 : 0,
    maximumFractionDigits: value < 1000 ? 1 : 0,
  });

const cells = ({ mean, low, high, percentile95 }: Estimate) => [
  figure(mean),
  `${figure(low)} to ${figure(high)}`,
  Math.round(percentile95).toLocaleString('en'),
];

/** `flown` is given for the one day that really happened. */
export function describeSimulation(
  simulation: Simulation,
  { rules }: Scenario,
  flown?: Expected,
): string[] {
  const { stays, leftOut, taxiing } = simulation;
  const width = flown ? 2 : 4;
  const rows = ROWS.filter(([, , needsLayout]) => taxiing || !needsLayout).map(([name, label]) =>
    [label, ...cells(simulation[name])].slice(0, width),
  );
  const risks = stays
    .slice(0, RISKS_SHOWN)
    .map(({ name, chance, waitingMinutes }) => [
      name,
      `${(100 * chance).toFixed(0)}%`,
      `${waitingMinutes.toFixed(1)} min`,
    ]);
  const notes = [
    flown &&
      `At the actual times themselves, with nobody waiting: ${plural(Math.round(flown.standClashes), 'pair')} of stays on one stand, for ${Math.round(flown.clashMinutes)} min, and ${plural(Math.round(flown.apronConflicts), 'push-back conflict')}.`,
    !rules.pushBackMinutes &&
      'A push-back takes no time here. Set pushBackMinutes, or use --preset realistic.',
    !taxiing && 'Taxiing is left out, as no layout was read.',
    leftOut > 0 && `Left out, for having no stand: ${plural(leftOut, 'stay')}.`,
  ].filter((note) => typeof note === 'string');
  return [
    ...table(flown ? rows : [['', 'Expected', '95% confidence', 'Bad day (1 in 20)'], ...rows]),
    ...(risks.length > 0
      ? [
          '',
          ...table([
            flown
              ? ['Longest waits', 'Had a clash', 'Wait']
              : ['Most at risk', 'Has a clash', 'Expected wait'],
            ...risks,
          ]),
        ]
      : []),
    ...(notes.length > 0 ? ['', ...notes] : []),
  ];
}
