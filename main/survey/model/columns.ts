import type { Memory } from '../../../shared/format/arena';
import type { FieldSet } from '../../../shared/format/field-set';
import { applyScalar, type HeaderBlock } from '../../../shared/format/header-block';

export const POINTS = { source: ['sx', 'sy'], receiver: ['gx', 'gy'], ensemble: ['cdpx', 'cdpy'] } as const;
export type PointName = keyof typeof POINTS;

export type ColumnReader = (name: string, scaled?: boolean) => Float64Array;

function applyScalars(values: Float64Array, scalars: Float64Array, out: Float64Array): Float64Array {
  for (let row = 0; row < out.length; row++) out[row] = applyScalar(values[row], scalars[row]);
  return out;
}

function remembering(read: (name: string, scaled: boolean) => Float64Array): ColumnReader {
  const known = [new Map<string, Float64Array>(), new Map<string, Float64Array>()];
  return (name, scaled = false) => {
    let column = known[Number(scaled)].get(name);
    if (!column) known[Number(scaled)].set(name, (column = read(name, scaled)));
    return column;
  };
}

/** Columns by name, each decoded once. A field that the file lacks reads as unused: all zeros. */
export function columnReader(block: HeaderBlock, fields: FieldSet): ColumnReader {
  const column: ColumnReader = remembering((name, scaled) => {
    const field = fields.find(name);
    if (!field) return new Float64Array(block.count);
    if (scaled && !fields.find(field.twin)) {
      const scalar = fields.find(field.scalar);
      return scalar ? applyScalars(column(name), column(scalar.name), block.memory.numbers(block.count)) : column(name);
    }
    const values = block.values(field, fields, scaled);
    return values instanceof Float64Array ? values : Float64Array.from(block.traces, (_, row) => Number(values[row]));
  });
  return column;
}

/** Each row holds the value of the row before, and the first that of the one row in `before`. */
export function shiftedReader(column: ColumnReader, before: ColumnReader, memory: Memory): ColumnReader {
  return remembering((name, scaled) => {
    const values = column(name, scaled);
    const shifted = memory.numbers(values.length);
    shifted[0] = before(name, scaled)[0];
    shifted.set(values.subarray(0, -1), 1);
    return shifted;
  });
}
