import { TEXT_FACTS, TIME_FACTS, TIMES_OF, type Facts } from '@standplan/analysis';
import { FLIGHT_KINDS, isSize, type FlightKind } from '@standplan/domain';
import type { TimeZone } from '@standplan/tables';
import { around, BadMessage, stampIn, timeIn } from './feed-time';
import type { Message, Subject } from './message';

const FIELDS = [
  'id',
  'flight',
  'time',
  ...TIME_FACTS,
  ...TEXT_FACTS,
  'aircraftType',
  'size',
  'cancelled',
] as const;
type Fields = Partial<Record<(typeof FIELDS)[number], unknown>>;

const plain = (key: string) => key.toLowerCase().replace(/[\s_-]/g, '');
const FIELD_NAMED = new Map<string, keyof Fields>([
  ...FIELDS.map((field) => [plain(field), field] as const),
  ['stay', 'id'],
  ['flightnumber', 'flight'],
  ['timestamp', 'time'],
  ['at', 'time'],
  ['canceled', 'cancelled'],
]);

function textIn(fields: Fields, field: keyof Fields): string | undefined {
  const value = fields[field] ?? '';
  if ((typeof value !== 'string' && typeof value !== 'number') || String(value).length > 200)
    throw new BadMessage(`${field} is not a short text`);
  return String(value).trim() || undefined;
}

function subjectsOf(fields: Fields, zone: TimeZone): Subject[] {
  const { cancelled = null, size = null } = fields;
  if (cancelled !== null && typeof cancelled !== 'boolean')
    throw new BadMessage('cancelled is not true or false');
  if (size !== null && !isSize(Number(size))) throw new BadMessage('size is not from 1 to 12');
  // An empty text is how many exports write a time that they do not have yet.
  const times = TIME_FACTS.filter((name) => fields[name] !== undefined && fields[name] !== '').map(
    (name) => [name, fields[name] === null ? null : timeIn(name, fields[name], zone)] as const,
  );
  const texts = TEXT_FACTS.map((name) => [name, textIn(fields, name)] as const).filter(
    ([, text]) => text,
  );
  const facts = Object.fromEntries<unknown>([...times, ...texts]) as Facts;
  const type = textIn(fields, 'aircraftType')?.toUpperCase();
  const aircraft = type || size ? { type, size: size ? Number(size) : undefined } : undefined;
  const cancelling = (kinds: readonly FlightKind[]) =>
    cancelled === null
      ? facts
      : { ...facts, ...Object.fromEntries(kinds.map((kind) => [`${kind}Cancelled`, cancelled])) };
  const [id, flight] = [textIn(fields, 'id'), textIn(fields, 'flight')];
  const says = times.length + texts.length > 0 || aircraft || cancelled !== null;
  if (!id && !flight && says) throw new BadMessage('it has neither an id nor a flight');
  if ((id ?? flight) && !says) throw new BadMessage('it says nothing that is used here');
  if (id) return [{ name: id, facts: cancelling(FLIGHT_KINDS), aircraft }];
  const timeAt = (kind: FlightKind) =>
    [...Object.values(TIMES_OF[kind]), ...(kind === 'departure' ? (['TOBT'] as const) : [])]
      .map((name) => facts[name])
      .find(Boolean);
  return FLIGHT_KINDS.flatMap((kind) => {
    const near = timeAt(kind) ?? timeAt(kind === 'arrival' ? 'departure' : 'arrival');
    return flight
      ? {
          name: flight,
          kind,
          facts: cancelling([kind]),
          aircraft,
          window: near ? around(near) : undefined,
        }
      : [];
  });
}

/** One JSON object with A-CDM's names. */
export function jsonMessage(value: unknown, zone: TimeZone): Omit<Message, 'text'> {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw new BadMessage('it is not a JSON object');
  const fields: Fields = {};
  const unused: string[] = [];
  for (const [key, item] of Object.entries(value)) {
    const field = FIELD_NAMED.get(plain(key));
    if (field && field in fields) throw new BadMessage(`it has ${field} twice`);
    if (field) fields[field] = item;
    else if (unused.length < 20) unused.push(key.slice(0, 40));
  }
  const stamp = fields.time ? stampIn('time', fields.time, zone) : undefined;
  const subjects = subjectsOf(fields, zone);
  if (subjects.length === 0 && (stamp === undefined || unused.length > 0))
    throw new BadMessage('it has neither an id nor a flight');
  return { stamp, subjects, ...(unused.length > 0 && { unused }) };
}
