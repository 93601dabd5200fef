import type { Column } from './format/value-types';

/** The longest a number prints: "-1.2345678901234567e-308", or 17 digits after "-0.00000". */
const LONGEST_NUMBER = 26;
const ZERO = 48;
const MINUS = 45;
const POINT = 46;
const NEWLINE = 10;
/** Scalars go down to a ten-thousandth. */
const DECIMAL_UNIT = 10_000;

/** A text cell, quoted where needed, and kept from running as a formula in a spreadsheet. */
export function csvText(text: string, delimiter: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /["\r\n,;\t]/.test(inert) || inert.includes(delimiter) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvCapacity(rows: number, columns: number, prefixBytes: number): number {
  return rows * (prefixBytes + columns * (LONGEST_NUMBER + 1));
}

/** Writes rows of numbers as bytes, each after `prefix`, and returns where they end. */
export function writeCsvRows(
  out: Uint8Array,
  start: number,
  prefix: Uint8Array,
  columns: readonly Column[],
  delimiter: number,
): number {
  const rows = columns[0].length;
  let at = start;
  for (let row = 0; row < rows; row++) {
    for (let i = 0; i < prefix.length; i++) out[at++] = prefix[i];
    for (let column = 0; column < columns.length; column++) {
      const value = columns[column][row];
      at = typeof value === 'number' ? writeNumber(out, at, value) : writeAscii(out, at, value.toString());
      out[at++] = delimiter;
    }
    out[at - 1] = NEWLINE;
  }
  return at;
}

/** Gives the same characters as `String(value)`. */
function writeNumber(out: Uint8Array, start: number, value: number): number {
  const size = Math.abs(value);
  if (!(size < 2 ** 31)) return writeAscii(out, start, String(value));
  const whole = size | 0;
  const units = whole === size ? 0 : Math.round(size * DECIMAL_UNIT);
  if (whole !== size && units / DECIMAL_UNIT !== size) return writeAscii(out, start, String(value));
  let at = start;
  if (value < 0) out[at++] = MINUS;
  at = writeDigits(out, at, whole);
  if (whole === size) return at;
  // The leading 1 keeps the fraction's zeros, and then makes way for the point.
  let end = writeDigits(out, at, (DECIMAL_UNIT + units - whole * DECIMAL_UNIT) | 0);
  out[at] = POINT;
  while (out[end - 1] === ZERO) end--;
  return end;
}

function writeDigits(out: Uint8Array, start: number, whole: number): number {
  // prettier-ignore
  const end = start + (whole < 1e5
    ? (whole < 100 ? (whole < 10 ? 1 : 2) : whole < 1e3 ? 3 : whole < 1e4 ? 4 : 5)
    : whole < 1e7 ? (whole < 1e6 ? 6 : 7) : whole < 1e8 ? 8 : whole < 1e9 ? 9 : 10);
  let rest = whole;
  for (let at = end - 1; at >= start; at--) {
    const next = (rest / 10) | 0;
    out[at] = ZERO + rest - next * 10;
    rest = next;
  }
  return end;
}

function writeAscii(out: Uint8Array, start: number, text: string): number {
  for (let i = 0; i < text.length; i++) out[start + i] = text.charCodeAt(i);
  return start + text.length;
}
