import { describeFault, TaxiGraph } from '@standplan/domain';
import { seeded } from '@standplan/testing';
import {
  AIRFIELD,
  asAptDat,
  asGeoJson,
  asOsmXml,
  lonLat,
  notesOf,
  placeOf,
  read,
  runway,
  shapeOf,
  stand,
  tagged,
  taxiway,
  terminal,
  THREE_STANDS,
} from '../test-maps';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatLayout } from '../writers/layout-geojson';
import { formatRoutesGeoJson } from '../writers/routes-geojson';
import { detachedStands, islandNotes } from './islands';
import { Taxiways } from './taxiways';

const osm = (...shapes) => read(asOsmXml([...AIRFIELD, ...shapes]));
const lengthsOf = (layout, name) =>
  layout.edges.filter((edge) => edge.name === name).map(({ length }) => Math.round(length));
const detached = ({ layout }) => detachedStands(new Taxiways(layout));
const turnOff = ({ layout }, name) =>
  placeOf(layout, new Taxiways(layout).linksAt(`stand-${name}`)[0].to);
const metresBetween = ({ layout }, a, b) =>
  Math.round(new TaxiGraph(layout).findPath(`stand-${a}`, `stand-${b}`)?.length);

describe('the graph', () => {
  it.each([
    [149, [149]],
    [151, [76, 76]],
    [449, [150, 150, 150]],
  ])('splits %d m into %j', async (length, pieces) => {
    const { layout } = await read(
      asOsmXml([taxiway('T', [0, 0], [10, 0], [20, 0], [length + 0.01, 0])]),
    );
    expect(lengthsOf(layout, 'T')).toEqual(pieces);
  });

  it('keeps a curve as one edge, with its true length', async () => {
    const { layout } = await read(asOsmXml([taxiway('T', [0, 0], [30, 40], [60, 0])]));
    expect(layout.edges).toMatchObject([
      { length: expect.closeTo(100, 1), bends: [{ lonLat: lonLat([30, 40]) }] },
    ]);
  });

  it('joins a stand to the lane behind it, although another is nearer', async () => {
    const ahead = taxiway('M', [1200, 600], [1330, 600], [1330, 300]);
    const airport = await read(
      asAptDat([...AIRFIELD, ahead, tagged(stand('1', [1280, 450]), { heading: '90' })]),
    );
    expect(turnOff(airport, '1')).toEqual([1200, 450]);
    expect(notesOf(airport)).toMatch(/Joined 1 stand.*1 \(8[01] m\)/);
  });

  it('guesses no line through a building or across a runway', async () => {
    const pier = terminal('', [1220, 250], [1240, 250], [1240, 590], [1220, 590], [1220, 250]);
    const airport = await osm(
      pier,
      taxiway('M', [1200, 600], [1400, 600], [1400, 300]),
      stand('1', [1260, 400]),
      stand('2', [300, -30]),
    );
    expect(turnOff(airport, '1')).toEqual([1400, 400]);
    expect(detached(airport)).toEqual(['2']);
  });

  it('has no way through a stand that lies between two lanes', async () => {
    const airport = await osm(
      taxiway('M', [1200, 600], [1320, 600], [1320, 300]),
      stand('through', [1200, 300], [1260, 300], [1320, 300]),
      stand('west', [1200, 350], [1150, 350]),
      stand('east', [1320, 300], [1370, 300]),
    );
    expect(metresBetween(airport, 'west', 'east')).toBe(50 + 250 + 120 + 300 + 50);
  });

  it('keeps the way in of a stand whose way out is one-way', async () => {
    const out = tagged(taxiway('', [1280, 300], [1280, 350], [1200, 350]), { oneway: 'yes' });
    expect(
      detached(await osm(out, stand('1', [1200, 300], [1280, 300]), stand('1', [1280, 300]))),
    ).toEqual([]);
  });

  it('closes small gaps, and names the islands and stands that remain', async () => {
    const airport = await osm(
      taxiway('near', [1202, 500], [1600, 500]),
      stand('1', [1600, 560]),
      taxiway('far', [2000, 900], [2100, 900]),
      stand('2', [2100, 900], [2100, 960]),
      stand('3', [200, 900]),
    );
    expect(detached(airport)).toEqual(['2', '3']);
    expect(islandNotes(airport.layout).map(describeFault).join()).toMatch(
      /1 island of taxiways: 2, far \(160 m/,
    );
  });

  it('makes a junction where a taxiway crosses a runway, and drops one drawn along it', async () => {
    const { layout } = await osm(
      taxiway('X', [1200, 200], [1200, -100]),
      taxiway('along', [0, 0], [2400, 0]),
    );
    expect(new Taxiways(layout).runwayNodes.map((node) => placeOf(layout, node))).toContainEqual([
      1200, 0,
    ]);
    expect(lengthsOf(layout, 'along')).toEqual([]);
  });

  it('of any drawing has short, distinct edges, and reads back the same from our GeoJSON', async () => {
    const point = fc.tuple(fc.nat(12), fc.nat(12)).map(([x, y]) => [47 * x, 53 * y]);
    const points = fc.uniqueArray(point, { minLength: 2, maxLength: 4, selector: String });
    const line = fc
      .tuple(
        fc.constantFrom(taxiway, taxiway, stand),
        fc.constantFrom('A', 'B', ''),
        points,
        fc.boolean(),
      )
      .map(([shape, ref, all, oneWay]) =>
        tagged(shape(ref, ...all), oneWay ? { oneway: 'yes' } : {}),
      );
    const shapes = fc.array(
      fc.oneof(
        line,
        line,
        point.map((at) => stand('P', at)),
      ),
      { minLength: 1, maxLength: 12 },
    );
    await fc.assert(
      fc.asyncProperty(shapes, async (drawn) => {
        const airport = await read(asGeoJson([runway('09/27', [0, 0], [564, 0]), ...drawn]));
        const { nodes, edges } = airport.layout;
        expect(Math.max(...edges.map(({ length }) => length))).toBeLessThanOrEqual(150);
        expect(new Set(edges.map(({ from, to }) => [from, to].sort().join())).size).toBe(
          edges.length,
        );
        const again = await read(formatLayout(airport));
        expect(shapeOf(again.layout)).toEqual(shapeOf(airport.layout));
        expect(new Set(again.layout.nodes)).toEqual(new Set(nodes));
      }),
      seeded(150),
    );
  });
});

describe('our GeoJSON, edited', () => {
  async function edited(edit, text = asOsmXml([...AIRFIELD, ...THREE_STANDS])) {
    const json = JSON.parse(formatLayout(await read(text)));
    const find = (key, value) => json.features.find(({ properties }) => properties[key] === value);
    edit({ features: json.features, find });
    return read(JSON.stringify(json));
  }
  const feature = (type, coordinates, properties = null) => ({
    type: 'Feature',
    properties,
    geometry: { type, coordinates },
  });

  it('takes new lines and stands with no properties or ids', async () => {
    const airport = await edited(({ features }) =>
      features.push(
        feature('MultiLineString', [[lonLat([1199, 520]), lonLat([1000, 520])]]),
        feature('Point', [...lonLat([1000, 570]), 12], { Name: 9, kind: null, max_wingspan: 'E' }),
        { type: 'Feature', properties: null, geometry: null },
      ),
    );
    expect(metresBetween(airport, '3', '9')).toBe(80 + 120 + 200 + 50);
    expect(airport.stands.get('9').maxWingspan).toBe(65);
  });

  it('follows a stand or the end of a line that is moved alone', async () => {
    const airport = await edited(({ find }) => {
      find('name', '1').geometry.coordinates = lonLat([1300, 300]);
      find('to', 'stand-2').geometry.coordinates[0] = lonLat([1210, 350]);
    });
    expect(placeOf(airport.layout, 'stand-1')).toEqual([1300, 300]);
    expect(metresBetween(airport, '1', '2')).toBe(100 + 50 + 80);
  });

  it('keeps ids right when a line is split, and a stand is copied', async () => {
    const airport = await edited(({ features, find }) => {
      const [line, copy] = [find('to', 'stand-1'), structuredClone(find('name', '3'))];
      const [start, end] = line.geometry.coordinates;
      features.push(feature('LineString', [lonLat([1240, 300]), end], line.properties));
      line.geometry.coordinates = [start, lonLat([1240, 300])];
      features.push(feature('Point', lonLat([1280, 500]), { ...copy.properties, name: '4' }));
    });
    expect(metresBetween(airport, '1', '3')).toBe(80 + 100 + 80);
    expect(turnOff(airport, '4')).toEqual([1200, 500]);
  });

  it('leaves a gap where a line is deleted', async () => {
    const airport = await edited(({ features, find }) =>
      features.splice(features.indexOf(find('name', 'L')), 1),
    );
    expect(detached(airport)).toEqual(['1', '2', '3']);
  });

  it("keeps a GM file's lengths until the line is redrawn", async () => {
    const gm =
      '%SECTION%1%;Nodes;\n%FIELDS%;node_id;x;y;name;specification;\n;a;0;0;;;\n;b;0;400;1;gate;\n%SECTION%1%;Edges;\n%FIELDS%;start_node;end_node;directed;length;name;\n;a;b;0;432.1;T;';
    expect((await edited(() => undefined, gm)).layout.edges).toMatchObject([
      { from: 'a', to: 'b', length: 432.1 },
    ]);
    const bent = await edited(
      ({ find }) => find('name', 'T').geometry.coordinates.splice(1, 0, [0.001347, 0]),
      gm,
    );
    expect(lengthsOf(bent.layout, 'T')).toEqual([125, 125, 125, 125]);
  });

  it('names a value that it cannot take', async () => {
    await expect(
      edited(({ features }) => (features[2].properties.oneway = 'north')),
    ).rejects.toThrow(/feature 3 cannot have the oneway "north"/);
  });
});

describe('routes as GeoJSON', () => {
  it('follow the bends, in the direction of travel', async () => {
    const { layout } = await read(
      asOsmXml([taxiway('T', [0, 0], [15, 20.2], [30, 40], [50, 40], [60, 0])]),
    );
    const [{ from, to }] = layout.edges;
    const { features, schematic } = JSON.parse(
      formatRoutesGeoJson(layout, [{ properties: { id: 'a' }, nodes: [to, from] }]),
    );
    expect(schematic).toBeUndefined();
    expect(features).toMatchObject([
      {
        properties: { id: 'a' },
        geometry: {
          coordinates: [
            [60, 0],
            [50, 40],
            [30, 40],
            [0, 0],
          ].map(lonLat),
        },
      },
    ]);
  });

  it('are marked as schematic without degrees, and absent without positions', () => {
    const layout = (y) => ({
      nodes: [
        { id: 'a', x: 0, y: 0 },
        { id: 'b', x: 0, y },
      ],
      edges: [],
    });
    const json = JSON.parse(
      formatRoutesGeoJson(layout(221.15), [{ properties: {}, nodes: ['a', 'b'] }]),
    );
    expect(json).toMatchObject({
      schematic: true,
      features: [
        {
          geometry: {
            coordinates: [
              [0, -0.001],
              [0, 0.001],
            ],
          },
        },
      ],
    });
    expect(formatRoutesGeoJson(layout(0), [])).toBeNull();
  });
});
