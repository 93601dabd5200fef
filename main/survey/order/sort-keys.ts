import type { FieldSet } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { firstWhere } from '../../../shared/ranges';
import type { SortKey } from '../../../shared/expression/selection';

/** Keys compare with `<` alone: NaN becomes Infinity and sorts last, and Infinity the largest number. */
export function toKey(value: number): number {
  return Number.isNaN(value) ? Infinity : Math.min(value, Number.MAX_VALUE) + 0;
}

export function fromKey(key: number): number {
  return key === Infinity ? NaN : key === Number.MAX_VALUE ? Infinity : key;
}

export function keyColumn(
  block: HeaderBlock,
  fields: FieldSet,
  { field, descending }: SortKey,
  scaled: boolean,
): Float64Array {
  const values = block.numbers(fields.get(field), fields, scaled);
  for (let row = 0; row < values.length; row++) values[row] = toKey(descending ? -values[row] : values[row]);
  return values;
}

/** The row numbers in the stable order of the columns, the first column counting most. */
export function stableOrder(columns: readonly Float64Array[], count: number): Uint32Array {
  let order = new Uint32Array(count);
  for (let row = 0; row < count; row++) order[row] = row;
  const packed = new Float64Array(count);
  for (const column of [...columns].reverse()) {
    let ascending = true;
    for (let at = 1; at < count && ascending; at++) ascending = column[order[at - 1]] <= column[order[at]];
    if (ascending) continue;
    // A rank and a position packed into one number let the engine's own sort do the work, with no comparator.
    const ranks = ranksOf(column.subarray(0, count));
    for (let at = 0; at < count; at++) packed[at] = ranks[order[at]] * count + at;
    packed.sort();
    const next = new Uint32Array(count);
    for (let at = 0; at < count; at++) next[at] = order[packed[at] - Math.floor(packed[at] / count) * count];
    order = next;
  }
  return order;
}

/** Small whole numbers in the same order as the values. */
function ranksOf(values: Float64Array): Float64Array {
  let low = Infinity;
  let high = -Infinity;
  let whole = true;
  for (let row = 0; row < values.length; row++) {
    low = Math.min(low, values[row]);
    high = Math.max(high, values[row]);
    whole &&= Number.isInteger(values[row]);
  }
  if (whole && (high - low + 1) * values.length < 2 ** 51) return values.map((value) => value - low);
  const sorted = values.slice().sort();
  return values.map((value) => firstWhere(sorted.length, (at) => sorted[at] >= value));
}
