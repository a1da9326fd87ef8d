import {
  getOrCreate,
  minutes,
  type Combination,
  type TaxiMovement,
  type TaxiProblem,
} from '@standplan/domain';
import { cellOf, type FlowPair } from './flow-pairs';
import type { TaxiFlow } from './flows';
import { Profiles } from './profiles';

/** In minutes from the block time: the earliest and latest at which one of the flow is on its shortest route. */
function underWay({ ways }: TaxiFlow): [number, number] {
  const times = ways.flatMap(({ seconds }) => [seconds[0], seconds[seconds.length - 1]]);
  return [Math.min(...times) / 60, Math.max(...times) / 60];
}

interface Prober {
  readonly pair: FlowPair;
  readonly offset: number;
  readonly isFirst: boolean;
  /** The stay that it is set against. */
  readonly partner: string;
}

/**
 * A made-up day on which each two flows meet once at every offset, far from all others. Its seeds tell
 * what a router makes of any two movements at any times, so the router need know nothing of delays.
 */
export class Probe {
  readonly problem: TaxiProblem;
  private readonly probers = new Map<string, Prober>();
  private readonly places = new Map<TaxiFlow, Map<string, number>>();
  /** A replica that takes over sends the seeds again, and a cause is paid once, at its most severe. */
  private readonly seen = new Map<Prober, Float32Array>();

  /** `seedable` has the movements, and their stands, that are worth seeding. */
  constructor(pairs: readonly FlowPair[], seedable: TaxiProblem) {
    const wanted = new Set(seedable.movements.flatMap(({ stands }) => stands));
    const standsOf = (flow: TaxiFlow) => flow.stands.filter((stand) => wanted.has(stand));
    const margin = seedable.rules.taxiMarginMinutes;
    const movements: TaxiMovement[] = [];
    let time = pairs.at(0)?.first.movements[0].blockTime ?? 0;
    for (const pair of pairs) {
      const flows = [pair.first, pair.second];
      const stands = flows.map(standsOf);
      if (stands.some(({ length }) => length === 0)) continue;
      for (const flow of flows)
        this.places.set(flow, new Map(flow.stands.map((stand, place) => [stand, place])));
      const [[start, end], [otherStart, otherEnd]] = flows.map(underWay);
      const [least, most] = [Math.ceil(start - otherEnd - margin), end - otherStart + margin];
      const room = Math.ceil((2 + seedable.rules.maxDetourPercent / 50) * (most - least));
      for (let offset = least; offset <= most; offset++) {
        time += 2 * room;
        const ids = [0, 1].map((side) => `probe ${movements.length + side}`);
        flows.forEach((flow, side) => {
          const blockTime = minutes(time + side * offset);
          movements.push({
            ...flow.movements[0],
            stay: ids[side],
            blockTime,
            stands: stands[side],
          });
          this.probers.set(ids[side], {
            pair,
            offset,
            isFirst: side === 0,
            partner: ids[1 - side],
          });
        });
      }
    }
    this.problem = { ...seedable, movements };
  }

  /** Takes one of the problem's seeds. */
  take({ members, severity }: Combination): void {
    const first = members.find(({ stay }) => this.probers.get(stay)?.isFirst);
    const prober = first && this.probers.get(first.stay);
    const second = members.find(({ stay }) => stay === prober?.partner);
    if (!prober || !second || members.length > 2) return;
    const { pair } = prober;
    const placesOf = (flow: TaxiFlow, stands: readonly string[]) =>
      stands.map((stand) => this.places.get(flow)?.get(stand) ?? 0);
    const seen = getOrCreate(this.seen, prober, () => new Float32Array(pair.direct.cells));
    const others = placesOf(pair.second, second.stands);
    for (const own of placesOf(pair.first, first.stands)) {
      for (const other of others) {
        const cell = cellOf(pair, own, other);
        seen[cell] = Math.max(seen[cell], severity);
      }
    }
  }

  /** What has been taken, for the pairs that have any. */
  seeded(): Map<FlowPair, Profiles> {
    const all = new Map<FlowPair, Profiles>();
    for (const [{ pair, offset }, severities] of this.seen) {
      const profiles = getOrCreate(all, pair, () => new Profiles(severities.length));
      severities.forEach((severity, cell) => profiles.add(cell, offset, severity));
    }
    return all;
  }
}
