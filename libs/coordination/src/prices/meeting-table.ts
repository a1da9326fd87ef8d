import {
  LIMITS,
  movementLabel,
  type Meeting,
  type MovementPrices,
  type Outlook,
  type Scenario,
  type TaxiProblem,
} from '@standplan/domain';
import { askForSeeds } from '../router-calls';
import type { RunContext } from '../run-context';
import type { RoutedDay } from '../sampled-days';
import { worthSeeding } from '../worth-seeding';
import { cellOf, flowsThatMeet, pairOf, type FlowPair } from './flow-pairs';
import { flowsOf, pricedFlows, type TaxiFlow } from './flows';
import { Probe } from './probe';
import { Profiles } from './profiles';

/** What `share` is taken to be at first, with seeds and without, and how many meetings that guess counts as. */
const GUESS = { seeded: 0.07, unseeded: 1, meetings: 5 };
const REACH_MINUTES = 120;

/**
 * What any two movements cost each other, by their stands and the offset between them. Seeds give
 * what no routes avoid. Of the other meetings on shortest routes a share is left after routing, when
 * the ways round are taken too, and routed days tell how large that is.
 */
export class MeetingTable {
  private hasSeeds = false;
  private delaysAircraft = false;
  /** Over all days learnt from: the meetings that seeds do not price, and what was found beyond the seeds. */
  private unpriced = 0;
  private unforeseen = 0;

  private constructor(
    private readonly scenario: Scenario,
    private readonly problem: TaxiProblem,
    private readonly flows: readonly TaxiFlow[],
    private readonly pairs: readonly FlowPair[],
  ) {}

  /** Undefined if it would be larger than a gate service takes. */
  static of(scenario: Scenario, problem: TaxiProblem, outlook: Outlook): MeetingTable | undefined {
    const flows = flowsOf(problem);
    const near = scenario.weights.taxiConflicts > 0 ? flowsThatMeet(flows, outlook.leeway) : [];
    if (near.length * scenario.stands.length ** 2 > LIMITS['meetings times pairs of stands'])
      return undefined;
    const pairs = near.map(([first, second]) => pairOf(first, second, problem.rules));
    return new MeetingTable(scenario, problem, flows, pairs);
  }

  /** Gives the number of seeds. If they do not all come within `duration` seconds, none is used. */
  async seed(context: RunContext, duration: number): Promise<number> {
    const probe = new Probe(this.pairs, worthSeeding(this.problem, this.scenario.stands));
    let count = 0;
    const isWhole = await askForSeeds(context, probe.problem, duration, (seed) => {
      count++;
      probe.take(seed);
    });
    if (!isWhole) for (const pair of this.pairs) pair.seeded = new Profiles(pair.seeded.cells);
    this.hasSeeds = isWhole && count > 0;
    return isWhole ? count : 0;
  }

  /** What a meeting on shortest routes that seeds do not price comes to, on average. */
  get share(): number {
    const guess = this.hasSeeds ? GUESS.seeded : GUESS.unseeded;
    const share = (this.unforeseen + guess * GUESS.meetings) / (this.unpriced + GUESS.meetings);
    return Math.max(0, this.delaysAircraft ? share : Math.min(1, share));
  }

  learn({ moves, severity, delaysAircraft }: RoutedDay): void {
    const flowOf = new Map(
      this.flows.flatMap((flow) =>
        flow.movements.map((each) => [movementLabel(each), flow] as const),
      ),
    );
    const placed = moves
      .flatMap((move) => {
        const flow = move.labels.map((label) => flowOf.get(label)).find(Boolean);
        const place = flow?.stands.indexOf(move.stand) ?? -1;
        return flow && place >= 0 ? { ...move, flow, place } : [];
      })
      .sort((a, b) => a.blockTime - b.blockTime);
    let [seeded, direct] = [0, 0];
    placed.forEach((one, index) => {
      for (
        let next = index + 1;
        placed.at(next) && placed[next].blockTime - one.blockTime <= REACH_MINUTES;
        next++
      ) {
        const isFirst = this.flows.indexOf(one.flow) <= this.flows.indexOf(placed[next].flow);
        const [a, b] = isFirst ? [one, placed[next]] : [placed[next], one];
        const pair = this.pairs.find(({ first, second }) => first === a.flow && second === b.flow);
        if (!pair || a.stay === b.stay) continue;
        const cell = cellOf(pair, a.place, b.place);
        seeded += pair.seeded.severityAt(cell, b.blockTime - a.blockTime);
        direct += pair.direct.severityAt(cell, b.blockTime - a.blockTime);
      }
    });
    this.delaysAircraft = delaysAircraft;
    this.unpriced += delaysAircraft ? direct : Math.max(0, direct - seeded);
    this.unforeseen += severity - seeded;
  }

  prices(): MovementPrices {
    const { flows, scenario, share } = this;
    const meetings = this.pairs.map(({ first, second, seeded, direct }): Meeting => {
      // A conflict on every route is one on the shortest too, and counts once. Delays add up.
      const mixed = seeded.mixedWith(direct, this.delaysAircraft ? 1 : 1 - share, share);
      const spans = Array.from({ length: mixed.cells }, (_, cell) => mixed.spanAt(cell));
      return {
        first: flows.indexOf(first),
        second: flows.indexOf(second),
        from: spans.map(({ from }) => from),
        until: spans.map(({ until }) => until),
        costs: spans.map(({ severity }) => severity * scenario.weights.taxiConflicts),
      };
    });
    return {
      flows: pricedFlows(flows, scenario),
      meetings: meetings.filter(({ costs }) => costs.some(Boolean)),
    };
  }
}
