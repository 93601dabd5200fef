import type { FieldSet } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';

export const POINTS = { source: ['sx', 'sy'], receiver: ['gx', 'gy'], ensemble: ['cdpx', 'cdpy'] } as const;
export type PointName = keyof typeof POINTS;

export type ColumnReader = (name: string, scaled?: boolean) => Float64Array;

/** Columns by name, each decoded once. A field that the file lacks reads as unused: all zeros. */
export function columnReader(block: HeaderBlock, fields: FieldSet): ColumnReader {
  const known = new Map<string, Float64Array>();
  return (name, scaled = false) => {
    const field = fields.find(name);
    let column = known.get(`${name}/${scaled}`);
    if (!column) {
      const values = field ? block.values(field, fields, scaled) : new Float64Array(block.count);
      column =
        values instanceof Float64Array ? values : Float64Array.from(block.traces, (_, row) => Number(values[row]));
      known.set(`${name}/${scaled}`, column);
    }
    return column;
  };
}
