import { plural, type Fault, type LonLat } from '@standplan/domain';
import { listed } from '@standplan/tables';
import { isLonLat } from '../geometry/projection';
import { refuse } from '../limits';
import type { MapFeature, Tags } from './feature';
import { isAeroway } from './osm-tags';

/** A way's point: the id of a node, a position, or both. */
export interface WayPoint {
  readonly id?: string;
  readonly at?: LonLat;
}

/** A relation's way: its id, or its points. */
export interface Member {
  readonly id?: string;
  readonly points: readonly WayPoint[];
}

/** Collects OpenStreetMap's elements, which may come in any order and more than once. */
export class OsmElements {
  private readonly positions = new Map<string, LonLat>();
  private readonly ways = new Map<string, readonly WayPoint[]>();
  /** By type and id. A repeat without tags, as `out skel` gives, does not replace one with them. */
  private readonly aeroways = new Map<string, { tags: Tags; members: readonly Member[] }>();

  static position(label: string, lon: number, lat: number, row?: number): LonLat {
    if (isLonLat([lon, lat])) return [lon, lat];
    return refuse(
      `${label} has no latitude and longitude in degrees`,
      'Download the file again',
      row,
    );
  }

  addNode(id: string, at: LonLat, tags: Tags): void {
    this.positions.set(id, at);
    this.keep(`node ${id}`, tags, [{ points: [{ id, at }] }]);
  }

  addWay(id: string, points: readonly WayPoint[], tags: Tags): void {
    if (points.some(({ at }) => at) || !this.ways.get(id)?.length) this.ways.set(id, points);
    this.keep(`way ${id}`, tags, [{ id, points: [] }]);
  }

  addRelation(id: string, members: readonly Member[], tags: Tags): void {
    if (isAeroway({ tags }, 'aerodrome', 'terminal', 'hangar', 'runway'))
      this.keep(`relation ${id}`, tags, members);
  }

  private keep(label: string, tags: Tags, members: readonly Member[]): void {
    if (tags.has('aeroway')) this.aeroways.set(label, { tags, members });
  }

  /** The stretches of a way whose positions are known. An extract may cut a way at its border. */
  private runsOf(points: readonly WayPoint[]): { id?: string; at: LonLat }[][] {
    const runs: { id?: string; at: LonLat }[][] = [[]];
    for (const { id, at = this.positions.get(id ?? '') } of points) {
      if (at) runs[runs.length - 1].push({ id, at });
      else runs.push([]);
    }
    return runs;
  }

  features(notes: Fault[]): MapFeature[] {
    const features: MapFeature[] = [];
    const broken: string[] = [];
    for (const [label, { tags, members }] of this.aeroways) {
      const [type] = label.split(' ');
      for (const { id, points } of members) {
        const all = points.length > 0 ? points : (this.ways.get(id ?? '') ?? []);
        const runs = this.runsOf(all);
        if (type === 'way' && (runs.length > 1 || all.length === 0)) broken.push(label);
        for (const run of runs.filter(({ length }) => length > (type === 'node' ? 0 : 1))) {
          const isArea = type === 'relation' || tags.get('area') === 'yes';
          features.push({
            label,
            tags,
            shape: type === 'node' ? 'point' : isArea ? 'area' : 'line',
            points: run.map(({ at }) => at),
            ids: run.map((point) => point.id),
          });
        }
      }
    }
    const cure = 'Download it with the nodes, by ending the Overpass query in "out geom;"';
    if (broken.length > 0 && features.every(({ shape }) => shape === 'point'))
      refuse('the file has ways, but not the positions of their nodes', cure);
    if (broken.length > 0)
      notes.push({
        problem: `The file lacks nodes of ${plural(broken.length, 'way')}: ${listed(broken, 4)}`,
        cure,
      });
    return features;
  }
}
