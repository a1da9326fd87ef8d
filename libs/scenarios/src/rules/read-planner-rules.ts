import {
  MAX_SIZE,
  MAX_WEIGHT,
  MIN_SIZE,
  RULE_EFFECTS,
  RULE_MOMENTS,
  type PlannerRule,
  type RuleCondition,
  type RuleEffect,
  type Stand,
  type Stay,
} from '@standplan/domain';
import {
  MINUTES_PER_DAY,
  type FaultLog,
  type Row,
  type Source,
  type TimeZone,
} from '@standplan/tables';
import { dailyPeriods, daysOf } from './daily-periods';
import { readRuleTable } from './read-rule-table';
import { standsIn } from './stand-names';

const RULES = {
  columns: [
    'name',
    'airline',
    'aircraft_type',
    'min_size',
    'max_size',
    'tags',
    'origin',
    'destination',
    'from',
    'until',
    'time_of',
    'then',
    'stands',
    'weight',
  ],
  required: [['name'], ['then'], ['stands']],
} as const;
type RuleRow = Row<(typeof RULES.columns)[number]>;

/** Another terminal is a last resort before a remote stand, so it weighs more than any wish. */
const DEFAULT_WEIGHTS: Partial<Record<RuleEffect, number>> = { prefer: 1, avoid: 1, allow: 15 };

function timeOfDay(row: RuleRow, column: 'from' | 'until', blank: number): number {
  const text = row.text(column);
  if (!text) return blank;
  const match = /^(\d\d?)[:.h]?([0-5]\d)(?::00)?\s*(?:([ap])\.?m\.?)?$/i.exec(text);
  const [hour, half] = [Number(match?.[1]), match?.at(3)?.toLowerCase()];
  const time = 60 * (half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour) + Number(match?.[2]);
  if (time <= MINUTES_PER_DAY && !(half && hour > 12)) return time;
  row.fault(`${column} "${text}" is not a time of day`, 'Write it like 22:30');
  return blank;
}

function sizesOf(row: RuleRow): number[] | undefined {
  if (!row.text('min_size') && !row.text('max_size')) return undefined;
  const least = row.text('min_size') ? row.size('min_size') : MIN_SIZE;
  const most = row.text('max_size') ? row.size('max_size') : MAX_SIZE;
  if (most < least) row.fault('max_size is below min_size', 'Swap them');
  return Array.from({ length: most - least + 1 }, (_, step) => least + step);
}

function conditionOf(row: RuleRow, days: readonly number[], zone: TimeZone): RuleCondition {
  const isTimed = row.text('from') || row.text('until');
  return {
    airlines: row.list('airline'),
    aircraftTypes: row.list('aircraft_type'),
    sizes: sizesOf(row),
    tags: row.list('tags'),
    origins: row.list('origin'),
    destinations: row.list('destination'),
    periods: isTimed
      ? dailyPeriods(
          days,
          timeOfDay(row, 'from', 0) % MINUTES_PER_DAY,
          timeOfDay(row, 'until', MINUTES_PER_DAY),
          zone,
        )
      : undefined,
    moment: row.choice('time_of', RULE_MOMENTS, 'ground'),
  };
}

function weightOf(row: RuleRow, effect: RuleEffect): number {
  const usual = DEFAULT_WEIGHTS[effect];
  if (!row.text('weight')) return usual ?? 0;
  if (usual === undefined) {
    row.warn(
      `${effect} is a hard rule, so its weight is not used`,
      'Write prefer or avoid for a rule that may be broken at a cost',
    );
    return 0;
  }
  const weight = row.decimal('weight');
  if (weight < 0 || weight > MAX_WEIGHT)
    row.fault(
      `weight "${row.text('weight')}" is out of range`,
      `Write a number from 0 to ${MAX_WEIGHT}`,
    );
  return weight;
}

export async function readPlannerRules(
  source: Source,
  airport: { stands: readonly Stand[]; stays: readonly Stay[] },
  zone: TimeZone,
  log: FaultLog,
): Promise<PlannerRule[]> {
  const days = daysOf(airport.stays, zone);
  return (await readRuleTable(source, RULES, log)).map((row) => {
    const effect = row.choice('then', RULE_EFFECTS);
    return {
      name: row.required('name'),
      when: conditionOf(row, days, zone),
      effect,
      stands: row.required('stands') ? standsIn(row, 'stands', airport.stands) : [],
      weight: weightOf(row, effect),
    };
  });
}
