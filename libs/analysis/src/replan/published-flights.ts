import {
  groupBy,
  standsOf,
  type FlightKind,
  type PublishedStay,
  type Stay,
} from '@standplan/domain';
import type { ReplanRequest } from './request';

/** A number comes again the next day, so a flight that is further from its time than this is another. */
const SAME_FLIGHT_MINUTES = 12 * 60;

const timeOf = (stay: PublishedStay, kind: FlightKind) =>
  stay[kind]?.scheduled ?? (kind === 'arrival' ? stay.onBlock : stay.offBlock);

/** Where each flight's passengers were told to go. Aircraft swap flights, so that may be another stay's stand. */
export class PublishedFlights {
  private readonly byNumber;

  constructor(private readonly request: ReplanRequest) {
    const flights = [...(request.publishedStays ?? [])].flatMap(([id, stay]) =>
      (['arrival', 'departure'] as const).flatMap((kind) =>
        stay[kind]?.number
          ? { id, key: `${kind} ${stay[kind].number}`, time: timeOf(stay, kind) }
          : [],
      ),
    );
    this.byNumber = groupBy(flights, ({ key }) => key);
  }

  /** The id of the stay that had this flight; the stay's own if none did. */
  private ownerOf(stay: Stay, kind: FlightKind): string {
    const time = timeOf(stay, kind) ?? 0;
    const alike = (this.byNumber.get(`${kind} ${stay[kind]?.number ?? ''}`) ?? [])
      .map(({ id, time: then = time }) => ({ id, apart: Math.abs(then - time) }))
      .filter(({ apart }) => apart < SAME_FLIGHT_MINUTES)
      .sort((a, b) => a.apart - b.apart);
    return alike.some(({ id }) => id === stay.id) ? stay.id : (alike.at(0)?.id ?? stay.id);
  }

  isSwapped(stay: Stay, kind: FlightKind): boolean {
    return this.ownerOf(stay, kind) !== stay.id;
  }

  /** Null if it had none, and undefined if it is new. */
  standOf(stay: Stay, kind: FlightKind): string | null | undefined {
    const itinerary = this.request.published.get(this.ownerOf(stay, kind));
    return itinerary && standsOf(itinerary).at(kind === 'arrival' ? 0 : -1);
  }
}
