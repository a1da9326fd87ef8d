import { recordedPlan, sum, type ApronPlan } from '@standplan/domain';
import { loadScenario } from '@standplan/scenarios';
import { DEFAULT_SIMULATION, simulate } from '@standplan/simulation';
import { join } from 'node:path';
import { DATA, DAYS, manchester, scenarioFile } from './data';
import { mean, percentOver, printHeader, printRow, type Targets } from './report';
import { inScratchFolder, measurePlan, planIn, runTool, variantOf } from './run-plan';
import { onShakenDays } from './shaken-days';

const [SPREAD, SHAKEN_DAYS] = [10, 100];
const whole = (values: readonly number[]) => values.map((value) => Math.round(value));
const totals = (rows: readonly number[][]) =>
  rows[0].map((_, column) => sum(rows.map((row) => row[column])));

export async function shaken(targets: Targets): Promise<void> {
  printHeader(
    'Shaken days',
    'plan',
    'comfort',
    'apron conflicts',
    'taxi conflicts',
    'comfort + 2 × conflicts',
  );
  const weights = { apronConflicts: 2, taxiConflicts: 2 };
  const kinds = {
    recorded: undefined,
    'for exact times': ['--time-limit', '20'],
    'for the spread': ['--time-limit', '45', '--delay-spread', String(SPREAD)],
  };
  for (const [label, flags] of Object.entries(kinds)) {
    const rows: number[][] = [];
    for (const day of DAYS) {
      await inScratchFolder(async (folder) => {
        const file = variantOf(manchester(day), join(folder, 'weighted.json'), { weights });
        const loaded = await loadScenario(file);
        if (flags) measurePlan(file, folder, flags);
        const plan = flags
          ? await planIn(folder, loaded)
          : (recordedPlan(loaded.scenario) as ApronPlan);
        const checked = runTool('check-plan', file, flags ? folder : 'recorded') as Record<
          string,
          number
        >;
        if (flags && !checked.valid)
          throw new Error(`The independent scorer disputes ${day} ${label}`);
        const { apron, taxi } = await onShakenDays(loaded.scenario, plan, SPREAD, SHAKEN_DAYS);
        const comfort = checked.gap + checked.size + checked.airline;
        rows.push([comfort, apron, taxi, comfort + 2 * (apron + taxi)]);
      });
    }
    const [comfort, apron, taxi, all] = totals(rows);
    printRow(label, ...whole([comfort, apron, taxi, all]));
    if (label !== 'for the spread') continue;
    targets.add(
      'three Manchester days, shaken',
      'at most 1,020, with at most 110 conflicts',
      `${all.toFixed(0)}, with ${(apron + taxi).toFixed(0)}`,
      all <= 1020 && apron + taxi <= 110,
    );
  }
}

const SEEDS = [1, 2, 3, 4, 5];

export function realDelays(targets: Targets): void {
  printHeader('Real delays', 'plan', 'stand clashes', 'minutes of overlap', 'apron conflicts');
  const past = join(DATA, 'scenarios', 'sfo-delays-past.csv');
  /** Over the three days, and the mean of the seeds: what happened, and then what was forecast. */
  const replayed = (flags: readonly string[]) => {
    const runs = ['13', '14', '16'].flatMap((day) =>
      SEEDS.map((seed) =>
        inScratchFolder((out) => {
          const file = scenarioFile(`sfo-delays-08-${day}`);
          const { expected } = measurePlan(file, out, [...flags, '--seed', String(seed)]).result;
          const flown = runTool('replay-day', file, out) as Record<string, number>;
          if (flown.unassigned > 0) throw new Error(`A stay of ${day} August has no stand`);
          const { standClashes = NaN, clashMinutes = NaN, apronConflicts = NaN } = expected ?? {};
          return [
            flown.standClashes,
            flown.overlapMinutes,
            flown.apronConflicts,
            standClashes,
            clashMinutes,
            apronConflicts,
          ];
        }),
      ),
    );
    return totals(runs).map((total) => total / SEEDS.length);
  };
  const row = (label: string, values: number[]) =>
    printRow(label, ...values.map((value) => value.toFixed(1)));
  row('for exact times', replayed([]).slice(0, 3));
  const [clashes, minutes, apron, ...forecast] = replayed(['--delays', past, '--time-limit', '20']);
  row('for learnt delays', [clashes, minutes, apron]);
  row('its own forecast', forecast);
  targets.add(
    'three San Francisco days, as flown',
    'at most 27 clashes, 780 minutes and 75 apron conflicts',
    `${clashes.toFixed(1)}, ${minutes.toFixed(0)} and ${apron.toFixed(1)}`,
    clashes <= 27 && minutes <= 780 && apron <= 75,
  );
  const error = percentOver(forecast[0], clashes);
  targets.add(
    'the forecast of those clashes',
    'within 25%',
    `${error.toFixed(0)}%`,
    Math.abs(error) <= 25,
  );
}

export async function minutesLost(targets: Targets): Promise<void> {
  printHeader(
    'Simulated days',
    'day',
    'plan',
    'stand clashes',
    'minutes lost',
    'for a stand',
    'at push-back',
    'on taxiways',
    'minutes of taxiing',
    'fuel, t',
  );
  const realistic = ['--preset', 'realistic', '--time-limit', '20'];
  const savings: number[] = [];
  for (const day of DAYS) {
    const loaded = await loadScenario(manchester(day), { preset: 'realistic' });
    const planned = (...flags: string[]) =>
      inScratchFolder((out) => {
        measurePlan(manchester(day), out, [...realistic, ...flags]);
        return planIn(out, loaded);
      });
    const plans = {
      recorded: recordedPlan(loaded.scenario) as ApronPlan,
      'stands first, exact times': await planned('--delay-spread', '0', '--taxi', 'after'),
      '`realistic`': await planned(),
    };
    const lost: number[] = [];
    for (const [label, plan] of Object.entries(plans)) {
      const days = await simulate(loaded.scenario, plan, { ...DEFAULT_SIMULATION, runs: 300 });
      if (days.leftOut > 0) throw new Error(`A stay of ${day} has no stand`);
      const { mean: all, high } = days.minutesLost;
      const parts = [
        days.waitingMinutes,
        days.holdingMinutes,
        days.taxiDelayMinutes,
        days.taxiMinutes,
      ];
      printRow(
        day,
        label,
        days.clashes.mean.toFixed(1),
        `${all.toFixed(0)} ± ${(high - all).toFixed(0)}`,
        ...whole(parts.map((part) => part.mean)),
        (days.fuelKg.mean / 1000).toFixed(1),
      );
      lost.push(all);
    }
    savings.push(-percentOver(lost[2], lost[1]));
  }
  targets.add(
    'minutes lost on a Manchester day',
    'at least 25% under stands first on exact times',
    `${whole(savings).join('%, ')}%; ${mean(savings).toFixed(0)}% on average`,
    Math.min(...savings) >= 25,
  );
}
