import type { Fault } from '@standplan/domain';
import type { AirportFile, LayoutFormat } from '../airport';
import type { Drawing } from '../drawing';
import { buildAirport } from '../graph/build-airport';
import { refuse } from '../limits';
import type { Syntax } from '../recognise';
import { isObject } from './feature';
import { osmDrawing } from './osm-drawing';
import { isOwnFeature, ownDrawing } from './own-drawing';
import { parseJson } from './parse-json';
import { readAptDat } from './read-apt-dat';
import { readGeoJson } from './read-geojson';
import { readOsmXml } from './read-osm-xml';
import { readOverpass } from './read-overpass';

function drawingOf(text: string, syntax: Syntax, airport?: string): [LayoutFormat, Drawing] {
  const notes: Fault[] = [];
  if (syntax === 'apt.dat') return ['X-Plane apt.dat', readAptDat(text, airport)];
  if (syntax === 'xml')
    return ['OpenStreetMap XML', osmDrawing(readOsmXml(text, notes), airport, notes)];
  const json = parseJson(text);
  if (isObject(json) && Array.isArray(json.elements))
    return ['Overpass JSON', osmDrawing(readOverpass(json, notes), airport, notes)];
  if (!isObject(json) || !(Array.isArray(json.features) || json.type === 'Feature'))
    refuse(
      'the JSON has neither the "features" of GeoJSON nor the "elements" of Overpass',
      'Give a layout in one of the formats of docs/layouts.md',
    );
  const features = readGeoJson(json);
  return features.some(({ tags }) => tags.has('aeroway')) && !features.some(isOwnFeature)
    ? ['OpenStreetMap GeoJSON', osmDrawing(features, airport, notes)]
    : ['Standplan GeoJSON', ownDrawing(features)];
}

/** Reads a format that draws an airport rather than lists its graph. Throws an `InputError`. */
export function readDrawing(text: string, syntax: Syntax, airport?: string): AirportFile {
  const [format, drawing] = drawingOf(text, syntax, airport);
  return { ...buildAirport(drawing), format };
}
