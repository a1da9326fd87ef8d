import {
  DEFAULT_RULES,
  InputError,
  layoutLimitFaults,
  pinFaults,
  planOfItineraries,
  PRESETS,
  REALISTIC_RULES,
  recordedPlan,
  ruleWarnings,
  standLimitFaults,
  throwIfAny,
  type Fault,
  type Plan,
  type Rules,
  type Scenario,
} from '@standplan/domain';
import { readLayout } from '@standplan/layouts';
import { FaultLog, ranked, TimeZone } from '@standplan/tables';
import { basename, dirname, resolve } from 'node:path';
import { checkStands, logAtRows, warnOfUntowable, type Tables } from './cross-check';
import { readForecast, type DelaySource } from './delays/delay-source';
import { withOverrides, type LoadOptions } from './load-options';
import { oneTerminal } from './one-terminal';
import { warnOfPassengers, withTransfers } from './passengers/with-passengers';
import { readScenarioFile, type ScenarioFile } from './read-scenario-file';
import { readTables } from './read-tables';
import { withRuleTables } from './rules/with-rule-tables';
import { Sources } from './sources';
import { joinLayout } from './taxiways/join-layout';

export type { DelaySource, LoadOptions };

export interface LoadedScenario {
  readonly name: string;
  readonly description?: string;
  readonly timeZone: TimeZone;
  readonly scenario: Scenario;
  /** Present when its times move. */
  readonly delays?: DelaySource;
  /** Present when the schedule records any stand. */
  readonly recorded?: Plan;
  /** The ids of the stays that are left out because they are cancelled. */
  readonly cancelled: readonly string[];
  /** The same for arrivals that have come in, and are left out because no departure pairs with them. */
  readonly landed: readonly string[];
  readonly warnings: readonly Fault[];
  /** Every file that was read. */
  readonly files: readonly string[];
  /** Those of them that are the schedule. */
  readonly scheduleFiles?: readonly { readonly file: string; readonly sheet?: string }[];
}

/** A scenario's one `taxiSpeedKmh` replaces all of the preset's speeds. */
function rulesOf({ preset, rules = {} }: ScenarioFile): Rules {
  const { pushBackMinutes } = REALISTIC_RULES;
  const realistic = 'taxiSpeedKmh' in rules ? { pushBackMinutes } : REALISTIC_RULES;
  return { ...DEFAULT_RULES, ...(preset === 'realistic' && realistic), ...rules };
}

/** Reads a scenario and its files. Throws one `InputError` with every fault that it finds. */
export async function loadScenario(
  file: string,
  options: LoadOptions = {},
): Promise<LoadedScenario> {
  const log = new FaultLog();
  const written = await readScenarioFile(file, log);
  if (!written) throw new InputError(log.faults);

  const settings = withOverrides(written, options);
  const sources = new Sources(file, settings, options.locate);
  const sourceOf = (named: string | undefined, replacement?: string) =>
    sources.of(named, replacement);
  const timeZone = new TimeZone(settings.timeZone ?? 'UTC');
  const { stands, stays, history, cancelled, landed, scheduleFiles } = await readTables(
    sources,
    options,
    timeZone,
    log,
  );
  const layoutSource = options.withoutLayout
    ? undefined
    : sourceOf(settings.layout, options.layout);
  const names = new Set(stands?.map(({ value }) => value.name));
  const { layout, flows } =
    (layoutSource && (await readLayout(layoutSource, { ...settings, file }, names, log))) ?? {};

  const scenarioOf = (tables: Tables): Scenario => ({
    stands: tables.stands.map(({ value }) => value),
    stays: tables.stays.map(({ value }) => value),
    history: tables.history.map(({ value }) => value),
    rules: rulesOf(settings),
    weights: { ...PRESETS[settings.preset ?? 'balanced'], ...settings.weights },
    runwayNodes: new Map(),
  });

  // With no stands to compare with, every pin would be reported as unknown.
  const unpinned = () =>
    stays.map((stay) => ({
      ...stay,
      value: { ...stay.value, pinnedStand: undefined, pins: undefined, recorded: undefined },
    }));
  const all: Tables = stands
    ? { stands, stays, history }
    : { stands: [], stays: unpinned(), history: [] };
  // The checks that follow could take very long on more than the limits.
  throwIfAny(
    [
      ...standLimitFaults(
        stays.map(({ value }) => value),
        all.stands.length,
      ),
      ...(layout ? layoutLimitFaults(layout) : []),
    ].map((fault) => ({ file, ...fault })),
  );
  checkStands(scenarioOf(all), all, log);
  const tables =
    stands && options.terminal !== undefined ? oneTerminal(all, options.terminal, log) : all;
  const { scenario: ruled, ruleRows } = await withRuleTables(
    { ...scenarioOf(tables), layout },
    { settings, sourceOf, timeZone, allStands: all.stands },
    log,
  );
  logAtRows(pinFaults(ruled), tables, log);
  const joined = joinLayout(
    ruled,
    { settings: { ...settings, file }, tables, timeZone, flows },
    log,
  );
  const isCut = (settings.import?.firstDay ?? settings.import?.lastDay) !== undefined;
  const mayBeLeftOut = (name: string) => isCut || cancelled.includes(name) || landed.includes(name);
  const scenario = await withTransfers(joined, sources, { ...scenarioOf(all), mayBeLeftOut }, log);
  const forecast = await readForecast(sources, scenarioOf(all).stays, timeZone, log);
  log.throwIfAny();

  for (const { rule, problem, cure } of ruleWarnings(scenario)) {
    // With no stands, it is about another terminal.
    if (rule.stands.length > 0) ruleRows.get(rule)?.warn(problem, cure);
  }
  warnOfUntowable(scenario, tables);
  warnOfPassengers(scenario, file, log);

  const recorded = recordedPlan(scenario);
  return {
    name: settings.name ?? basename(dirname(resolve(file))),
    description: settings.description,
    timeZone,
    scenario: forecast
      ? {
          ...scenario,
          stays: scenario.stays.map((stay) => ({ ...stay, delays: forecast.delaysOf(stay) })),
        }
      : scenario,
    delays: forecast?.source,
    recorded: recorded && planOfItineraries(recorded),
    cancelled,
    landed,
    warnings: ranked(log.warnings),
    files: sources.files,
    scheduleFiles,
  };
}
