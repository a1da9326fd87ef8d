import {
  blockingStands,
  byOnBlock,
  DEFAULT_RULES,
  minutes,
  Random,
  sizeOfType,
  PRESETS,
  standsOpenTo,
  sum,
  wholePeriod,
  type Stand,
  type Stay,
} from '@standplan/domain';

export interface ParkedStay {
  readonly stay: Stay;
  readonly stand: Stand;
}

export interface AirlineProfile {
  readonly code: string;
  readonly terminal: string;
  /** Types, each as often as it should come up. */
  readonly fleet: readonly string[];
  /** Its share of the stays, relative to the others'. */
  readonly weight: number;
}

/** Waves of arrivals: the hour, the spread in hours, and the relative number. */
const WAVES = [
  [7.6, 1.1, 5],
  [10.3, 1.2, 3],
  [13.2, 1.3, 5],
  [16.3, 1.2, 4],
  [18.8, 1.2, 4],
  [21.6, 0.9, 2],
] as const;
const OVERNIGHT_SHARE = 0.11;
const LATE_HOUR = 21;

function weighted<T>(items: readonly T[], weightOf: (item: T) => number, random: Random): T {
  let left = random.next() * sum(items.map(weightOf));
  return items.find((item) => (left -= weightOf(item)) < 0) ?? items[0];
}

/** Minutes from midnight. Those who come late, or came the evening before, leave in the morning. */
function drawTimes(size: number, random: Random): [onBlock: number, offBlock: number] {
  const morning = () => 355 + random.below(130);
  if (random.next() < OVERNIGHT_SHARE) return [-30 - random.below(200), morning()];
  const [hour, spread] = weighted(WAVES, (wave) => wave[2], random);
  const onBlock = Math.round(60 * (hour + 2 * spread * (random.next() - random.next())));
  const turn = Math.round((22 + 8 * size) * (1 + random.next() ** 2));
  return [
    onBlock,
    onBlock > 60 * LATE_HOUR && random.next() < 0.7 ? 1440 + morning() : onBlock + turn,
  ];
}

/**
 * A made-up day, parked by a simple dispatcher: first come, first served, on a free stand near the
 * airline's usual spot. Stays that it cannot park are left out, and those from the evening before
 * are pinned. `midnight` is the instant at which the day begins.
 */
export function syntheticDay(
  stands: readonly Stand[],
  airlines: readonly AirlineProfile[],
  count: number,
  midnight: number,
  seed: number,
): ParkedStay[] {
  const random = new Random(seed);
  const stays = Array.from({ length: count }, (): Stay => {
    const { code, terminal, fleet } = weighted(airlines, (airline) => airline.weight, random);
    const aircraftType = random.pick(fleet);
    const size = sizeOfType(aircraftType) ?? 1;
    const [onBlock, offBlock] = drawTimes(size, random).map((time) => minutes(midnight + time));
    return {
      id: '',
      airline: code,
      terminal,
      aircraftType,
      size,
      onBlock,
      offBlock,
      needs: [],
      taxisIn: true,
      taxisOut: true,
    };
  });

  const problem = { stands, stays, history: [], rules: DEFAULT_RULES, weights: PRESETS.balanced };
  const blocking = blockingStands(stands);
  const lastOn = new Map<string, Stay>();
  const placements: ParkedStay[] = [];
  for (const stay of stays.sort(byOnBlock)) {
    const isClear = (name: string) => {
      const last = lastOn.get(name);
      return !last || stay.onBlock - last.offBlock >= DEFAULT_RULES.minGapMinutes;
    };
    const free = standsOpenTo(wholePeriod(problem, stay), problem).filter(({ name }) =>
      [name, ...(blocking.get(name) ?? [])].every(isClear),
    );
    if (free.length === 0) continue;
    const own = stands.filter(({ terminal }) => terminal === stay.terminal);
    const tenants = airlines.filter(({ terminal }) => terminal === stay.terminal);
    const usual =
      (own.length * (tenants.findIndex(({ code }) => code === stay.airline) + 0.5)) /
      tenants.length;
    const stand = weighted(
      free,
      (each) =>
        1 / (1 + Math.abs(own.indexOf(each) - usual) / 2 + Math.abs(each.maxSize - stay.size)) ** 2,
      random,
    );
    lastOn.set(stand.name, stay);
    const id = `${stay.airline}${100 + placements.length}`;
    placements.push({
      stay: { ...stay, id, pinnedStand: stay.onBlock < midnight ? stand.name : undefined },
      stand,
    });
  }
  return placements;
}
