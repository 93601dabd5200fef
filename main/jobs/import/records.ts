// Splits lines into cells. A CSV parser would let one stray quote swallow every row up to the next.
import { UserError } from '../../../shared/errors';
import { counted } from '../../../shared/wording';
import { ALIGNED, cleanCell, isComment, withPlainSpaces, WORDS } from './cells';
import { placeCells, type Edges } from './fixed-width';

/** A quote that stays open for longer is a stray. */
const LONGEST_CELL_LINES = 1000;
const NUMBER = /^[-+\u2212(]?[\d.,' \u00a0\u202f]*\d[.)]?(e[-+]?\d+)?$/i;

/** Where a quoted cell closes: how many lines further down, at which character, and where the next cell starts. */
interface Closing {
  linesDown: number;
  quoteAt: number;
  nextAt: number;
}

export type LineTaker = (line: string, rowNumber: number) => boolean;

function isDitto(cell: string): boolean {
  return cell.trim() === '"';
}

export class RecordReader {
  /** Of the last record, from 1, as a spreadsheet numbers rows. */
  rowNumber = 0;
  /** Once the header is known, rows are held to it, and a quote that leaves doubt is refused. */
  columnCount: number | undefined;
  private readonly ahead: string[] = [];

  constructor(
    private readonly lines: Iterator<string>,
    private readonly separator: string,
    /** For fixed-width columns, which may have blank cells. */
    private readonly edges?: readonly Edges[],
  ) {}

  /** `takes` is offered each line that starts a record. One that it takes is a whole record, and is passed over. */
  next(takes?: LineTaker): string[] | undefined {
    let line: string | undefined;
    do {
      line = this.ahead.length > 0 ? this.ahead.shift() : this.readLine();
      if (line === undefined) return undefined;
      this.rowNumber++;
    } while (takes?.(line, this.rowNumber));
    if (this.separator === ALIGNED) return this.splitAligned(withPlainSpaces(line));
    const plain = line.split(this.separator);
    if (!line.includes('"')) return plain;
    // Two ditto marks in one row would read as a quoted cell, and leave the row short.
    if (plain.length === this.columnCount && plain.filter(isDitto).length > 1) return plain;
    return this.splitQuoted(line, !isComment(plain));
  }

  private splitAligned(line: string): string[] {
    const words = line.match(WORDS) ?? [];
    if (!this.edges || words.length >= this.edges.length || isComment(words)) return words;
    return placeCells(line, this.edges) ?? words;
  }

  private readLine(): string | undefined {
    const result = this.lines.next();
    return result.done ? undefined : result.value;
  }

  private peek(linesDown: number): string | undefined {
    if (this.ahead.length < linesDown) {
      const line = this.readLine();
      if (line !== undefined) this.ahead.push(line);
    }
    return this.ahead[linesDown - 1];
  }

  private splitQuoted(firstLine: string, mayGoOn: boolean): string[] {
    const cells: string[] = [];
    for (let line = firstLine, at = 0; at <= line.length;) {
      const closing = line[at] === '"' ? this.findClosing(line, at, mayGoOn) : undefined;
      const text = closing && this.quotedText(line, at, closing);
      if (closing && text !== undefined) {
        cells.push(text);
        if (closing.linesDown > 0) line = this.ahead.splice(0, closing.linesDown)[closing.linesDown - 1];
        at = closing.nextAt;
      } else {
        const end = this.cellEnd(line, at);
        cells.push(line.slice(at, end));
        at = end + 1;
      }
    }
    return cells;
  }

  private cellEnd(line: string, from: number): number {
    const end = line.indexOf(this.separator, from);
    return end < 0 ? line.length : end;
  }

  /** The next quote that is not doubled closes the cell, if nothing but a separator follows it. */
  private findClosing(firstLine: string, openAt: number, mayGoOn: boolean): Closing | undefined {
    let line: string | undefined = firstLine;
    for (let linesDown = 0; line !== undefined; line = this.peek(++linesDown)) {
      let quoteAt = line.indexOf('"', linesDown === 0 ? openAt + 1 : 0);
      while (quoteAt >= 0 && line[quoteAt + 1] === '"') quoteAt = line.indexOf('"', quoteAt + 2);
      if (quoteAt >= 0) {
        const end = this.cellEnd(line, quoteAt);
        const closes = end === quoteAt + 1 || cleanCell(line.slice(quoteAt + 1, end)) === '';
        return closes ? { linesDown, quoteAt, nextAt: end + 1 } : undefined;
      }
      if (!mayGoOn || linesDown === LONGEST_CELL_LINES) break;
    }
    return undefined;
  }

  /** Undefined if the quotes are strays with rows between them. */
  private quotedText(line: string, openAt: number, { linesDown, quoteAt }: Closing): string | undefined {
    if (linesDown === 0) return line.slice(openAt + 1, quoteAt).replaceAll('""', '"');
    const parts = [
      line.slice(openAt + 1),
      ...this.ahead.slice(0, linesDown - 1),
      this.ahead[linesDown - 1].slice(0, quoteAt),
    ];
    const rows = parts.map((part) => part.split(this.separator));
    const holdsRows = rows.some((cells) => cells.length > 1 && cells.some((cell) => NUMBER.test(cleanCell(cell))));
    if (!holdsRows) return parts.join('\n').replaceAll('""', '"');
    // A ditto mark stands alone in its cell.
    const dittos = rows[0][0].trim() === '' && rows[linesDown].at(-1)?.trim() === '';
    if (dittos || this.columnCount === undefined) return undefined;
    throw new UserError(
      `row ${this.rowNumber} opens a quote that closes ${counted(linesDown, 'line')} further down, and what lies between looks like rows. Remove the quote if it is a stray, or else the cell's line breaks.`,
    );
  }
}
