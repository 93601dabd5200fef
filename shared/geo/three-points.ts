// A bin grid from three of its points, in either handedness.
import { usageError } from '../errors';
import type { GridEdit } from '../protocol/operations';
import { formatRounded } from '../wording';
import type { Frame } from './bin-grid';
import type { Point } from './box';

/** Lines that meet at under about 6 degrees are one line and a slip of the pen. */
const LEAST_SINE = 0.1;
const SQUARE_DEGREES = 0.5;

function sineBetween([a, b]: Point, [c, d]: Point): number {
  return (a * d - b * c) / (Math.hypot(a, b) * Math.hypot(c, d));
}

export function frameThrough(points: GridEdit['points']): Frame {
  if (points.length !== 3) throw usageError(`a grid takes three points, and ${points.length} are given.`);
  const [first, ...others] = points;
  const [u, v] = others.map((point) => point.map((value, at) => value - first[at]));
  const determinant = u[0] * v[1] - u[1] * v[0];
  const perInline = [2, 3].map((at) => (u[at] * v[1] - v[at] * u[1]) / determinant) as Point;
  const perCrossline = [2, 3].map((at) => (v[at] * u[0] - u[at] * v[0]) / determinant) as Point;
  if (!(Math.abs(sineBetween(perInline, perCrossline)) >= LEAST_SINE))
    throw usageError('the three points lie on one line, so they fix no grid. Give three corners.');
  const origin = [0, 1].map((at) => first[2 + at] - first[0] * perInline[at] - first[1] * perCrossline[at]) as Point;
  return { origin, perInline, perCrossline };
}

/** So that the user can see a wrong digit. */
export function describeFrame({ perInline, perCrossline }: Frame, steps: GridEdit['steps']): string {
  const [across, along] = [perInline, perCrossline].map((way, at) => formatRounded(Math.hypot(...way) * steps[at], 6));
  const degrees = (radians: number): number => (radians * 180) / Math.PI;
  const azimuth = formatRounded((degrees(Math.atan2(...perCrossline)) + 360) % 360, 5);
  const skew = degrees(Math.acos(Math.min(1, Math.abs(sineBetween(perInline, perCrossline)))));
  const doubt = skew > SQUARE_DEGREES ? ` The lines are ${formatRounded(skew, 2)}° off square: check the points.` : '';
  return `Inlines are ${across} apart and crosslines ${along}, rising towards ${azimuth}°.${doubt}`;
}

/** For the history. */
export function labelOfGrid({ points, write }: Pick<GridEdit, 'points' | 'write'>): string {
  return `${write === 'xy' ? 'cdpx, cdpy' : 'iline, xline'} from the grid ${points.map((point) => point.join()).join('; ')}`;
}
