// A synthetic airport and its day. Times are minutes after midnight.
export const [SMALL, LARGE] = [4, 10];

const flight = (number, time) => ({ number, scheduled: time, expected: time, real: time });

function standsOf(dice) {
  const [count, remote] = [3 + dice.below(4), 1 + dice.below(2)];
  return Array.from({ length: count }, (_, index) => ({
    name: `${index < count - remote ? 'G' : 'R'}${index + 1}`,
    maxSize: index === 0 || dice.chance(0.6) ? LARGE : SMALL,
    blocks: index > 0 && index < count - remote && dice.chance(0.25) ? `G${index}` : undefined,
  }));
}

export function randomAircraft(dice, index, earliest) {
  const arrives = earliest + dice.minutes(0, 540);
  const onGround = dice.chance(0.45) ? dice.minutes(190, 480) : dice.minutes(40, 110);
  return {
    id: `S${index}`,
    size: dice.chance(0.25) ? LARGE : SMALL,
    arrival: flight(`XA${100 + index}`, arrives),
    departure: flight(`XA${200 + index}`, arrives + onGround),
    pins: {},
  };
}

export function randomDay(dice) {
  const stands = standsOf(dice);
  const usual = { gap: dice.pick([5, 15, 15]), unload: 30, board: 40, tow: 10 };
  const hasTimings = dice.chance(0.3);
  return {
    stands,
    aircraft: Array.from({ length: 6 + dice.below(2 * stands.length - 3) }, (_, index) =>
      randomAircraft(dice, index, 240),
    ),
    closures: [],
    hasTimings,
    timings: {
      [SMALL]: hasTimings ? usual : { ...usual, tow: usual.gap },
      [LARGE]: hasTimings
        ? { gap: 25, unload: 45, board: 60, tow: 20 }
        : { ...usual, tow: usual.gap },
    },
    tugs: dice.chance(0.3) ? 1 : undefined,
    router: dice.pick([undefined, undefined, 'greedy', 'time-window']),
    freeze: dice.pick([0, 10, 30, 30]),
    /** What the schedule tells: estimates alone, actual times too, or also the stands and tows. */
    feed: dice.pick(['estimates', 'actuals', 'records']),
  };
}
