import {
  CLEARING_MINUTES,
  PlanView,
  stayName,
  sum,
  TYPICAL,
  type ApronPlan,
  type DelayModel,
  type Scenario,
} from '@standplan/domain';
import { daysOf } from './days';
import { estimate, type Estimate } from './estimate';
import { CO2_PER_FUEL, fuelKgPerMinute } from './fuel';
import { Replay, type Fate } from './replay';
import { TaxiReplay, type Taxied } from './taxi-replay';

export interface SimulationOptions {
  /** At least 30, for the intervals to hold, or 1 where nothing is left to chance. */
  readonly runs: number;
  readonly seed: number;
  /** The share of the variance of delays that all stays of a day have in common. */
  readonly together: number;
  /** Whether stays are late as their own `delays` say. The model then gives only turnarounds and clearing. */
  readonly ownDelays: boolean;
  /** `clearing` is from off-block until the next aircraft can come in. */
  readonly model: DelayModel & { readonly clearing: number };
}

export const MIN_RUNS = 30;
export const DEFAULT_SIMULATION: SimulationOptions = {
  runs: 1000,
  seed: 1,
  together: 0.05,
  ownDelays: false,
  model: { ...TYPICAL, clearing: CLEARING_MINUTES },
};

export interface StayRisk {
  readonly id: string;
  readonly name: string;
  /** The share of runs in which it has a clash. */
  readonly chance: number;
  readonly waitingMinutes: number;
}

type Aircraft = Fate & Taxied & { readonly kgPerMinute: number };

const waiting = (own: Aircraft) => own.waiting + own.waitingToBeTowed;
const holding = (own: Aircraft) => own.heldComingIn + own.heldOnStand + own.held;
/** On a stand, and under tow, the engines are off. */
const fuelLost = (own: Aircraft) => own.kgPerMinute * (own.waiting + own.heldComingIn + own.lost);
const fuel = (own: Aircraft) => fuelLost(own) + own.kgPerMinute * own.unimpeded;

/** What each aircraft adds to each figure of a day. */
const FIGURES = {
  /** Aircraft that find their stand in use, blocked or closed, or are still on it when it closes. */
  clashes: (own: Aircraft) => own.clashes,
  waitingMinutes: waiting,
  /** For a push-back area, or on the stand for a free way out. */
  holdingMinutes: holding,
  /** Waits and ways round on the taxiways. */
  taxiDelayMinutes: (own: Aircraft) => own.lost,
  /** Those three together. */
  minutesLost: (own: Aircraft) => waiting(own) + holding(own) + own.lost,
  /** All of the time on the taxiways. */
  taxiMinutes: (own: Aircraft) => own.unimpeded + own.lost,
  fuelKg: fuel,
  /** The part of that which the minutes lost burn. */
  fuelLostKg: fuelLost,
  co2Kg: (own: Aircraft) => CO2_PER_FUEL * fuel(own),
};
export type FigureName = keyof typeof FIGURES;

export interface Simulation extends Readonly<Record<FigureName, Estimate>> {
  /** False without a layout. The figures then lack all taxiing. */
  readonly taxiing: boolean;
  /** Those that ever wait, the longest waits first. */
  readonly stays: readonly StayRisk[];
  /** Stays without a stand, which are not simulated. */
  readonly leftOut: number;
}

const NO_TAXIING: Taxied = { unimpeded: 0, lost: 0, held: 0 };

/** Plays a plan through on many days: on its stands, in its push-back areas, and on the taxiways if there is a layout. */
export async function simulate(
  scenario: Scenario,
  plan: ApronPlan,
  { runs, seed, together, ownDelays, model }: SimulationOptions = DEFAULT_SIMULATION,
): Promise<Simulation> {
  const view = PlanView.of(scenario, plan);
  const replay = new Replay(view, model);
  const { stays } = replay;
  const taxi = TaxiReplay.of(view, stays);
  const nextDay = daysOf(stays, {
    seed,
    together,
    model: ownDelays ? undefined : model,
    now: scenario.now,
  });
  const figures = Object.entries(FIGURES).map(([name, valueOf]) => ({
    name,
    valueOf,
    days: [] as number[],
  }));
  const risks = stays.map((stay) => ({ stay, runs: 0, minutes: 0 }));
  for (let run = 0; run < runs; run++) {
    const fates = replay.run(nextDay());
    const taxied = await taxi?.run(fates);
    const aircraft = fates.map((fate, index) =>
      Object.assign(fate, taxied?.[index] ?? NO_TAXIING, {
        kgPerMinute: fuelKgPerMinute(stays[index].size),
      }),
    );
    for (const { valueOf, days } of figures) days.push(sum(aircraft.map(valueOf)));
    aircraft.forEach((own, index) => {
      risks[index].runs += Math.sign(own.clashes);
      risks[index].minutes += waiting(own);
    });
  }
  const estimates = Object.fromEntries(figures.map(({ name, days }) => [name, estimate(days)]));
  return {
    ...(estimates as Record<FigureName, Estimate>),
    taxiing: taxi !== undefined,
    stays: risks
      .filter((risk) => risk.runs > 0)
      .map((risk) => ({
        id: risk.stay.id,
        name: stayName(risk.stay),
        chance: risk.runs / runs,
        waitingMinutes: risk.minutes / runs,
      }))
      .sort((a, b) => b.waitingMinutes - a.waitingMinutes),
    leftOut: scenario.stays.length - stays.length,
  };
}
