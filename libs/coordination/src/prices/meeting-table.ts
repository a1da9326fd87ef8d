import {
  groupBy,
  LIMITS,
  movementLabel,
  sum,
  type Meeting,
  type MovementPrices,
  type Outlook,
  type Scenario,
  type TaxiProblem,
} from '@standplan/domain';
import { askForSeeds } from '../router-calls';
import type { RunContext } from '../run-context';
import type { Move, RoutedDay } from '../sampled-days';
import { worthSeeding } from '../worth-seeding';
import { cellOf, flowsThatMeet, LONGEST_TAXI_MINUTES, pairOf, type FlowPair } from './flow-pairs';
import { flowsOf, pricedFlows, type TaxiFlow } from './flows';
import { Probe } from './probe';
import { Profiles } from './profiles';

/** Over all days learnt from: the meetings that routes might have avoided, and the severity found beyond the seeds. */
interface Tally {
  avoidable: number;
  found: number;
}

interface Entry extends Tally {
  readonly pair: FlowPair;
  seeded: Profiles;
  /** The meetings on shortest routes that seeds do not price. */
  others: Profiles;
}

/** What a share is taken to be at first, with seeds and without. */
const GUESS = { seeded: 0.03, unseeded: 1 };
/** A guess counts as much as the meetings that would leave this many conflicts, if it were right. */
const WEIGHT_OF_GUESS = 3;
/** With ways round, a conflict takes two meetings or more, and is undone by removing any. So each is worth more than its share. */
const AT_THE_MARGIN = 1.5;

function shareOf({ avoidable, found }: Tally, guess: number): number {
  return guess === 0
    ? 0
    : Math.max(0, found + WEIGHT_OF_GUESS) / (avoidable + WEIGHT_OF_GUESS / guess);
}

/**
 * What any two movements cost each other, by their stands and the offset between them. Seeds give what
 * no routes avoid. Of the other meetings on shortest routes a share is left after routing, when the
 * ways round are taken too, and routed days tell how large that is for each two flows.
 */
export class MeetingTable {
  private readonly entries: readonly Entry[];
  private hasSeeds = false;
  /** With what belongs to no two flows: tows' conflicts, and delay. */
  private found = 0;

  private constructor(
    private readonly scenario: Scenario,
    private readonly problem: TaxiProblem,
    private readonly flows: readonly TaxiFlow[],
    pairs: readonly FlowPair[],
    private readonly delaysAircraft: boolean,
  ) {
    this.entries = pairs.map((pair) => {
      const seeded = new Profiles(pair.direct.cells);
      return { pair, seeded, others: pair.direct, avoidable: 0, found: 0 };
    });
  }

  /** Undefined if it would be larger than a gate service takes. */
  static of(
    scenario: Scenario,
    problem: TaxiProblem,
    outlook: Outlook,
    delaysAircraft: boolean,
  ): MeetingTable | undefined {
    const flows = flowsOf(problem);
    const near = scenario.weights.taxiConflicts > 0 ? flowsThatMeet(flows, outlook.leeway) : [];
    if (near.length * scenario.stands.length ** 2 > LIMITS['meetings times pairs of stands'])
      return undefined;
    const pairs = near.map(([first, second]) => pairOf(first, second, problem.rules));
    return new MeetingTable(scenario, problem, flows, pairs, delaysAircraft);
  }

  /** Gives the number of seeds. If they do not all come within `duration` seconds, none is used. */
  async seed(context: RunContext, duration: number): Promise<number> {
    const pairs = this.entries.map(({ pair }) => pair);
    const probe = new Probe(pairs, worthSeeding(this.problem, this.scenario.stands));
    let count = 0;
    const isWhole = await askForSeeds(context, probe.problem, duration, (seed) => {
      count++;
      probe.take(seed);
    });
    if (!isWhole) return 0;
    const seeded = probe.seeded();
    this.hasSeeds = seeded.size > 0;
    for (const entry of this.entries) {
      entry.seeded = seeded.get(entry.pair) ?? entry.seeded;
      // A conflict on every route is one on the shortest too, and counts once. Delays add up.
      if (!this.delaysAircraft) entry.others = entry.others.plus(entry.seeded, -1);
    }
    return count;
  }

  /** Over all flows. */
  get share(): number {
    const avoidable = sum(this.entries.map((entry) => entry.avoidable));
    return shareOf({ avoidable, found: this.found }, this.hasSeeds ? GUESS.seeded : GUESS.unseeded);
  }

  learn({ moves, severity, conflicting }: RoutedDay): void {
    const byLabel = new Map(
      this.flows.flatMap((flow) =>
        flow.movements.map((each) => [movementLabel(each), flow] as const),
      ),
    );
    const flowOf = (move?: Move) => move?.labels.map((label) => byLabel.get(label)).find(Boolean);
    const byFlow = groupBy(moves, flowOf);
    const placesIn = (flow: TaxiFlow) =>
      (byFlow.get(flow) ?? [])
        .map((move) => ({ ...move, place: flow.stands.indexOf(move.stand) }))
        .filter(({ place }) => place >= 0);
    const met = conflicting.map((both) => both.map(flowOf));
    this.found += severity;
    for (const entry of this.entries) {
      const { first, second } = entry.pair;
      const theirs = placesIn(second);
      let seeded = 0;
      placesIn(first).forEach((own, index) => {
        for (const other of first === second ? theirs.slice(index + 1) : theirs) {
          const offset = other.blockTime - own.blockTime;
          if (Math.abs(offset) > LONGEST_TAXI_MINUTES || own.stay === other.stay) continue;
          const cell = cellOf(entry.pair, own.place, other.place);
          seeded += entry.seeded.severityAt(cell, offset);
          entry.avoidable += entry.others.severityAt(cell, offset);
        }
      });
      const own = met.filter(
        ([a, b]) => (a === first && b === second) || (a === second && b === first),
      );
      entry.found += own.length - seeded;
      this.found -= seeded;
    }
  }

  prices(): MovementPrices {
    const { flows, scenario, share, delaysAircraft } = this;
    const meetings = this.entries.map((entry): Meeting => {
      const own = delaysAircraft ? share : Math.min(1, AT_THE_MARGIN * shareOf(entry, share));
      const mixed = entry.seeded.plus(entry.others, own);
      const spans = Array.from({ length: mixed.cells }, (_, cell) => mixed.spanAt(cell));
      return {
        first: flows.indexOf(entry.pair.first),
        second: flows.indexOf(entry.pair.second),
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
