import {
  arrivalDelay,
  delayDraws,
  luckOfDay,
  ownDepartureDelay,
  Random,
  type DelayModel,
  type Luck,
  type Stay,
} from '@standplan/domain';

/** How one stay fares on one day, before any other aircraft gets in its way. In minutes. */
export interface StayDay {
  readonly arrival: number;
  /** How late it is due to leave, with what its arrival does to that. Absent: its turnaround decides. */
  readonly departure?: number;
  /** What it then takes longer. */
  readonly extra: number;
}

export interface DayOptions {
  readonly seed: number;
  /** The share of the variance of delays that all stays of a day have in common. */
  readonly together: number;
  /** Absent: each stay's own `delays`. */
  readonly model?: DelayModel;
  readonly now?: number;
}

function modelDraws(model: DelayModel, { id }: Stay, seed: number): (luck: Luck) => StayDay {
  const random = Random.named(id, seed);
  return (luck) => ({
    arrival: arrivalDelay(model, luck(random)),
    extra: ownDepartureDelay(model, random.next()),
  });
}

/** Gives day after day, in the order of the stays. A stay's depend on its id and the seed alone, so every plan meets the same. */
export function daysOf(stays: readonly Stay[], { seed, together, model, now }: DayOptions) {
  const weather = new Random(seed);
  const draws = stays.map((stay) => {
    if (model) return modelDraws(model, stay, seed);
    const draw = delayDraws(stay, seed, now);
    return (luck: Luck): StayDay => ({ ...draw(luck), extra: 0 });
  });
  return (): StayDay[] => {
    const luck = luckOfDay(weather.normal(), together);
    return draws.map((draw) => draw(luck));
  };
}
