import type { Fault, LonLat } from '@standplan/domain';
import { SaxesParser } from 'saxes';

import { checkLimit, refuse } from '../limits';
import { numberIn, tagsOf, type MapFeature } from './feature';
import { OsmElements, type WayPoint } from './osm-elements';

type Attributes = Partial<Record<string, string>>;

interface OpenElement {
  readonly attributes: Attributes;
  readonly tags: [string, unknown][];
  readonly points: WayPoint[];
  readonly members: { id?: string; points: WayPoint[] }[];
}

const ELEMENTS = ['node', 'way', 'relation'];

/** Reads OpenStreetMap's XML, as its export, Overpass and JOSM write it. */
export function readOsmXml(text: string, notes: Fault[]): MapFeature[] {
  const elements = new OsmElements();
  const parser = new SaxesParser();
  let depth = 0;
  let open: OpenElement | undefined;
  let member: OpenElement['members'][number] | undefined;

  const positionOf = (label: string, { lon, lat }: Attributes): LonLat =>
    OsmElements.position(label, numberIn(lon), numberIn(lat), parser.line);

  parser.on('error', ({ message }) => {
    const what = message.replace(/^\d+:\d+: |\.$/g, '');
    refuse(
      `this is not valid XML (${what})`,
      'Download it again; it may have been cut short',
      parser.line,
    );
  });
  parser.on('doctype', (doctype) => {
    if (doctype.includes('<!ENTITY'))
      refuse(
        'the XML defines entities, which are not read',
        'Export it from OpenStreetMap again',
        parser.line,
      );
  });
  parser.on('opentag', ({ name, attributes }: { name: string; attributes: Attributes }) => {
    checkLimit('levels of nesting', ++depth);
    if (depth === 1 && name !== 'osm')
      refuse(
        `the XML begins with <${name}>, and OpenStreetMap's begins with <osm>`,
        name.toLowerCase() === 'html'
          ? 'This is a web page, perhaps with an error from the server; download the data again'
          : 'Convert it to GeoJSON (see docs/layouts.md)',
      );
    if (depth === 2 && ELEMENTS.includes(name))
      open = { attributes, tags: [], points: [], members: [] };
    else if (name === 'tag') open?.tags.push([attributes.k ?? '', attributes.v]);
    else if (name === 'nd') {
      const at = attributes.lat === undefined ? undefined : positionOf('a point', attributes);
      (member ?? open)?.points.push({ id: attributes.ref, at });
    } else if (name === 'member') {
      member = { id: attributes.ref, points: [] };
      if (attributes.type === 'way' && attributes.role !== 'inner') open?.members.push(member);
    }
  });
  parser.on('closetag', ({ name }) => {
    if (name === 'member') member = undefined;
    if (--depth !== 1 || !open) return;
    const { attributes, points, members } = open;
    const [id, tags] = [attributes.id ?? '', tagsOf(open.tags)];
    open = undefined;
    if (attributes.action === 'delete' || attributes.visible === 'false') return;
    if (name === 'node') elements.addNode(id, positionOf(`node ${id}`, attributes), tags);
    else if (name === 'way') elements.addWay(id, points, tags);
    else elements.addRelation(id, members, tags);
  });
  parser.write(text.trimStart()).close();
  return elements.features(notes);
}
