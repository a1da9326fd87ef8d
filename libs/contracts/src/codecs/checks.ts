import {
  InputError,
  MAX_SIZE,
  metres,
  MIN_SIZE,
  minutes,
  RULE_RANGES,
  ruleOf,
  type RuleName,
  type Rules,
} from '@standplan/domain';

export function invalid(problem: string): never {
  throw InputError.of(problem, '');
}

export function present<T>(name: string, value: T | undefined): T {
  return value ?? invalid(`${name} is missing`);
}

export const named = (name: string, value: string) => value || invalid(`${name} is empty`);

/** NaN is in no range. */
export function inRange(name: string, value: number, low: number, high: number): number {
  return value >= low && value <= high
    ? value
    : invalid(`${name} is ${value}, not from ${low} to ${high}`);
}

export const finite = (name: string, value: number) =>
  Number.isFinite(value) ? value : invalid(`${name} is ${value}`);

export const optionalInRange = (
  name: string,
  value: number | undefined,
  low: number,
  high: number,
) => (value === undefined ? undefined : inRange(name, value, low, high));

export const sizeGroup = (name: string, value: number) => inRange(name, value, MIN_SIZE, MAX_SIZE);

/** From 1970 to beyond the year 3000, which leaves sums of times well inside 32 bits. */
export const instant = (name: string, value: number) => inRange(name, value, -1440, 600_000_000);

export const optionalInstant = (name: string, value: number | undefined) =>
  value === undefined ? undefined : minutes(instant(name, value));

const MAX_AIRCRAFT_METRES = 1000;

/** A wingspan or a length. */
export const dimension = (name: string, value: number) =>
  metres(inRange(name, value, 0, MAX_AIRCRAFT_METRES));

export const optionalDimension = (name: string, value: number | undefined) =>
  value === undefined ? undefined : dimension(name, value);

export const listOf = <T>(items: readonly T[] = []): T[] => [...items];

export const unlessEmpty = <T>(items: T[]) => (items.length > 0 ? items : undefined);

export function rule<Name extends RuleName>(name: Name, value: number | undefined): Rules[Name] {
  const [low, high] = RULE_RANGES[name];
  return inRange(name, value ?? ruleOf({}, name), low, high) as Rules[Name];
}

/** One that has no default. */
export const optionalRule = <Name extends keyof Rules>(name: Name, value: number | undefined) =>
  optionalInRange(name, value, RULE_RANGES[name][0], RULE_RANGES[name][1]) as Rules[Name];

export function distinct(what: string, names: readonly string[]): ReadonlySet<string> {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) invalid(`${what} "${name}" occurs twice`);
    seen.add(name);
  }
  return seen;
}

export function known(what: string, name: string, names: { has(name: string): boolean }): string {
  return names.has(name) ? name : invalid(`${what} "${name}" is unknown`);
}

/** Maps names to an enum's values and back. `unspecified` is what the zero value means, if anything. */
export function enumCodec<Name extends string, Value extends number>(
  what: string,
  values: Record<Name, Value>,
  unspecified?: NoInfer<Name>,
) {
  const names = new Map<number, Name | undefined>(
    (Object.keys(values) as Name[]).map((name) => [values[name], name]),
  );
  names.set(0, unspecified);
  return {
    encode: (name: Name) => values[name],
    decode: (value: number) =>
      names.get(value) ?? invalid(`${what} is not one of: ${Object.keys(values).join(', ')}`),
  };
}
