// Longitudes and latitudes as metres on a plane, since a grid's lengths and angles mean nothing in degrees.
import { ANGULAR_COUNITS, longitudeShare, METRES_PER_DEGREE, toDegrees } from '../../../shared/geo/angles';

type Columns = [Float64Array, Float64Array];

export interface Plane {
  counit: number;
  /** Metres in a degree of longitude and of latitude, at the survey. */
  metres: [number, number];
}

/** Undefined unless most of the positions are said to be angles, and can be. */
export function planeFor(counits: Float64Array, [xs, ys]: Columns): Plane | undefined {
  const median = (values: Float64Array): number => {
    const placed = values.filter((_, row) => xs[row] !== 0 || ys[row] !== 0);
    return placed.sort()[placed.length >> 1];
  };
  const counit = median(counits);
  const [longitude, latitude] = [xs, ys].map((values) => toDegrees(median(values), counit));
  if (!ANGULAR_COUNITS.includes(counit) || Math.abs(longitude) > 360 || Math.abs(latitude) > 90) return undefined;
  return { counit, metres: [METRES_PER_DEGREE * longitudeShare(latitude), METRES_PER_DEGREE] };
}

export function ontoPlane(columns: Columns, plane: Plane | undefined): Columns {
  if (!plane) return columns;
  const [xs, ys] = columns.map((values, axis) =>
    values.map((value) => toDegrees(value, plane.counit) * plane.metres[axis]),
  );
  return [xs, ys];
}
