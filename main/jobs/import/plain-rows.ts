// The quick way through a row of plain numbers. Any other row is left to the general reader, which alone refuses.
import type { DecimalMark } from './cell-numbers';
import { ALIGNED } from './cells';
import type { Dialect } from './dialect';

const [TAB, SPACE, QUOTE, COMMA, MINUS, POINT, ZERO, NO_BREAK_SPACE] = [9, 32, 34, 44, 45, 46, 48, 160];
/** These digits and the power of ten are exact in a float64, so their quotient is the nearest to the decimal. */
const MOST_DIGITS = 15;
const POWERS = Float64Array.from({ length: MOST_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const NONE = -1;

function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

export class PlainRows {
  /** The last row's numbers, by column. NaN for an empty cell, and of no meaning in a column that is not wanted. */
  readonly numbers: Float64Array;
  private readonly wanted: Uint8Array;
  private readonly aligned: boolean;
  private readonly separator: number;
  private readonly otherSeparator: number;
  private readonly mark: number;

  constructor({ separator, columns }: Dialect, wanted: readonly number[], mark: DecimalMark | undefined) {
    this.numbers = new Float64Array(columns.length);
    this.wanted = Uint8Array.from(columns, (_, at) => Number(wanted.includes(at)));
    this.aligned = separator === ALIGNED;
    this.separator = separator.charCodeAt(0);
    this.otherSeparator = this.aligned ? TAB : this.separator;
    const own = (mark ?? (separator === ';' ? 'comma' : 'point')) === 'comma' ? COMMA : POINT;
    this.mark = own === this.separator ? NONE : own;
  }

  /** True if the line starts with a number, has a cell for each column and no quote, and its wanted cells are like -12.5. */
  read(line: string): boolean {
    const { wanted, aligned } = this;
    let at = aligned ? skipBlanks(line, 0) : 0;
    if (!isDigit(line.charCodeAt(at))) return false;
    for (let column = 0; column < wanted.length; column++) {
      if (at > line.length || (aligned && at === line.length)) return false;
      const end = wanted[column] ? this.readNumber(line, at, column) : this.skipCell(line, at);
      if (end === NONE || (end < line.length && !this.separates(line.charCodeAt(end)))) return false;
      at = aligned ? skipBlanks(line, end) : end + 1;
    }
    return aligned ? at === line.length : at > line.length;
  }

  private separates(code: number): boolean {
    return code === this.separator || code === this.otherSeparator;
  }

  private skipCell(line: string, start: number): number {
    let at = start;
    for (; at < line.length; at++) {
      const code = line.charCodeAt(at);
      if (this.separates(code) || code === QUOTE || code === NO_BREAK_SPACE) break;
    }
    return at;
  }

  /** Returns where the number ends. */
  private readNumber(line: string, start: number, column: number): number {
    const first = start < line.length && line.charCodeAt(start) === MINUS ? start + 1 : start;
    let at = first;
    let markAt = NONE;
    let units = 0;
    for (; at < line.length; at++) {
      const code = line.charCodeAt(at);
      if (isDigit(code)) units = units * 10 + (code - ZERO);
      else if (code === this.mark && markAt === NONE) markAt = at;
      else break;
    }
    if (at === first) {
      this.numbers[column] = NaN;
      return first === start ? at : NONE;
    }
    if (markAt === first || markAt === at - 1 || at - first > MOST_DIGITS) return NONE;
    const size = markAt === NONE ? units : units / POWERS[at - 1 - markAt];
    this.numbers[column] = first === start ? size : -size;
    return at;
  }
}

function skipBlanks(line: string, start: number): number {
  let at = start;
  while (at < line.length && (line.charCodeAt(at) === SPACE || line.charCodeAt(at) === TAB)) at++;
  return at;
}
