// Between line numbers and the map, and which lines stand for a part of a survey.
import type { Lines } from '../protocol/survey';
import type { Box, Point } from './box';

export type Bin = [inline: number, crossline: number];

export interface Frame {
  /** Where inline 0, crossline 0 would be. */
  origin: Point;
  perInline: Point;
  perCrossline: Point;
}

export interface MapGrid extends Frame {
  inlines: Lines;
  crosslines: Lines;
}

/** Lines cut into `count` strips of `stride` lines, from `first` on. The last strip may be narrower. */
export interface Strips extends Lines {
  stride: number;
  count: number;
}

export function placeOf({ origin, perInline, perCrossline }: Frame, [inline, crossline]: Bin): Point {
  const along = (axis: number): number => origin[axis] + inline * perInline[axis] + crossline * perCrossline[axis];
  return [along(0), along(1)];
}

/** In fractions of a line, and beyond the survey too. */
export function linesAt({ origin, perInline: [a, b], perCrossline: [c, d] }: Frame, [x, y]: Point): Bin {
  const [dx, dy, determinant] = [x - origin[0], y - origin[1], a * d - b * c];
  return [(dx * d - dy * c) / determinant, (dy * a - dx * b) / determinant];
}

function nearestLine({ first, step }: Lines, line: number): number {
  return first + Math.round((line - first) / step) * step;
}

/** Undefined outside the grid's rectangle. */
export function binAt(grid: MapGrid, point: Point): Bin | undefined {
  const axes = [grid.inlines, grid.crosslines];
  const bin = linesAt(grid, point).map((line, axis) => nearestLine(axes[axis], line)) as Bin;
  return bin.every((line, axis) => line >= axes[axis].first && line <= axes[axis].last) ? bin : undefined;
}

/** At most `most` strips each way, over the lines that cross a box, or over all of them. */
export function stripsIn(grid: MapGrid, box: Box | undefined, most: number): [Strips, Strips] {
  const corners = box && [0, 2].flatMap((x) => [1, 3].map((y) => linesAt(grid, [box[x], box[y]])));
  const cut = (lines: Lines, axis: number): Strips => {
    const seen = corners?.map((corner) => nearestLine(lines, corner[axis])) ?? [lines.first, lines.last];
    const [first, last] = [Math.max(lines.first, Math.min(...seen)), Math.min(lines.last, Math.max(...seen))];
    const total = Math.max(0, (last - first) / lines.step + 1);
    const stride = Math.max(1, Math.ceil(total / most));
    return { first, last, step: lines.step, stride, count: Math.ceil(total / stride) };
  };
  return [cut(grid.inlines, 0), cut(grid.crosslines, 1)];
}

/** The line in a strip's middle, which stands for it. */
export function lineOfStrip({ first, last, step, stride }: Strips, strip: number): number {
  return Math.min(last, first + (strip * stride + Math.floor(stride / 2)) * step);
}

/** NaN for a line in none of them. */
export function stripOfLine({ first, last, step, stride }: Strips, line: number): number {
  return line >= first && line <= last ? Math.floor((line - first) / step / stride) : NaN;
}
