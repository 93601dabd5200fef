// The straight-line rule from inline and crossline numbers to coordinates.
import type { ColumnReader } from './columns';
import { ontoPlane, type Plane } from './plane';

/** A position this many times further off than is usual is taken for a fault, and left out of the fit. */
const OUTLYING = 6;
/** Lines that meet at less than about 30 degrees are the shots and channels of one line, not a grid. */
const LEAST_SINE = 0.5;

export type PositionKind = 'ensemble' | 'midpoint' | 'source' | 'receiver';
export type Pair = [x: number, y: number];
export type Columns = [Float64Array, Float64Array];

export interface BinFit {
  /** The line numbers at `centre`. */
  lines: Pair;
  centre: Pair;
  perInline: Pair;
  perCrossline: Pair;
}

export function positionsOf(column: ColumnReader, kind: PositionKind, plane?: Plane): Columns {
  const both = (x: string, y: string): Columns => ontoPlane([column(x, true), column(y, true)], plane);
  if (kind !== 'midpoint')
    return kind === 'ensemble' ? both('cdpx', 'cdpy') : kind === 'source' ? both('sx', 'sy') : both('gx', 'gy');
  const [[sx, sy], [gx, gy]] = [both('sx', 'sy'), both('gx', 'gy')];
  return [sx.map((x, row) => (x + gx[row]) / 2), sy.map((y, row) => (y + gy[row]) / 2)];
}

/** Which coordinates say where the traces are. Bytes 181 to 188 often hold line numbers, which are far smaller. */
export function choosePositions(column: ColumnReader): PositionKind | undefined {
  const [ensemble, source, receiver] = (['ensemble', 'source', 'receiver'] as const).map((kind) => {
    const [xs, ys] = positionsOf(column, kind);
    const varies = xs.some((x, row) => x !== xs[0] || ys[row] !== ys[0]);
    return varies ? xs.map((x, row) => Math.hypot(x, ys[row])).sort()[xs.length >> 1] : 0;
  });
  if (ensemble > Math.max(source, receiver) / 20) return 'ensemble';
  return source > 0 ? (receiver > 0 ? 'midpoint' : 'source') : receiver > 0 ? 'receiver' : undefined;
}

export function placeOfBin(
  { lines, centre, perInline, perCrossline }: BinFit,
  inline: number,
  crossline: number,
): Pair {
  const along = (axis: number): number =>
    centre[axis] + (inline - lines[0]) * perInline[axis] + (crossline - lines[1]) * perCrossline[axis];
  return [along(0), along(1)];
}

/** How far each trace lies from its bin. A trace at (0, 0) has no position, and counts as in place. */
export function misfits(fit: BinFit, [inlines, crosslines]: Columns, [xs, ys]: Columns): Float64Array {
  const { lines, centre, perInline, perCrossline } = fit;
  const distances = new Float64Array(xs.length);
  for (let row = 0; row < xs.length; row++) {
    const [i, j] = [inlines[row] - lines[0], crosslines[row] - lines[1]];
    const dx = centre[0] + i * perInline[0] + j * perCrossline[0] - xs[row];
    const dy = centre[1] + i * perInline[1] + j * perCrossline[1] - ys[row];
    if (xs[row] !== 0 || ys[row] !== 0) distances[row] = Math.sqrt(dx * dx + dy * dy) || 0;
  }
  return distances;
}

function leastSquares(rows: readonly number[], lines: Columns, positions: Columns): BinFit | undefined {
  const mean = (values: Float64Array): number => rows.reduce((sum, row) => sum + values[row], 0) / rows.length;
  const columns = [...lines, ...positions];
  const means = columns.map(mean);
  const product = (a: number, b: number): number =>
    rows.reduce((sum, row) => sum + (columns[a][row] - means[a]) * (columns[b][row] - means[b]), 0);
  const [ii, ij, jj] = [product(0, 0), product(0, 1), product(1, 1)];
  const determinant = ii * jj - ij * ij;
  if (!(determinant > 1e-9 * ii * jj)) return undefined;
  const slopes = (axis: number): Pair => {
    const [i, j] = [product(0, axis), product(1, axis)];
    return [(i * jj - j * ij) / determinant, (j * ii - i * ij) / determinant];
  };
  const [x, y] = [slopes(2), slopes(3)];
  return {
    lines: [means[0], means[1]],
    centre: [means[2], means[3]],
    perInline: [x[0], y[0]],
    perCrossline: [x[1], y[1]],
  };
}

/** Undefined unless the numbers spread both ways on the ground. `usualMisfit` is the median distance. */
export function fitBins(lines: Columns, positions: Columns): { fit: BinFit; usualMisfit: number } | undefined {
  const [xs, ys] = positions;
  let rows = [...xs.keys()].filter((row) => (xs[row] !== 0 || ys[row] !== 0) && Number.isFinite(xs[row] + ys[row]));
  for (let round = 0; ; round++) {
    const fit = leastSquares(rows, lines, positions);
    if (!fit) return undefined;
    const distances = misfits(fit, lines, positions);
    const usualMisfit = Float64Array.from(rows, (row) => distances[row]).sort()[rows.length >> 1];
    const near = rows.filter((row) => distances[row] <= OUTLYING * usualMisfit + 1e-6);
    if (near.length < rows.length && round < 3) {
      rows = near;
      continue;
    }
    const [[a, b], [c, d]] = [fit.perInline, fit.perCrossline];
    return Math.abs(a * d - b * c) > LEAST_SINE * Math.hypot(a, b) * Math.hypot(c, d)
      ? { fit, usualMisfit }
      : undefined;
  }
}
