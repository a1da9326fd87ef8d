import type { Layout } from '@standplan/domain';
import { MANCHESTER_STANDS } from './manchester-stands';
import { Sketch, type Point } from './sketch';

/** Aircraft land on the near runway, and take off from it or, at the peaks, from the far one. */
export const MANCHESTER_RUNWAYS = [
  { minSize: 7, arrivalFrom: 'exit-far' },
  { from: '06:00', until: '11:00', departureTo: 'entry-23L' },
  { from: '16:00', until: '20:00', departureTo: 'entry-23L' },
  { arrivalFrom: 'exit-near', departureTo: 'entry-23R' },
];

const inGroup = (group: string) =>
  MANCHESTER_STANDS.filter(({ groups }) => groups.includes(group)).map(({ name }) => name);

/** A schematic with Manchester's features, not a map of it. The near runway lies along y = 0. */
export function manchesterLayout(): Layout {
  const sketch = new Sketch();
  const named = (point: Point, name: string) => {
    sketch.node(point, name);
    return point;
  };
  const exitFar = named([-1050, 0], 'exit-far');
  const exitNear = named([-420, 0], 'exit-near');
  const crossing = named([330, 0], 'crossing');
  const entryNear = named([1400, 0], 'entry-23R');
  const entryFar = named([330, -390], 'entry-23L');
  sketch.runway([-1650, 0], exitFar, exitNear, crossing, entryNear);
  sketch.runway([-2700, -390], entryFar);

  // Two parallel taxiways with links between them give most movements a way round.
  const links = [-560, -130, 330, 730, 1140];
  const along = (y: number, xs: number[]) => xs.toSorted((a, b) => a - b).map((x): Point => [x, y]);
  sketch.taxiway(...along(190, [-860, -260, 1400, ...links]));
  sketch.taxiway(...along(310, [-350, 110, 520, 930, ...links]));
  for (const x of links) sketch.taxiway([x, 190], [x, 310]);
  sketch.taxiway(exitFar, [-860, 190], [-560, 310]);
  sketch.taxiway(exitNear, [-260, 190]);
  sketch.taxiway([330, 190], crossing, entryFar);
  sketch.taxiway([1400, 190], entryNear);

  // Cul-de-sacs between the piers of Terminals 1 and 3.
  sketch.lane([-350, 310], [-350, 570], inGroup('GR2'));
  sketch.lane([-130, 310], [-130, 570], inGroup('GR3'), -1);
  sketch.lane([110, 310], [110, 490], inGroup('GR4'));
  sketch.lane([330, 310], [330, 670], inGroup('GR5'));
  sketch.lane([520, 310], [520, 640], inGroup('T3-A'), -1);
  sketch.lane([730, 310], [730, 610], inGroup('T3-B'), -1);
  sketch.lane([930, 310], [930, 530], inGroup('T3-C'), -1);
  sketch.lane([1140, 310], [1140, 590], inGroup('T3-D'), -1);

  // One taxiway leads to all of Terminal 2 and to the far side of Terminal 1.
  const pastBottleneck = named([-660, 560], 'bottleneck-north');
  sketch.taxiway([-560, 310], named([-660, 440], 'bottleneck-south'), pastBottleneck);
  sketch.lane(pastBottleneck, [-500, 560], inGroup('GR1'), -1);
  sketch.taxiway(pastBottleneck, [-660, 680], [-660, 900]);
  sketch.lane([-660, 680], [-430, 680], inGroup('GR6'));
  sketch.lane([-660, 900], [-930, 900], inGroup('T2-east'), -1);
  sketch.lane([-930, 900], [-1335, 900], inGroup('T2-centre'), -1);
  sketch.lane([-1335, 900], [-1650, 900], inGroup('T2-west'), -1);
  sketch.taxiway([-660, 680], [-930, 780]);
  sketch.lane([-930, 780], [-1335, 780], inGroup('T2-opposite-1'));
  for (const x of [-930, -1335]) sketch.taxiway([x, 780], [x, 900]);

  // Remote stands lie beyond Terminal 2 and opposite it, and on an apron west of the bottleneck.
  sketch.lane([-1335, 780], [-1560, 780], inGroup('T2-opposite-2'));
  sketch.lane([-1650, 900], [-1930, 900], inGroup('T2-far'), -1);
  sketch.taxiway([-660, 440], [-760, 440]);
  sketch.lane([-760, 440], [-1100, 440], inGroup('west-1'));
  sketch.lane([-1100, 440], [-1490, 440], inGroup('west-2'));
  sketch.lane([-1490, 440], [-1880, 440], inGroup('west-3'));
  for (const x of [-1100, -1490]) sketch.taxiway([x, 440], [x, 540]);
  sketch.lane([-1100, 540], [-1490, 540], inGroup('west-4'), -1);
  sketch.lane([-1490, 540], [-1730, 540], inGroup('west-5'), -1);
  sketch.lane([-860, 190], [-980, 190], inGroup('south'), -1);
  return { nodes: sketch.nodes, edges: sketch.edges };
}
