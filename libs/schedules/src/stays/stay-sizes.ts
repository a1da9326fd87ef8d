import {
  getOrCreate,
  groupBy,
  metres,
  MIN_SIZE,
  sizeOfType,
  sizeOfWingspan,
  widestOfFamily,
  type Metres,
} from '@standplan/domain';
import { andMore, listed } from '@standplan/tables';
import type { ListedFlight, Turnaround } from '../listed-flight';
import type { Reading } from '../reading';

export interface Sized {
  readonly aircraftType: string;
  readonly size: number;
  readonly wingspan?: Metres;
  readonly length?: Metres;
}

const TYPES_LISTED = 20;

const larger = (a?: Metres, b?: Metres) => (a && b ? metres(Math.max(a, b)) : (a ?? b));

function howToDefine({ source }: Reading, type: string): string {
  const how = source.byFlags
    ? `--aircraft-type "${type}=METRES"`
    : `"aircraftTypes": { "${type}": METRES } in the scenario`;
  return `Give its wingspan with ${how}, or its size group, 1 to 12, in a size column`;
}

/** Finds the size group of each stay, and reports those that it cannot find type by type. */
export class StaySizes {
  private readonly byType = new Map<string, number>();
  private readonly wingspans = new Map<string, Metres>();
  private readonly unknown: { flight: ListedFlight; size?: number; basis: string }[] = [];

  constructor(private readonly reading: Reading) {
    for (const [type, wingspan] of Object.entries(reading.settings.aircraftTypes ?? {}))
      this.wingspans.set(type.trim().toUpperCase(), metres(wingspan));
    for (const [type, wingspan] of this.wingspans) this.byType.set(type, sizeOfWingspan(wingspan));
  }

  /** 0 if neither the row nor the type tells. */
  private known({ size, aircraftType }: ListedFlight): number {
    return size ?? getOrCreate(this.byType, aircraftType, () => sizeOfType(aircraftType) ?? 0);
  }

  private guess(flight: ListedFlight): { size?: number; basis: string } {
    const { defaultSize } = this.reading.settings;
    if (flight.bodySize) return { size: flight.bodySize, basis: ' by its body' };
    const relative = defaultSize && widestOfFamily(flight.aircraftType);
    return relative
      ? { size: sizeOfType(relative), basis: ` like ${relative}` }
      : { size: defaultSize, basis: '' };
  }

  /** Where the two flights disagree, the stand must take the larger. */
  of(stay: Turnaround): Sized {
    // A cancelled flight brings no aircraft, so it counts only where the other names none.
    const flown = stay.filter((flight) => !flight.cancelled && this.known(flight));
    const [arrival, departure] =
      flown.length === 1 && stay.some(({ cancelled }) => cancelled) ? [flown[0], flown[0]] : stay;
    const flight = this.known(departure) > this.known(arrival) ? departure : arrival;
    const aircraftType = flight.aircraftType || departure.aircraftType;
    const wingspan =
      larger(arrival.wingspan, departure.wingspan) ?? this.wingspans.get(aircraftType);
    const length = larger(arrival.length, departure.length);
    if (this.known(flight)) return { aircraftType, size: this.known(flight), wingspan, length };
    const typed = flight.aircraftType ? flight : departure;
    const guess = this.guess(typed);
    this.unknown.push({ flight: typed, ...guess });
    return { aircraftType, size: guess.size ?? MIN_SIZE, wingspan, length };
  }

  report(): void {
    const { reading } = this;
    const guessed: string[] = [];
    const groups = groupBy(
      this.unknown,
      ({ flight, size }) => `${flight.aircraftType} ${size ?? ''}`,
    );
    for (const group of groups.values()) {
      const [{ flight, size, basis }] = group;
      const { row, aircraftType: type } = flight;
      const more = andMore(group.length);
      const setDefault = `Add an aircraft_type or size column, or give a size group as with ${reading.howToSet('defaultSize', size ?? 6)}`;
      reading.guessedSizes ||= !!size && !flight.bodySize;
      if (type && size) guessed.push(`${type} as size ${size}${basis}`);
      else if (type)
        row.fault(`the aircraft type "${type}" is not known${more}`, howToDefine(reading, type));
      else if (size)
        row.warn(`with no aircraft type, size ${size} is assumed${basis}${more}`, setDefault);
      else row.fault(`neither size nor aircraft_type is given${more}`, setDefault);
    }
    const example = this.unknown.find(({ flight, size }) => flight.aircraftType && size);
    if (!example) return;
    reading.note(
      `an aircraft type that is not known is guessed: ${listed(guessed, TYPES_LISTED)}`,
      howToDefine(reading, example.flight.aircraftType),
    );
  }
}
