import { groupBy } from '@standplan/domain';
import {
  ahead,
  distance,
  pointIndex,
  spread,
  UniqueNames,
  type Taxiways,
} from '@standplan/layouts';
import type { Site } from './apron';

/** Stands that join a taxilane no further apart than this are on one stretch of it. */
const NEIGHBOUR_METRES = 120;
/** A push-back holds up a few hundred metres of a taxilane, and not all of a long one. */
const GROUP_METRES = 320;
const PUSH_BACK_METRES = 80;
const MAX_LEAD_IN_METRES = 300;

/** The stands that push back near to a stand, with the metres between. */
type Neighbours = (site: Site) => (readonly [Site, number])[];

/** Where a stand's own line meets a taxilane. */
function turnOffOf({ node }: Site, taxiways: Taxiways): string {
  const isOwn = (id: string) => taxiways.linksAt(id).length <= (id === node.id ? 1 : 2);
  const steps = taxiways.steps('either');
  const line = [
    ...spread([node.id], (id) => (isOwn(id) ? steps(id) : []), MAX_LEAD_IN_METRES).keys(),
  ];
  const end = line[line.length - 1];
  // The last stand of a cul-de-sac has no junction: its line and the lane are one.
  return end === node.id ? (taxiways.linksAt(end).at(0)?.to ?? end) : end;
}

function alongTaxiways(turnOffs: ReadonlyMap<Site, string>, taxiways: Taxiways): Neighbours {
  const sitesAt = groupBy(turnOffs.keys(), (site) => turnOffs.get(site));
  return (site) =>
    [...spread([turnOffs.get(site) ?? ''], taxiways.steps('either'), NEIGHBOUR_METRES)].flatMap(
      ([node, { metres }]) => (sitesAt.get(node) ?? []).map((other) => [other, metres] as const),
    );
}

/** With no taxiways, the points behind the stands show where their lanes must be. */
function acrossApron(sites: readonly Site[]): Neighbours {
  const behind = ({ node, heading }: Site) =>
    heading === undefined ? node : ahead(node, heading, -PUSH_BACK_METRES);
  const index = pointIndex(
    sites.filter(({ wings }) => wings),
    behind,
  );
  return (site) =>
    index
      .near(behind(site), NEIGHBOUR_METRES)
      .map(({ item, a }) => [item, distance(a, behind(site))] as const);
}

/**
 * The push-back area of each stand that shares one, named after its taxilane if that has a name.
 * `depthOf` says how far a stand is from the runway: starting deepest keeps a cul-de-sac whole.
 */
export function groupsOf(
  sites: readonly Site[],
  taxiways: Taxiways,
  depthOf: (site: Site) => number,
): Map<Site, string> {
  const turnOffs = new Map(sites.map((site) => [site, turnOffOf(site, taxiways)]));
  const hasLanes = sites.some((site) => turnOffs.get(site) !== site.node.id);
  const neighbours = hasLanes ? alongTaxiways(turnOffs, taxiways) : acrossApron(sites);
  const names = new UniqueNames([], (lane, count) => `${lane}-${count}`);
  const groups = new Map<Site, string>();
  for (const seed of sites.toSorted((a, b) => depthOf(b) - depthOf(a))) {
    if (groups.has(seed)) continue;
    const free = (site: Site) => neighbours(site).filter(([other]) => !groups.has(other));
    const members = [...spread([seed], free, GROUP_METRES).keys()];
    if (members.length < 2) continue;
    const lanes = members.flatMap((site) =>
      taxiways
        .linksAt(turnOffs.get(site) ?? '')
        .flatMap(({ edge, to }) => (taxiways.nodes.get(to)?.stand ? [] : (edge.name ?? []))),
    );
    const commonest = [...groupBy(lanes, String).values()]
      .sort((a, b) => b.length - a.length)
      .at(0);
    const name = names.next(commonest?.[0].replaceAll('|', '/') ?? 'lane');
    for (const member of members) groups.set(member, name);
  }
  return groups;
}
