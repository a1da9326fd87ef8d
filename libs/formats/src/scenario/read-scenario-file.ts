import {
  findNodeAtLocation,
  parse,
  parseTree,
  printParseErrorCode,
  type ParseError,
} from 'jsonc-parser';
import { z } from 'zod';
import type { FaultLog } from '../fault-log';
import { LAYOUT_SETTINGS } from '../layout/layout-settings';
import { RULE_SETTINGS } from '../rules/rule-settings';
import { isEncoding, readText } from '../text/read-text';
import { TimeZone } from '../text/time-zone';
import { path, settings, text } from './setting-types';

export const SCENARIO_FORMAT_VERSION = 1;

const ScenarioFile = settings({
  formatVersion: z
    .literal(SCENARIO_FORMAT_VERSION, {
      error: `This release reads version ${SCENARIO_FORMAT_VERSION}; a later one needs a newer Standplan`,
    })
    .optional(),
  name: text('Write a name in quotes').optional(),
  description: z.string({ error: 'Write a text in quotes' }).optional(),
  timeZone: text('Write a zone in quotes')
    .refine((name) => TimeZone.exists(name), {
      error: 'Write an IANA time zone, such as "Europe/London"',
    })
    .optional(),
  encoding: text('Write a code page in quotes')
    .refine(isEncoding, { error: 'Write a code page, such as "windows-1252"' })
    .optional(),
  stands: path.optional(),
  schedule: path.optional(),
  history: path.optional(),
  ...LAYOUT_SETTINGS,
  ...RULE_SETTINGS,
});
export type ScenarioFile = z.infer<typeof ScenarioFile>;

/** Without these, the files that the scenario names cannot be read rightly. */
const ESSENTIAL = ['formatVersion', 'timeZone', 'encoding', 'stands', 'schedule', 'runways'];

/** What can be used of the file. Undefined when its faults leave nothing worth reading on with. */
export async function readScenarioFile(
  file: string,
  log: FaultLog,
): Promise<ScenarioFile | undefined> {
  const source = await readText({ file }, log);
  if (source === undefined) return undefined;
  const rowAt = (offset: number) => source.slice(0, offset).split('\n').length;
  const errors: ParseError[] = [];
  const json: unknown = parse(source, errors, { allowTrailingComma: true });
  if (errors.length > 0) {
    const [{ error, offset }] = errors;
    const what = printParseErrorCode(error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    log.add({
      file,
      row: rowAt(offset),
      problem: `this is not valid JSON (${what})`,
      cure: 'Check the quotes, commas and brackets',
    });
    return undefined;
  }
  const parsed = ScenarioFile.safeParse(json);
  if (parsed.success) return parsed.data;

  const tree = parseTree(source);
  const spoilt = new Set<PropertyKey | undefined>();
  for (const issue of parsed.error.issues) {
    const unknown = issue.code === 'unrecognized_keys';
    for (const keys of unknown ? issue.keys.map((key) => [...issue.path, key]) : [issue.path]) {
      const found = tree && findNodeAtLocation(tree, keys as (string | number)[]);
      const name = keys.join('.') || 'the scenario';
      const value = found
        ? source.slice(found.offset, found.offset + Math.min(found.length, 40))
        : 'empty';
      const problem = unknown
        ? `"${name}" is not a setting`
        : `${name} cannot be ${value.replace(/\s+/g, ' ')}`;
      log.add({ file, row: found && rowAt(found.offset), problem, cure: issue.message });
      spoilt.add(keys.at(0));
    }
  }
  if (spoilt.has(undefined) || ESSENTIAL.some((key) => spoilt.has(key))) return undefined;
  return ScenarioFile.parse(
    Object.fromEntries(Object.entries(json as object).filter(([key]) => !spoilt.has(key))),
  );
}
