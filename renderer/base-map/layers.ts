// What is drawn, as plain data from the bottom up.
import { placeOf, type MapGrid, type Strips } from '../../shared/geo/bin-grid';
import { boxAround, positionsOfPoints, type Box, type Point, type Positions } from '../../shared/geo/box';
import { POINT_KINDS, type MapCells, type MapContent, type MapPoints, type PointKind } from '../../shared/protocol/map';

export const KIND_STYLES: Record<PointKind, { label: string; colour: string }> = {
  receivers: { label: 'Receivers', colour: 'series-0' },
  midpoints: { label: 'Midpoints', colour: 'series-2' },
  sources: { label: 'Sources', colour: 'series-1' },
};

export type ValueRange = [low: number, high: number];

/** `colour` names a variable of the theme. Values take its place where a layer has them. */
export type Layer = { colour: string; opacity: number } & (
  | { shape: 'cells'; grid: MapGrid; cells: MapCells }
  | { shape: 'dots'; positions: Positions; sizePx: number; values?: Float64Array }
  | { shape: 'rings' | 'line'; positions: Positions }
);

/** The line number at which a strip begins, half a bin before its first line. */
export function edgeOfStrip({ first, last, step, stride }: Strips, strip: number): number {
  return Math.min(first + strip * stride * step, last + step) - step / 2;
}

/** The corners of the rows and columns of cells from `from` up to `to`. */
export function cornersOf(grid: MapGrid, [rows, columns]: MapCells['strips'], from: Point, to: Point): Point[] {
  return [from, [from[0], to[1]], to, [to[0], from[1]]].map(([row, column]) =>
    placeOf(grid, [edgeOfStrip(rows, row), edgeOfStrip(columns, column)]),
  );
}

export function extentOf({ grid, cells, points }: MapContent): Box | undefined {
  if (!grid || !cells) return boxAround(Object.values(points?.positions ?? {}));
  const [rows, columns] = cells.strips;
  const corners = Array.from({ length: rows.count }, (_, row) => {
    const traces = cells.traces.subarray(row * columns.count, (row + 1) * columns.count);
    const [first, last] = [traces.findIndex((trace) => trace >= 0), traces.findLastIndex((trace) => trace >= 0)];
    return first < 0 ? [] : cornersOf(grid, cells.strips, [row, first], [row + 1, last + 1]);
  });
  return boxAround([positionsOfPoints(corners.flat())]);
}

export function rangeOf(contents: readonly MapContent[]): ValueRange | undefined {
  let [low, high] = [Infinity, -Infinity];
  for (const { cells, points } of contents)
    for (const value of (cells ?? points)?.values ?? [])
      if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return low <= high ? [low, high] : undefined;
}

export function setsOf({ positions }: MapPoints, hidden: readonly PointKind[] = []): [PointKind, Positions][] {
  return POINT_KINDS.flatMap((kind) => (positions[kind] && !hidden.includes(kind) ? [[kind, positions[kind]]] : []));
}

/** `faint` leaves the eye to a gather that is drawn over the points. */
export function surveyLayers(
  { grid, cells, points }: MapContent,
  hidden: readonly PointKind[],
  faint: boolean,
): Layer[] {
  if (grid && cells) return [{ shape: 'cells', grid, cells, colour: 'series-0', opacity: cells.values ? 1 : 0.35 }];
  if (!points) return [];
  const { values } = points;
  return setsOf(points, hidden).map(([kind, positions]) => ({
    ...{ shape: 'dots', positions, values, colour: KIND_STYLES[kind].colour },
    ...{ sizePx: !values ? 2 : faint ? 6 : 4, opacity: faint && !values ? 0.25 : 1 },
  }));
}

/** On a grid, a trace is marked in its bin, which one at (0, 0) has too. */
function binsOf(grid: MapGrid, [inlines, crosslines]: Positions): Positions {
  return positionsOfPoints(Array.from(inlines, (inline, row) => placeOf(grid, [inline, crosslines[row]])));
}

/** `plain` is for a gather over coloured points, whose colours it must neither hide nor pass for. */
export function gatherLayers(
  points: MapPoints,
  grid: MapGrid | undefined,
  hidden: readonly PointKind[],
  plain: boolean,
): Layer[] {
  if (!grid || !points.lines)
    return setsOf(points, hidden).map(([kind, positions]) => ({
      ...{ shape: 'dots', positions, colour: plain ? 'text' : KIND_STYLES[kind].colour },
      ...{ sizePx: plain ? 2 : kind === 'sources' ? 6 : 4, opacity: 1 },
    }));
  const isLine = points.lines.filter((lines) => lines.every((line) => line === lines[0])).length === 1;
  const style = { positions: binsOf(grid, points.lines), colour: 'series-1', opacity: 1 };
  return [isLine ? { shape: 'line', ...style } : { shape: 'dots', sizePx: 3, ...style }];
}

export function selectionLayers(points: MapPoints, grid: MapGrid | undefined, hidden: readonly PointKind[]): Layer[] {
  if (grid && points.lines)
    return [{ shape: 'rings', positions: binsOf(grid, points.lines), colour: 'series-1', opacity: 1 }];
  return setsOf(points, hidden).map(([kind, positions]) => ({
    ...{ shape: 'rings', positions, colour: KIND_STYLES[kind].colour, opacity: 1 },
  }));
}
