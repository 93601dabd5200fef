// Outlines as RFC 7946 has them: in WGS 84, with outer rings anticlockwise.
import type { Point } from '../../../shared/geo/box';
import { distance } from './course';
import type { Shape } from './footprint';
import type { Outline } from './outline';
import { rewound } from './rings';

/** About a millimetre. */
const DECIMALS = 8;
/** About 10 cm. */
const MOST_BOW_DEGREES = 1e-6;
const MOST_HALVINGS = 10;

/** An edge that is straight on the grid is bowed in degrees, so a long one gets points along it. */
function converted(line: readonly Point[], convert: (point: Point) => Point): Point[] {
  const result = [convert(line[0])];
  const extend = (from: Point, to: Point, end: Point, halvings: number): void => {
    const start = result[result.length - 1];
    const half: Point = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const middle = convert(half);
    const bow = distance(middle, [(start[0] + end[0]) / 2, (start[1] + end[1]) / 2]);
    if (bow <= MOST_BOW_DEGREES || halvings === MOST_HALVINGS) return void result.push(end);
    extend(from, half, middle, halvings + 1);
    extend(half, to, end, halvings + 1);
  };
  for (let at = 1; at < line.length; at++) extend(line[at - 1], line[at], convert(line[at]), 0);
  return result.map(([x, y]) => [Number(x.toFixed(DECIMALS)), Number(y.toFixed(DECIMALS))]);
}

/** A shape that crosses the 180th meridian stays in one piece, with longitudes that run on past it. */
export function inWgs84(shape: Shape, toWgs84: (point: Point) => Point): Shape {
  const [first] = toWgs84(shape.kind === 'line' ? shape.points[0] : shape.polygons[0][0][0]);
  const near = first - 360 * Math.round(first / 360);
  const convert = (point: Point): Point => {
    const [longitude, latitude] = toWgs84(point);
    return [longitude - 360 * Math.round((longitude - near) / 360), latitude];
  };
  return shape.kind === 'line'
    ? { kind: 'line', points: converted(shape.points, convert) }
    : { kind: 'area', polygons: shape.polygons.map((rings) => rewound(rings.map((ring) => converted(ring, convert)))) };
}

function geometryOf(shape: Shape): { type: string; coordinates: unknown } {
  if (shape.kind === 'line') return { type: 'LineString', coordinates: shape.points };
  return shape.polygons.length === 1
    ? { type: 'Polygon', coordinates: shape.polygons[0] }
    : { type: 'MultiPolygon', coordinates: shape.polygons };
}

/** The shapes must be in WGS 84. A feature takes a line. */
export function geoJsonOf(outlines: readonly Outline[]): Uint8Array {
  const features = outlines.map(({ shape, attributes }) =>
    JSON.stringify({ type: 'Feature', properties: attributes, geometry: geometryOf(shape) }),
  );
  return Buffer.from(`{"type":"FeatureCollection","features":[\n${features.join(',\n')}\n]}\n`);
}
