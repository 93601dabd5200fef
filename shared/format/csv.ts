import type { Column } from './value-types';

/** The longest a number prints: "-1.2345678901234567e-308", or 17 digits after "-0.00000". */
const LONGEST_NUMBER = 26;
const ZERO = 48;
const MINUS = 45;
const POINT = 46;
const NEWLINE = 10;
/** Digits are written four at a time. Scalars, too, go down to a ten-thousandth. */
const GROUP = 10_000;

/** The four characters of each number below 10,000, as a little-endian word. */
let digitWords: Int32Array | undefined;

function makeDigitWords(): Int32Array {
  const words = new Int32Array(GROUP).fill(0x30303030);
  for (let group = 1; group < GROUP; group++)
    words[group] = (words[(group / 10) | 0] >>> 8) | ((ZERO + (group % 10)) << 24);
  return words;
}

/** A text cell, quoted where needed, and kept from running as a formula in a spreadsheet. */
export function csvText(text: string, delimiter: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /["\r\n,;\t]/.test(inert) || inert.includes(delimiter) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvCapacity(rows: number, columns: number, prefixBytes: number): number {
  return rows * (prefixBytes + columns * (LONGEST_NUMBER + 1));
}

/** Writes rows of numbers as `String` would print them, each row after `prefix`, and returns where they end. */
export function writeCsvRows(
  out: Uint8Array,
  start: number,
  prefix: Uint8Array,
  columns: readonly Column[],
  delimiter: number,
): number {
  const view = new DataView(out.buffer, out.byteOffset, out.length);
  const words = (digitWords ??= makeDigitWords());
  let at = start;
  for (let row = 0, rows = columns[0].length; row < rows; row++)
    at = writeRow(view, at, words, prefix, columns, row, delimiter);
  return at;
}

function writeRow(
  out: DataView,
  start: number,
  words: Int32Array,
  prefix: Uint8Array,
  columns: readonly Column[],
  row: number,
  delimiter: number,
): number {
  let at = start;
  for (let i = 0; i < prefix.length; i++) out.setUint8(at++, prefix[i]);
  for (let column = 0; column < columns.length; column++) {
    const value = columns[column][row];
    if (typeof value === 'number' && value === (value | 0) && value !== -(2 ** 31)) {
      // The sign is always written, and kept only by stepping past it.
      out.setUint8(at, MINUS);
      at = writeDigits(out, at + (value >>> 31), words, Math.abs(value | 0));
    } else {
      at = writeOther(out, at, words, value);
    }
    out.setUint8(at++, delimiter);
  }
  out.setUint8(at - 1, NEWLINE);
  return at;
}

function writeDigits(out: DataView, start: number, words: Int32Array, whole: number): number {
  const upper = (whole / GROUP) | 0;
  const top = (upper / GROUP) | 0;
  const leading = top > 0 ? top : upper > 0 ? upper : whole;
  const zeros = leading < 100 ? (leading < 10 ? 3 : 2) : leading < 1000 ? 1 : 0;
  out.setInt32(start, words[leading] >> (8 * zeros), true);
  let at = start + 4 - zeros;
  if (top > 0) out.setInt32((at += 4) - 4, words[upper - top * GROUP], true);
  if (upper > 0) out.setInt32((at += 4) - 4, words[whole - upper * GROUP], true);
  return at;
}

function writeOther(out: DataView, start: number, words: Int32Array, value: number | bigint): number {
  const size = Math.abs(Number(value));
  const units = Math.round(size * GROUP);
  let at = start;
  if (typeof value === 'number' && size < 2 ** 31 && units / GROUP === size) {
    const whole = size | 0;
    if (value < 0) out.setUint8(at++, MINUS);
    at = writeDigits(out, at, words, whole);
    out.setUint8(at, POINT);
    out.setInt32(at + 1, words[(units - whole * GROUP) | 0], true);
    for (at += 5; out.getUint8(at - 1) === ZERO;) at--;
    return at;
  }
  const text = String(value);
  for (let i = 0; i < text.length; i++) out.setUint8(at++, text.charCodeAt(i));
  return at;
}
