import type { FlightKind } from '../problem/flight';
import type { Stay } from '../problem/stay';

/** No delay makes a stay shorter than this. */
const SHORTEST_STAY_MINUTES = 10;
/** A time that is this far off is as uncertain as on the day before. Nearer ones are so in proportion. */
const FORESIGHT_MINUTES = 240;

export interface DelaysOfEnd {
  /** At least one, and as many as the other end has. */
  readonly samples: readonly number[];
  readonly spread: number;
}

/** A stay's delays as they look at one moment. */
export interface DelayMix extends Readonly<Record<FlightKind, DelaysOfEnd>> {
  /** The most by which its arrival can be later than its departure is. */
  readonly slack: number;
}

const median = (values: readonly number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** For a part of a stay, that of the whole. */
export function delayMixOf(stay: Stay, now = -Infinity): DelayMix {
  const { from, until } = stay.part?.whole ?? { from: stay.onBlock, until: stay.offBlock };
  const end = (kind: FlightKind, blockTime: number): DelaysOfEnd => {
    const { estimated, scheduled } = stay[kind] ?? {};
    const given = stay.delays?.[kind].length ? stay.delays[kind] : [0];
    if (stay.delays?.current)
      return { samples: given, spread: given.some(Boolean) ? stay.delays.spread : 0 };
    // An estimate has the usual delay in it already.
    const centre = estimated === blockTime && estimated !== scheduled ? median(given) : 0;
    const scale = Math.max(0, Math.min(1, (blockTime - now) / FORESIGHT_MINUTES));
    return {
      samples: given.map((delay) => Math.round(scale * (delay - centre))),
      spread: scale * (stay.delays?.spread ?? 0),
    };
  };
  return {
    arrival: end('arrival', from),
    departure: end('departure', until),
    slack: Math.max(0, until - from - SHORTEST_STAY_MINUTES),
  };
}
