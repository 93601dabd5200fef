import type { FieldSet } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { firstWhere } from '../../../shared/ranges';
import type { SortKey } from '../../../shared/expression/selection';

const DIGIT_BITS = 11;
const DIGIT_MASK = 2 ** DIGIT_BITS - 1;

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
  let [order, next] = [new Uint32Array(count), new Uint32Array(count)];
  for (let row = 0; row < count; row++) order[row] = row;
  for (const column of [...columns].reverse()) {
    if (isAscending(column, order)) continue;
    const { ranks, highest } = ranksOf(column.subarray(0, count));
    for (let shift = 0; highest >= 2 ** shift; shift += DIGIT_BITS) {
      sortByDigit(ranks, shift, order, next);
      [order, next] = [next, order];
    }
  }
  return order;
}

function isAscending(column: Float64Array, order: Uint32Array): boolean {
  for (let at = 1; at < order.length; at++) if (!(column[order[at - 1]] <= column[order[at]])) return false;
  return true;
}

/** One pass of a radix sort: a counting sort, which is stable. */
function sortByDigit(ranks: Uint32Array, shift: number, order: Uint32Array, sorted: Uint32Array): void {
  const starts = new Uint32Array(DIGIT_MASK + 2);
  for (let row = 0; row < ranks.length; row++) starts[((ranks[row] >>> shift) & DIGIT_MASK) + 1]++;
  for (let digit = 1; digit <= DIGIT_MASK; digit++) starts[digit] += starts[digit - 1];
  for (let at = 0; at < order.length; at++) sorted[starts[(ranks[order[at]] >>> shift) & DIGIT_MASK]++] = order[at];
}

/** Whole numbers below 2^32, in the same order as the values. */
function ranksOf(values: Float64Array): { ranks: Uint32Array; highest: number } {
  const ranks = new Uint32Array(values.length);
  let low = Infinity;
  let high = -Infinity;
  let whole = true;
  for (let row = 0; row < values.length; row++) {
    low = Math.min(low, values[row]);
    high = Math.max(high, values[row]);
    whole &&= Number.isInteger(values[row]);
  }
  if (whole && high - low < 2 ** 32) {
    for (let row = 0; row < values.length; row++) ranks[row] = values[row] - low;
    return { ranks, highest: high - low };
  }
  const sorted = values.slice().sort();
  values.forEach((value, row) => (ranks[row] = firstWhere(sorted.length, (at) => sorted[at] >= value)));
  return { ranks, highest: values.length - 1 };
}
