import {
  lateTogether,
  learntDelays,
  MAX_DELAY_SPREAD,
  typicalDelays,
  type Minutes,
  type Stay,
  type StayDelays,
} from '@standplan/domain';
import type { FaultLog, TimeZone } from '@standplan/tables';
import type { Sources } from '../sources';
import { readPast } from './read-past';

/** Where the stays' delays come from. */
export type DelaySource =
  | { readonly kind: 'typical' }
  | { readonly kind: 'spread'; readonly minutes: number }
  | {
      readonly kind: 'learnt';
      readonly pastStays: number;
      /** How far those of one day were late together, from 0 to 1. Absent with too few days to tell. */
      readonly together?: number;
    };

interface Forecast {
  readonly source: DelaySource;
  readonly delaysOf: (stay: Stay) => StayDelays;
}

/** Undefined if the scenario's times hold. */
export async function readForecast(
  sources: Sources,
  planned: readonly Stay[],
  zone: TimeZone,
  log: FaultLog,
): Promise<Forecast | undefined> {
  const { file, settings } = sources;
  const { delays, delaySpread: minutes, preset } = settings;
  if (delays !== undefined && minutes !== undefined)
    log.add({
      file,
      problem: 'delays are both learnt and given a spread',
      cure: 'Keep one of "delays" and "delaySpread"',
    });
  if (delays !== undefined) {
    const past = await readPast(sources.ofTable('delays'), { settings, zone, planned }, log);
    const wallClock = (instant: Minutes) => zone.wallClock(instant);
    return (
      past && {
        source: { kind: 'learnt', pastStays: past.length, together: lateTogether(past, wallClock) },
        delaysOf: learntDelays(past, wallClock),
      }
    );
  }
  if (minutes === undefined)
    return preset === 'realistic'
      ? { source: { kind: 'typical' }, delaysOf: typicalDelays() }
      : undefined;
  if (!(minutes >= 0 && minutes <= MAX_DELAY_SPREAD))
    log.add({
      problem: `the spread of delays cannot be ${minutes}`,
      cure: `Give minutes from 0 to ${MAX_DELAY_SPREAD}`,
    });
  const alike = { arrival: [], departure: [], spread: minutes };
  return minutes > 0 ? { source: { kind: 'spread', minutes }, delaysOf: () => alike } : undefined;
}
