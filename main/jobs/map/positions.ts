// Where some traces are on the map.
import type { Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { ANGULAR_COUNITS, toDegrees } from '../../../shared/geo/angles';
import type { Positions } from '../../../shared/geo/box';
import type { MapColour, MapPoints, MapUnits, PointKind } from '../../../shared/protocol/map';
import type { DatasetReader } from '../../edit/dataset';
import type { PositionKind } from '../../survey/model/bin-fit';
import { columnReader, POINTS, type ColumnReader } from '../../survey/model/columns';
import { namedAsDamaged, onlySound } from '../../survey/model/damaged';
import { shownHeaders } from '../../survey/model/sample';

/** How a file's headers turn into positions. */
export interface Placing {
  units: MapUnits;
  /** The coordinates of each kind of point that is drawn. */
  kinds: Partial<Record<PointKind, PositionKind>>;
  /** Of an angular survey: the unit of traces that name none. */
  counit?: number;
  lines?: [inline: Field, crossline: Field];
}

function withoutZeros([xs, ys]: Positions): Positions {
  const known = (value: number, row: number): number =>
    (xs[row] !== 0 || ys[row] !== 0) && Number.isFinite(xs[row] + ys[row]) ? value : NaN;
  return [xs.map(known), ys.map(known)];
}

/** A point at (0, 0) has no position, and nor has a midpoint with such an end. */
export function coordinatesOf(column: ColumnReader, kind: PositionKind, counit?: number): Positions {
  if (kind === 'midpoint') {
    const [from, to] = [coordinatesOf(column, 'source', counit), coordinatesOf(column, 'receiver', counit)];
    return from.map((values, axis) => values.map((value, row) => (value + to[axis][row]) / 2)) as Positions;
  }
  const stored = withoutZeros(POINTS[kind].map((name) => column(name, true)) as Positions);
  if (counit === undefined) return stored;
  const own = column('counit');
  return stored.map((values) =>
    values.map((value, row) => toDegrees(value, ANGULAR_COUNITS.includes(own[row]) ? own[row] : counit)),
  ) as Positions;
}

/** For the fold, the values are the CDP numbers, which the caller goes on to count. */
export function pointsIn(block: HeaderBlock, fields: FieldSet, placing: Placing, colour?: MapColour): MapPoints {
  const column = columnReader(block, fields);
  const lines = placing.lines?.map((field) => block.numbers(field, fields, false)) as Positions | undefined;
  const positions =
    placing.units === 'lines' && lines
      ? { midpoints: withoutZeros([lines[1], lines[0]]) }
      : Object.fromEntries(
          Object.entries(placing.kinds).map(([name, kind]) => [name, coordinatesOf(column, kind, placing.counit)]),
        );
  const values = colour && (colour.by === 'fold' ? column('cdp') : column(colour.field, colour.scaled));
  return { traces: block.traces, positions, lines, values };
}

/** Traces with a damaged header are left out. */
export function readPoints(
  reader: DatasetReader,
  traces: Float64Array,
  placing: Placing,
  colour?: MapColour,
): MapPoints {
  const { fields } = reader;
  const wanted = [
    ...[...Object.values(POINTS).flat(), 'counit', 'cdp'].flatMap((name) => fields.find(name) ?? []),
    ...(placing.lines ?? []),
    ...(colour?.by === 'field' ? [fields.get(colour.field)] : []),
  ];
  const { source } = reader.dataset;
  const block = shownHeaders(reader, traces, namedAsDamaged(source) ? undefined : wanted);
  return pointsIn(onlySound(source, block), fields, placing, colour);
}

export function countUnplaced({ traces, positions }: MapPoints): number {
  const sets = Object.values(positions);
  let count = 0;
  for (let row = 0; row < traces.length; row++) if (sets.some(([xs]) => Number.isNaN(xs[row]))) count++;
  return count;
}
