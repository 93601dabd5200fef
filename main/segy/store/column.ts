// One 32-bit word of many headers, packed so that any row can be had without the others.
//
// A column is a table of 16-bit group offsets, and then groups of 64 rows. A group is its first value, its usual
// delta, a width, some escapes, and 64 residuals of that width: what each row's delta differs by from the usual one.
// An escape is a row and a residual too large for the width. All sums wrap at 32 bits.
import { viewOf } from '../../../shared/format/value-types';

const GROUP_SHIFT = 6;
const GROUP_ROWS = 1 << GROUP_SHIFT;
const [DELTA_AT, WIDTH_AT, ESCAPE_COUNT_AT, ESCAPES_AT] = [4, 8, 9, 10];
const ESCAPE_BYTES = 5;
/** Each divides 32, so no residual straddles two words. */
const WIDTHS = [0, 1, 2, 4, 8, 16, 32];
/** For each number of bits, the position of the narrowest width that holds them. */
const NARROWEST = Uint8Array.from({ length: 33 }, (_, bits) => WIDTHS.findIndex((width) => width >= bits));

const group = new Int32Array(GROUP_ROWS);
const needing = new Int32Array(WIDTHS.length);

/** A column whose values rise by one step takes no bytes. */
export interface Linear {
  first: number;
  step: number;
}

export type WordColumn = Linear | DataView;

function signedBits(value: number): number {
  return value === 0 ? 0 : 33 - Math.clz32(value ^ (value >> 31));
}

function asLinear(values: Int32Array): Linear | undefined {
  const step = values.length > 1 ? (values[1] - values[0]) | 0 : 0;
  for (let row = 2; row < values.length; row++) if (((values[row] - values[row - 1]) | 0) !== step) return undefined;
  return { first: values[0], step };
}

/** The median of three deltas, so that the jump at a gather's end is not taken for the rule. */
function usualDelta(values: Int32Array, start: number, count: number): number {
  if (count < 2) return 0;
  const middle = start + 1 + ((count - 2) >> 1);
  const next = Math.min(middle + 1, start + count - 1);
  const a = (values[start + 1] - values[start]) | 0;
  const b = (values[middle] - values[middle - 1]) | 0;
  const c = (values[next] - values[next - 1]) | 0;
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}

function cheapestWidth(): number {
  needing.fill(0);
  for (let row = 0; row < GROUP_ROWS; row++) needing[NARROWEST[signedBits(group[row])]]++;
  let best = 32;
  for (let at = 0, escapes = GROUP_ROWS, least = Infinity; at < WIDTHS.length; at++) {
    escapes -= needing[at];
    const bytes = (GROUP_ROWS * WIDTHS[at]) / 8 + ESCAPE_BYTES * escapes;
    if (bytes >= least) continue;
    least = bytes;
    best = WIDTHS[at];
  }
  return best;
}

/** Returns where the group ends. `out` must hold zeros. */
function packGroup(values: Int32Array, start: number, out: DataView, at: number): number {
  const count = Math.min(GROUP_ROWS, values.length - start);
  const delta = usualDelta(values, start, count);
  group.fill(0);
  for (let row = 1; row < count; row++) group[row] = values[start + row] - values[start + row - 1] - delta;
  const width = cheapestWidth();
  let end = at + ESCAPES_AT;
  for (let row = 1; row < count; row++) {
    if (signedBits(group[row]) <= width) continue;
    out.setUint8(end, row);
    out.setInt32(end + 1, group[row], true);
    group[row] = 0;
    end += ESCAPE_BYTES;
  }
  out.setInt32(at, values[start], true);
  out.setInt32(at + DELTA_AT, delta, true);
  out.setUint8(at + WIDTH_AT, width);
  out.setUint8(at + ESCAPE_COUNT_AT, (end - at - ESCAPES_AT) / ESCAPE_BYTES);
  for (let row = 0; width > 0 && row < GROUP_ROWS; end += 4) {
    let word = 0;
    for (let bit = 0; bit < 32; bit += width) word |= (group[row++] & (-1 >>> (32 - width))) << bit;
    out.setInt32(end, word, true);
  }
  return end;
}

/** For up to 15,000 values, beyond which a group's offset may not fit. */
export function packColumn(values: Int32Array): WordColumn {
  const linear = asLinear(values);
  if (linear) return linear;
  const groups = Math.ceil(values.length / GROUP_ROWS);
  const bytes = new Uint8Array(groups * (2 + ESCAPES_AT + 4 * GROUP_ROWS));
  const out = viewOf(bytes);
  let end = 2 * groups;
  for (let ordinal = 0; ordinal < groups; ordinal++) {
    out.setUint16(2 * ordinal, end, true);
    end = packGroup(values, ordinal * GROUP_ROWS, out, end);
  }
  return viewOf(bytes.subarray(0, end));
}

function residualAt(column: DataView, start: number, width: number, row: number): number {
  const bit = row * width;
  return (column.getInt32(start + 4 * (bit >> 5), true) << (32 - width - (bit & 31))) >> (32 - width);
}

function unpackGroup(column: DataView, ordinal: number): void {
  const at = column.getUint16(2 * ordinal, true);
  const delta = column.getInt32(at + DELTA_AT, true);
  const width = column.getUint8(at + WIDTH_AT);
  const residuals = at + ESCAPES_AT + ESCAPE_BYTES * column.getUint8(at + ESCAPE_COUNT_AT);
  for (let row = 1; row < GROUP_ROWS; row++) group[row] = width > 0 ? residualAt(column, residuals, width, row) : 0;
  for (let escape = at + ESCAPES_AT; escape < residuals; escape += ESCAPE_BYTES)
    group[column.getUint8(escape)] = column.getInt32(escape + 1, true);
  let value = (group[0] = column.getInt32(at, true));
  for (let row = 1; row < GROUP_ROWS; row++) group[row] = value = (value + delta + group[row]) | 0;
}

function loneValue(column: DataView, row: number): number {
  const at = column.getUint16(2 * (row >> GROUP_SHIFT), true);
  const within = row & (GROUP_ROWS - 1);
  const width = column.getUint8(at + WIDTH_AT);
  const residuals = at + ESCAPES_AT + ESCAPE_BYTES * column.getUint8(at + ESCAPE_COUNT_AT);
  let value = (column.getInt32(at, true) + Math.imul(column.getInt32(at + DELTA_AT, true), within)) | 0;
  for (let escape = at + ESCAPES_AT; escape < residuals && column.getUint8(escape) <= within; escape += ESCAPE_BYTES)
    value = (value + column.getInt32(escape + 1, true)) | 0;
  for (let passed = 1; width > 0 && passed <= within; passed++)
    value = (value + residualAt(column, residuals, width, passed)) | 0;
  return value;
}

function unpackLinear({ first, step }: Linear, rows: Int32Array, out: Int32Array): void {
  for (let at = 0; at < rows.length; at++) out[at] = first + Math.imul(step, rows[at]);
}

function unpackGroups(column: DataView, rows: Int32Array, out: Int32Array): void {
  for (let at = 0, unpacked = -1; at < rows.length; at++) {
    const ordinal = rows[at] >> GROUP_SHIFT;
    // A group is worth unpacking whole for three of its rows.
    if (ordinal !== unpacked && at + 2 < rows.length && rows[at + 2] >> GROUP_SHIFT === ordinal)
      unpackGroup(column, (unpacked = ordinal));
    out[at] = ordinal === unpacked ? group[rows[at] & (GROUP_ROWS - 1)] : loneValue(column, rows[at]);
  }
}

/** The values of some rows, which are quickest in ascending order. */
export function unpackRows(column: WordColumn, rows: Int32Array, out: Int32Array): void {
  if (column instanceof DataView) unpackGroups(column, rows, out);
  else unpackLinear(column, rows, out);
}

export function unpackColumn(column: WordColumn, count: number): Int32Array {
  const values = new Int32Array(count);
  const rows = new Int32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  unpackRows(column, rows, values);
  return values;
}
