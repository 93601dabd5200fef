// A coordinate system as plain data, complete enough to convert with. Pending edits store it.
import { splitList } from '../lists';
import { FOOT } from './foot';

export type Area = [west: number, south: number, east: number, north: number];
export type Ellipsoid = [semiMajorMetres: number, semiMinorMetres: number];

/** Three translations in metres, and perhaps three rotations in arc seconds (position vector) and a scale in ppm. */
export type DatumShift = number[];

export interface Crs {
  name: string;
  /** EPSG's. */
  code?: number;
  /** The projection alone, from longitude and latitude to metres, as a PROJ string. None for a system of angles. */
  projection?: string;
  /** The metres in one unit of X and Y. Negative where they count west and south. */
  unit: number;
  /** EPSG's short name where it is known. Undefined where the definition names none. */
  datum?: string;
  ellipsoid: Ellipsoid;
  /** In degrees east of Greenwich. */
  primeMeridian: number;
  /** Where it is meant to be used, in degrees from Greenwich. */
  area?: Area;
  wkt?: string;
}

export function labelOfCrs({ name, code }: Pick<Crs, 'name' | 'code'>): string {
  return code === undefined ? name : `${name} (EPSG:${code})`;
}

export function isSameEllipsoid(one: Ellipsoid, other: Ellipsoid): boolean {
  return one.every((metres, axis) => Math.abs(metres - other[axis]) < 0.002);
}

/** Many datums share an ellipsoid and lie hundreds of metres apart, so only a name can tell. */
export function isSameDatum(one: Crs, other: Crs): boolean {
  return one.datum !== undefined && one.datum === other.datum && isSameEllipsoid(one.ellipsoid, other.ellipsoid);
}

/** Undefined for a text that is not 3 or 7 numbers. */
export function parseDatumShift(text: string): DatumShift | undefined {
  const parts = splitList(text.replaceAll('−', '-'));
  const numbers = parts.every((part) => /^\s*[+-]?(\d+\.?\d*|\.\d+)\s*$/.test(part)) ? parts.map(Number) : [];
  return [3, 7].includes(numbers.length) && numbers.every(Number.isFinite) ? numbers : undefined;
}

/** Any of the feet that surveys have used: they differ by a few parts in a million. */
export function isInFeet({ projection, unit }: Crs): boolean {
  return projection !== undefined && Math.abs(Math.abs(unit) - FOOT) < 1e-5;
}

export function unitName(crs: Crs): string {
  const metres = Math.abs(crs.unit);
  if (!crs.projection) return 'longitude and latitude';
  if (metres === 1) return 'metres';
  if (Math.abs(metres - 1200 / 3937) < 1e-12) return 'US survey feet';
  return isInFeet(crs) ? 'feet' : `units of ${metres} m`;
}
