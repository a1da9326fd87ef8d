import type { LonLat, Place } from '@standplan/domain';
import { boundsOf, toRadians, type Point } from './plane';

/** A place whose position on Earth is known. */
export type Spot = Required<Place>;

const EQUATORIAL_RADIUS = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669437999014;

/** Metres in a degree of longitude, and in one of latitude, on the WGS 84 ellipsoid. */
function metresPerDegree(latitude: number): [east: number, north: number] {
  const flattening = 1 - ECCENTRICITY_SQUARED * Math.sin(toRadians(latitude)) ** 2;
  const across = toRadians(EQUATORIAL_RADIUS / Math.sqrt(flattening));
  return [
    across * Math.cos(toRadians(latitude)),
    (across * (1 - ECCENTRICITY_SQUARED)) / flattening,
  ];
}

/** Brings a longitude, or a difference of two, back across the date line. */
const wrapped = (degrees: number) => degrees - 360 * Math.round(degrees / 360);

/** Seven decimals are about a centimetre, and what OpenStreetMap keeps. Adding 0 turns −0 to 0. */
export const rounded = ([lon, lat]: LonLat): LonLat => [
  Math.round(lon * 1e7) / 1e7 + 0,
  Math.round(lat * 1e7) / 1e7 + 0,
];

/** The same for points that lines join at. */
export const placeKey = ([lon, lat]: LonLat) => `${Math.round(lon * 1e7)} ${Math.round(lat * 1e7)}`;

export const isLonLat = ([lon, lat]: readonly number[]) =>
  Math.abs(lon) <= 180 && Math.abs(lat) <= 90;

/** For points a few kilometres apart at most. */
export function metresBetween(a: LonLat, b: LonLat): number {
  const [east, north] = metresPerDegree((a[1] + b[1]) / 2);
  return Math.sqrt((wrapped(b[0] - a[0]) * east) ** 2 + ((b[1] - a[1]) * north) ** 2);
}

export const lengthOf = (points: readonly LonLat[]) =>
  points.slice(1).reduce((total, point, index) => total + metresBetween(points[index], point), 0);

/** A flat map around an origin. Across an airport it is true to about one part in a thousand. */
export class Projection {
  private readonly scale: readonly [east: number, north: number];

  constructor(readonly origin: LonLat) {
    this.scale = metresPerDegree(origin[1]);
  }

  /** Centred on the points. */
  static around(points: readonly LonLat[]): Projection {
    if (points.length === 0) return new Projection([0, 0]);
    const rough = new Projection(points[0]);
    const { centre } = boundsOf(points.map((point) => rough.spot(point)));
    const [lon, lat] = rough.spotAt(centre).lonLat;
    return new Projection([Math.round(lon * 1000) / 1000, Math.round(lat * 1000) / 1000]);
  }

  spot(point: LonLat): Spot {
    const lonLat = rounded(point);
    return {
      x: wrapped(lonLat[0] - this.origin[0]) * this.scale[0],
      y: (lonLat[1] - this.origin[1]) * this.scale[1],
      lonLat,
    };
  }

  spotAt({ x, y }: Point): Spot {
    return this.spot([
      wrapped(this.origin[0] + x / this.scale[0]),
      this.origin[1] + y / this.scale[1],
    ]);
  }
}
