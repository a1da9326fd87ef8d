import { parseWingspan } from '@standplan/tables';
import { placeKey } from '../geometry/projection';
import type { MapFeature } from './feature';

const WINGSPAN_KEYS = [
  'maxwingspan',
  'max_wingspan',
  'wingspan',
  'maxwidth',
  'aircraft:reference_code',
];

/** OpenStreetMap joins several values with semicolons. */
export const isAeroway = ({ tags }: Pick<MapFeature, 'tags'>, ...kinds: string[]) =>
  (tags.get('aeroway') ?? '').split(';').some((kind) => kinds.includes(kind.trim().toLowerCase()));

export const refOf = ({ tags }: MapFeature) => tags.get('ref') ?? tags.get('name') ?? '';

export const isClosed = ({ points }: MapFeature) =>
  points.length > 3 && placeKey(points[0]) === placeKey(points[points.length - 1]);

/** `width` is the pavement's, and says too little of the clearance beside it to be a limit. */
export const wingspanOf = ({ tags }: MapFeature) =>
  WINGSPAN_KEYS.map((key) => parseWingspan(tags.get(key))).find((limit) => limit !== undefined);
