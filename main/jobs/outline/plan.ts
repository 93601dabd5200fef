// Which coordinates a file's outline is drawn from, and on which bins, from some of its live traces.
import type { Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { placeOf, type Frame } from '../../../shared/geo/bin-grid';
import type { Point, Positions } from '../../../shared/geo/box';
import { fitBins, misfits, placeOfBin, positionsOf, type PositionKind } from '../../survey/model/bin-fit';
import { columnReader, POINTS, type ColumnReader, type PointName } from '../../survey/model/columns';
import { findBinning } from '../../survey/model/line-bytes';
import { planeFor, type Plane } from '../../survey/model/plane';
import { latticeOf } from '../../survey/model/sample';
import { coordinatesOf } from '../map/positions';

/** The trace identification codes of dead and dummy traces. */
const DEAD = [2, 3];

/** Its columns are crosslines and its rows inlines, counted in steps from `first`. */
export interface Bins extends Frame {
  first: [inline: number, crossline: number];
  steps: [inline: number, crossline: number];
}

export interface OutlinePlan {
  kind: PositionKind;
  /** Set where the coordinates are angles. Shapes are worked out on it, with longitudes kept near `longitude`. */
  plane?: Plane & { longitude: number };
  lines?: [inline: Field, crossline: Field];
  bins?: Bins;
  /** Of a file that is drawn by its midpoints: the source of one shot, whose receivers show the spread. */
  shot?: Point;
}

/** NaN for a trace that is dead, or has no position. */
export function livePositions(column: ColumnReader, kind: PositionKind, plane?: OutlinePlan['plane']): Positions {
  if (kind === 'midpoint') {
    const [from, to] = [livePositions(column, 'source', plane), livePositions(column, 'receiver', plane)];
    return from.map((values, axis) => values.map((value, row) => (value + to[axis][row]) / 2)) as Positions;
  }
  const [xs, ys] = coordinatesOf(column, kind, plane?.counit);
  const ids = column('trid');
  for (let row = 0; row < xs.length; row++) {
    if (DEAD.includes(ids[row])) xs[row] = ys[row] = NaN;
    if (!plane) continue;
    xs[row] = (xs[row] - 360 * Math.round((xs[row] - plane.longitude) / 360)) * plane.metres[0];
    ys[row] *= plane.metres[1];
  }
  return [xs, ys];
}

/** The rows that are live by any of their coordinates. */
export function liveRows(block: HeaderBlock, fields: FieldSet): number[] {
  const column = columnReader(block, fields);
  const kinds = (Object.keys(POINTS) as PointName[]).map((kind) => livePositions(column, kind)[0]);
  return [...block.traces.keys()].filter((row) => kinds.some((xs) => !Number.isNaN(xs[row])));
}

/** Undefined unless the lines say where the traces are, to within a bin. */
function binsOf(lines: Positions, positions: Positions): Bins | undefined {
  const fitted = fitBins(lines, positions);
  if (!fitted) return undefined;
  const { fit, usualMisfit } = fitted;
  const distances = misfits(fit, lines, positions);
  // One stray line number would make the step 1, and the survey a set of stripes.
  const fits = (row: number): boolean => !Number.isNaN(positions[0][row]) && distances[row] <= 6 * usualMisfit + 1e-6;
  const [inlines, crosslines] = lines.map((values) => latticeOf(values.filter((_, row) => fits(row))));
  const origin = placeOfBin(fit, inlines.first, crosslines.first);
  const linear = { ...fit, origin: [0, 0] as Point };
  const [perInline, perCrossline] = [placeOf(linear, [inlines.step, 0]), placeOf(linear, [0, crosslines.step])];
  const sides = [Math.hypot(...perInline), Math.hypot(...perCrossline)];
  if (Math.min(...sides) === 0 || usualMisfit > Math.max(...sides)) return undefined;
  const first: Bins['first'] = [inlines.first, crosslines.first];
  return { origin, perInline, perCrossline, first, steps: [inlines.step, crosslines.step] };
}

/** `sample` must hold only live traces. */
export function planOutline(sample: HeaderBlock, fields: FieldSet, traceCount: number): OutlinePlan {
  const column = columnReader(sample, fields);
  const { lines, positions } = findBinning(sample, fields, traceCount);
  const placed = (kind: PositionKind): number => livePositions(column, kind)[0].filter(Number.isFinite).length;
  const kinds: PositionKind[] = ['midpoint', positions ?? 'ensemble', 'source', 'receiver', 'ensemble'];
  const most = Math.max(...kinds.map(placed));
  const kind = positions === 'ensemble' ? positions : (kinds.find((one) => 2 * placed(one) > most) ?? 'ensemble');

  const end = kind === 'midpoint' ? 'source' : kind;
  const angular = planeFor(column('counit'), positionsOf(column, end));
  const longitudes = coordinatesOf(column, end, angular?.counit)[0].filter(Number.isFinite).sort();
  const plane = angular && { ...angular, longitude: longitudes[longitudes.length >> 1] };
  const live = livePositions(column, kind, plane);
  const bins = lines && binsOf(lines.map((field) => sample.numbers(field, fields, false)) as Positions, live);
  const first = live[0].findIndex(Number.isFinite);
  const shot = kind === 'midpoint' ? livePositions(column, 'source', plane).map((values) => values[first]) : undefined;
  return { kind, plane, lines, bins, shot: shot as Point | undefined };
}
