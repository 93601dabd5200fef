// Converts points between coordinate systems. X is easting or longitude, and angles are in degrees.
import { UserError } from '../../shared/errors';
import type { Point } from '../../shared/geo/box';
import { isSameDatum, type Crs, type DatumShift, type Ellipsoid } from '../../shared/geo/crs';
import { projectorOf, type Place } from './projector';

const DEGREE = Math.PI / 180;
const ARC_SECOND = DEGREE / 3600;

export const WGS_84: Crs = {
  name: 'WGS 84',
  code: 4326,
  unit: 1,
  datum: 'WGS 84',
  ellipsoid: [6_378_137, 6_378_137 * (1 - 1 / 298.257223563)],
  primeMeridian: 0,
};

/** Gives NaN for a point that has no place in the other system. */
export type Convert = (x: number, y: number) => Point;

function wrapped(longitude: number): number {
  return Math.abs(longitude) > 180 ? longitude - 360 * Math.round(longitude / 360) : longitude;
}

/** proj4 gives up on a point in three ways: with nothing, with what is no number, and by throwing. */
function attempt(formula: (place: Place) => Place | null | undefined, x: number, y: number): Place {
  try {
    const place = Number.isFinite(x + y) ? formula({ x, y }) : undefined;
    if (place && Number.isFinite(place.x + place.y)) return place;
  } catch {
    // The same as no answer.
  }
  return { x: NaN, y: NaN };
}

/** To longitude from Greenwich and latitude, on the system's own datum. */
export function unprojecting({ projection, unit, primeMeridian }: Crs): Convert {
  const onEarth: Convert = (longitude, latitude) =>
    Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90
      ? [wrapped(longitude + primeMeridian), latitude]
      : [NaN, NaN];
  if (!projection) return onEarth;
  const projector = projectorOf(projection);
  const inverse = projector.inverse.bind(projector);
  return (x, y) => {
    const place = attempt(inverse, x * unit, y * unit);
    return onEarth(place.x / DEGREE, place.y / DEGREE);
  };
}

export function projecting({ projection, unit, primeMeridian }: Crs): Convert {
  if (!projection) return (longitude, latitude) => [wrapped(longitude - primeMeridian), latitude];
  const projector = projectorOf(projection);
  const forward = projector.forward.bind(projector);
  return (longitude, latitude) => {
    const { x, y } = attempt(forward, wrapped(longitude - primeMeridian) * DEGREE, latitude * DEGREE);
    return [x / unit, y / unit];
  };
}

/** A Helmert transformation of a point on the first ellipsoid's surface. */
function helmert([a1, b1]: Ellipsoid, [a2, b2]: Ellipsoid, shift: DatumShift): Convert {
  const [dx, dy, dz, , , , ppm = 0] = shift;
  const [rx, ry, rz] = [3, 4, 5].map((at) => (shift[at] ?? 0) * ARC_SECOND);
  const scale = 1 + ppm / 1e6;
  const [e1, e2] = [1 - (b1 / a1) ** 2, 1 - (b2 / a2) ** 2];
  return (longitude, latitude) => {
    const sine = Math.sin(latitude * DEGREE);
    const normal = a1 / Math.sqrt(1 - e1 * sine * sine);
    const radius = normal * Math.cos(latitude * DEGREE);
    const x1 = radius * Math.cos(longitude * DEGREE);
    const y1 = radius * Math.sin(longitude * DEGREE);
    const z1 = normal * (1 - e1) * sine;
    const x = dx + scale * (x1 - rz * y1 + ry * z1);
    const y = dy + scale * (rz * x1 + y1 - rx * z1);
    const z = dz + scale * (rx * y1 - ry * x1 + z1);
    // Bowring's formula, which is good to a micrometre this near the surface.
    const across = Math.sqrt(x * x + y * y);
    const reduced = Math.atan2(z * a2, across * b2);
    const north = z + (e2 / (1 - e2)) * b2 * Math.sin(reduced) ** 3;
    return [Math.atan2(y, x) / DEGREE, Math.atan2(north, across - e2 * a2 * Math.cos(reduced) ** 3) / DEGREE];
  };
}

/** From one system's longitude and latitude to another's. Undefined within one datum. Never guesses a shift. */
export function shifting(from: Crs, to: Crs, shift?: DatumShift): Convert | undefined {
  if (isSameDatum(from, to)) {
    if (!shift?.some((value) => value !== 0)) return undefined;
    throw new UserError(`both systems are on the datum ${from.datum}, so there is no datum shift to make.`);
  }
  if (shift) return helmert(from.ellipsoid, to.ellipsoid, shift);
  const unnamed = [from, to].find(({ datum }) => datum === undefined);
  const cause = unnamed
    ? `${unnamed.name} names no datum`
    : `the datums differ (${from.datum} and ${to.datum}${from.datum === to.datum ? ' on another ellipsoid' : ''})`;
  throw new UserError(
    `${cause}, and a datum shift is never guessed. Give the survey's own with --datum-shift DX,DY,DZ[,RX,RY,RZ,S], or 0,0,0 if the two coincide.`,
  );
}

/** Refuses at once where the datums differ and there is no `shift`, which goes from the first to the second. */
export function converter(from: Crs, to: Crs, shift?: DatumShift): Convert {
  const [move, unproject, project] = [shifting(from, to, shift), unprojecting(from), projecting(to)];
  return (x, y) => {
    const place = unproject(x, y);
    return project(...(move ? move(...place) : place));
  };
}
