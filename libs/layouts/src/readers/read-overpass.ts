import type { Fault, LonLat } from '@standplan/domain';
import { refuse } from '../limits';
import { isObject, itemsOf, numberIn, tagsOf, type MapFeature } from './feature';
import { OsmElements, type WayPoint } from './osm-elements';

type Json = Record<string, unknown>;

const idOf = (value: unknown) =>
  typeof value === 'number' || typeof value === 'string' ? String(value) : undefined;

const positionOf = (label: string, { lon, lat }: Json): LonLat =>
  OsmElements.position(label, numberIn(lon), numberIn(lat));

function pointsOf(label: string, way: Json): WayPoint[] {
  const [nodes, geometry] = [itemsOf(way.nodes), itemsOf(way.geometry)];
  return Array.from({ length: Math.max(nodes.length, geometry.length) }, (_, index) => {
    const point = geometry[index];
    return { id: idOf(nodes[index]), at: isObject(point) ? positionOf(label, point) : undefined };
  });
}

/** Reads the JSON of Overpass and of OpenStreetMap's API, with or without `out geom`. */
export function readOverpass(json: Json, notes: Fault[]): MapFeature[] {
  const elements = new OsmElements();
  itemsOf(json.elements).forEach((element, index) => {
    if (!isObject(element)) return;
    const id = idOf(element.id) ?? `number ${index + 1}`;
    const tags = tagsOf(isObject(element.tags) ? Object.entries(element.tags) : []);
    const type = idOf(element.type)?.trim().toLowerCase() ?? '';
    if (type === 'node') elements.addNode(id, positionOf(`node ${id}`, element), tags);
    else if (type === 'way') elements.addWay(id, pointsOf(`way ${id}`, element), tags);
    else if (type === 'relation') {
      const members = itemsOf(element.members)
        .filter(isObject)
        .filter((member) => member.type === 'way' && member.role !== 'inner')
        .map((way) => ({ id: idOf(way.ref), points: pointsOf(`relation ${id}`, way) }));
      elements.addRelation(id, members, tags);
    } else if (type !== 'area' && tags.has('aeroway'))
      refuse(`element ${id} has the type "${type}"`, 'Write node, way or relation');
  });
  // The server reports a time-out here, beside whatever it had found by then.
  if (typeof json.remark === 'string')
    notes.push({
      problem: `Overpass remarked "${json.remark}"`,
      cure: 'The file may be incomplete',
    });
  return elements.features(notes);
}
