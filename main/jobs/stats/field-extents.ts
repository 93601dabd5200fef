// The lowest and the highest value of every field, over one block of headers after another.
import type { Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { isCommonInteger, VALUE_TYPES, type Column, type Value } from '../../../shared/format/value-types';
import { loadAddon } from '../../io/addon';

/** Empty while `min` is above `max`. */
export interface Extent {
  min: Value;
  max: Value;
}

export function emptyExtent(): Extent {
  return { min: Infinity, max: -Infinity };
}

function widen(extent: Extent, values: Column): Extent {
  for (const value of values instanceof Float64Array ? endsOf(values) : values) {
    if (value < extent.min) extent.min = value;
    if (value > extent.max) extent.max = value;
  }
  return extent;
}

/** The lowest and the highest, NaN aside. Apart from `widen`, so that the loop sees numbers alone. */
function endsOf(values: Float64Array): number[] {
  let low = Infinity;
  let high = -Infinity;
  for (let row = 0; row < values.length; row++) {
    if (values[row] < low) low = values[row];
    if (values[row] > high) high = values[row];
  }
  return low <= high ? [low, high] : [];
}

function markVarying(rows: Uint8Array, first: Uint8Array, varying: Uint8Array): void {
  for (let start = 0; start < rows.length; start += first.length)
    for (let at = 0; at < first.length; at++) if (rows[start + at] !== first[at]) varying[at] = 1;
}

export class FieldExtents {
  private readonly addon = loadAddon();
  /** The fields that the addon follows, each with its place in `ends`. */
  private readonly places = new Map<Field, number>();
  private readonly columns: Uint32Array;
  private readonly ends: Float64Array;
  private readonly others = new Map<Field, Extent>();
  /** The first header, the bytes in which a later one differs from it, and those of `others` that rest on them. */
  private readonly first: Uint8Array;
  private readonly varying: Uint8Array;
  private moving: [Field, Extent][] = [];

  constructor(
    firstRow: HeaderBlock,
    private readonly fields: FieldSet,
    private readonly scaled: boolean,
  ) {
    const [columns, ends] = [[] as number[], [] as number[]];
    for (const field of fields.all) {
      const { byte, type, alwaysBig, scalar, twin } = field;
      if (this.addon && isCommonInteger(type) && !(scaled && (scalar ?? twin))) {
        this.places.set(field, ends.length);
        ends.push(Infinity, -Infinity);
        columns.push(byte - 1, VALUE_TYPES[type].bytes, Number(type[0] === 'i'), Number(firstRow.little && !alwaysBig));
      } else {
        // Most fields are the same in every trace, and the first row tells all about those.
        this.others.set(field, widen(emptyExtent(), firstRow.values(field, fields, scaled)));
      }
    }
    this.columns = Uint32Array.from(columns);
    this.ends = Float64Array.from(ends);
    this.first = firstRow.bytes.slice();
    this.varying = new Uint8Array(firstRow.stride);
  }

  add(block: HeaderBlock): void {
    const { first, varying, fields, scaled } = this;
    const known = Buffer.from(varying);
    if (this.addon) this.addon.compareHeaders(block.bytes, first, varying, this.columns, this.ends);
    else markVarying(block.bytes, first, varying);
    if (!known.equals(varying)) {
      const varies = ({ byte, type }: Field): boolean =>
        varying.subarray(byte - 1, byte - 1 + VALUE_TYPES[type].bytes).includes(1);
      this.moving = [...this.others].filter(([field]) => (scaled ? fields.withScalars([field]) : [field]).some(varies));
    }
    for (const [field, extent] of this.moving) widen(extent, block.values(field, fields, scaled));
  }

  of(field: Field): Extent {
    const at = this.places.get(field);
    if (at !== undefined) return { min: this.ends[at], max: this.ends[at + 1] };
    return this.others.get(field) ?? emptyExtent();
  }
}
