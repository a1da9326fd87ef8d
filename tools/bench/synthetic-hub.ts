import type { Stand } from '@standplan/domain';
import { syntheticDay, type AirlineProfile } from '@standplan/drafting';
import { TimeZone } from '@standplan/tables';
import { scenarioFiles } from '../example/scenario-files';
import { Sketch, type Point } from '../example/sketch';

const LANES = 20;
const LANE_SIZES = [11, 10, 8, 6, 6, 6, 6, 6, 4, 3];
const LANE_SPACING = 200;
const TAXIWAYS = [150, 250, 350, 450];
/** Short edges, as in a surveyed layout, bring the graph to 2,000 nodes. */
const EDGE_METRES = 16;
const FLEETS = ['320 321 738 73H 319', 'E90 DH4 319 320', '320 73H 752 763 332 77W'];
const zone = new TimeZone('UTC');
const MIDNIGHT = Date.UTC(2026, 5, 16) / 60_000;

const terminalOf = (lane: number) => `T${1 + Math.floor(lane / 5)}`;
const namesIn = (lane: number) => LANE_SIZES.map((_, place) => `${lane + 1}-${place + 1}`);

const STANDS = Array.from({ length: LANES }, (_, lane) =>
  namesIn(lane).map((name, place): Stand => ({
    name,
    terminal: terminalOf(lane),
    kind: 'contact',
    maxSize: LANE_SIZES[place],
    groups: [`lane ${lane + 1}`],
    allowTypes: [],
    denyTypes: [],
    denySizes: [],
    blocks: [],
    provides: [],
  })),
).flat();

const AIRLINES = [...new Set(STANDS.map(({ terminal }) => terminal))].flatMap((terminal) =>
  FLEETS.map((fleet, index): AirlineProfile => ({
    code: `${terminal}${'ABC'[index]}`,
    terminal,
    fleet: fleet.split(' '),
    weight: 3 - index,
  })),
);

function layout(): Sketch {
  const sketch = new Sketch(EDGE_METRES);
  const xs = Array.from({ length: LANES }, (_, lane) => lane * LANE_SPACING);
  for (const [name, lane] of [
    ['exit-far', 4],
    ['exit-near', 10],
    ['entry', 18],
  ] as const) {
    sketch.node([xs[lane], 0], name);
    sketch.taxiway([xs[lane], 0], [xs[lane], TAXIWAYS[0]]);
  }
  for (const y of TAXIWAYS) sketch.taxiway(...xs.map((x): Point => [x, y]));
  xs.forEach((x, lane) => {
    if (lane % 2 === 0 || lane === LANES - 1) sketch.taxiway(...TAXIWAYS.map((y): Point => [x, y]));
    sketch.lane([x, 450], [x, 900], namesIn(lane));
  });
  return sketch;
}

/** A made-up airport of 200 stands in 20 cul-de-sacs, with a day of about 1,000 stays. */
export function hubFiles(): Record<string, string> {
  const dayOf = (seed: number) => syntheticDay(STANDS, AIRLINES, 1010, MIDNIGHT, seed);
  return scenarioFiles({
    name: 'synthetic-hub',
    description: 'All synthetic.',
    zone,
    stands: STANDS,
    layout: layout(),
    runways: [
      { minSize: 7, arrivalFrom: 'exit-far' },
      { arrivalFrom: 'exit-near', departureTo: 'entry' },
    ],
    day: dayOf(1),
    past: [2, 3, 4, 5, 6].flatMap(dayOf),
  });
}
