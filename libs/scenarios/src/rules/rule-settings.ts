import { MAX_WEIGHT, RULE_RANGES, TERM_NAMES } from '@standplan/domain';
import { between, path, settings } from '@standplan/tables';
import { z } from 'zod';

/** The keys of a scenario file that set rules and costs. */
export const RULE_SETTINGS = {
  closures: path.optional(),
  sizeLimits: path.optional(),
  plannerRules: path.optional(),
  timings: path.optional(),
  rules: settings({
    ...Object.fromEntries(
      Object.entries(RULE_RANGES).map(([name, [low, high]]) => [name, between(low, high)]),
    ),
    maxTowsAtOnce: z
      .int({ error: 'Write a whole number' })
      .pipe(between(...RULE_RANGES.maxTowsAtOnce).unwrap())
      .optional(),
  }).optional(),
  weights: settings(
    Object.fromEntries(TERM_NAMES.map((name) => [name, between(0, MAX_WEIGHT)])),
  ).optional(),
};
