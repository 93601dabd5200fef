import type { Rows } from '../../shared/protocol/protocol';
import type { Layer } from '../graphs/scatter';

export const COORDINATE_FIELDS = ['sx', 'sy', 'gx', 'gy', 'cdpx', 'cdpy'];

export const POINT_KINDS = [
  { name: 'Receivers', colour: 'series-0' },
  { name: 'Midpoints', colour: 'series-2' },
  { name: 'Sources', colour: 'series-1' },
];

/** A layer for each kind of point that the traces have. Midpoints are the ensemble's coordinates, or else halfway. */
export function pointLayers(
  { traces, columns }: Rows,
  fields: readonly string[],
  style: Pick<Layer, 'radiusPx' | 'opacity'>,
): Layer[] {
  const [sx, sy, gx, gy, cdpx, cdpy] = COORDINATE_FIELDS.map((name) =>
    Float64Array.from(traces, (_, row) => Number(columns[fields.indexOf(name)]?.[row] ?? 0)),
  );
  const inUse = (xs: Float64Array, ys: Float64Array): boolean => xs.some(Boolean) || ys.some(Boolean);
  const halfway =
    inUse(sx, sy) && inUse(gx, gy)
      ? [sx.map((x, row) => (x + gx[row]) / 2), sy.map((y, row) => (y + gy[row]) / 2)]
      : [cdpx, cdpy];
  const points = [[gx, gy], inUse(cdpx, cdpy) ? [cdpx, cdpy] : halfway, [sx, sy]];
  return POINT_KINDS.flatMap((kind, at) =>
    inUse(points[at][0], points[at][1]) ? [{ ...kind, ...style, xs: points[at][0], ys: points[at][1], traces }] : [],
  );
}
