import {
  minutes,
  PlanView,
  type Scenario,
  type PlanningOptions,
  type PlanningOutcome,
  type Stay,
} from '@standplan/domain';
import type { LoadedScenario } from '@standplan/scenarios';
import type { TimeZone } from '@standplan/tables';
import { DAY, figuresOf, type RunSummary, type Subject, type Zone } from '@standplan/views';

/** Room for flights that are delayed, and stands that are closed, beyond the schedule. */
const MARGIN = 14 * DAY;

function zoneOver(stays: readonly Stay[], zone: TimeZone): Zone {
  const offsetAt = (instant: number) => zone.wallClock(minutes(instant)) - instant;
  const start = stays.at(0)?.onBlock ?? 0;
  const from = stays.reduce<number>((least, stay) => Math.min(least, stay.onBlock), start) - MARGIN;
  const until = stays.reduce<number>((most, stay) => Math.max(most, stay.offBlock), start) + MARGIN;
  const offsets: [number, number][] = [[from, offsetAt(from)]];
  for (let day = from; day < until; day += DAY) {
    let [before, after] = [day, day + DAY];
    if (offsetAt(before) === offsetAt(after)) continue;
    while (after - before > 1) {
      const middle = Math.floor((before + after) / 2);
      if (offsetAt(middle) === offsetAt(day)) before = middle;
      else after = middle;
    }
    offsets.push([after, offsetAt(after)]);
  }
  return { name: zone.name, offsets };
}

/** Leaves out the paths of the files, which a report's readers need not learn. */
export function subjectOf({ name, description, timeZone, scenario }: LoadedScenario): Subject {
  return { name, description, zone: zoneOver(scenario.stays, timeZone), scenario };
}

interface Finished {
  readonly scenario: Scenario;
  readonly outcome: PlanningOutcome;
  readonly options: PlanningOptions;
  readonly seconds: number;
}

export function runSummaryOf({ scenario, outcome, options, seconds }: Finished): RunSummary {
  const {
    solution,
    baseline,
    rounds,
    seededCombinations,
    stopReason,
    itinerariesWithoutFeedback: first,
  } = outcome;
  const withoutFeedback =
    baseline &&
    (first ? figuresOf(PlanView.of(scenario, first), baseline) : { ...baseline, brokenRules: 0 });
  const looped = solution.routes !== undefined && options.taxi === 'loop';
  return {
    loop: looped
      ? {
          rounds,
          withoutFeedback,
          seededCombinations,
        }
      : undefined,
    lowerBound: baseline?.lowerBound,
    expectedLowerBound: baseline?.expectedLowerBound,
    taxiing: solution.expected?.taxiing,
    recorded: outcome.recorded,
    rough: solution.rough,
    notes: solution.notes,
    stopReason,
    seconds,
  };
}
