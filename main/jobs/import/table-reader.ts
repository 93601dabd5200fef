// Finds the form of a table (encoding, separator, header row), and streams its rows.
import { parse } from 'csv-parse';
import { parse as parseAll } from 'csv-parse/sync';
import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { messageOf, UserError } from '../../../shared/errors';
import { readAt, withDescriptor } from '../../io/positional';
import { decodeUserText, detectUserEncoding, type UserEncoding } from '../../io/user-text';

const SNIFF_BYTES = 1 << 18;
/** How far down the header row may stand. */
const HEADER_ROWS = 200;
const LONGEST_ROW = 1 << 20;
const ALIGNED = ' ';
export const SEPARATORS: Record<string, string> = {
  ',': 'commas',
  ';': 'semicolons',
  '\t': 'tabs',
  '|': 'bars',
  [ALIGNED]: 'spaces',
};

export interface Dialect {
  encoding: UserEncoding;
  separator: string;
  /** 1-based, as a spreadsheet numbers rows. */
  headerRow: number;
  columns: string[];
  /** The first rows under the header. */
  sample: string[][];
}

function parserOptions(separator: string): object {
  return {
    // Runs of spaces are split afterwards, so that parser is given a separator that never comes.
    delimiter: separator === ALIGNED ? '\x1f' : separator,
    record_delimiter: ['\r\r\n', '\r\n', '\n', '\r'],
    quote: separator === ALIGNED ? false : '"',
    relax_column_count: true,
    relax_quotes: true,
    max_record_size: LONGEST_ROW,
  };
}

function cellsOf(record: string[], separator: string): string[] {
  return separator === ALIGNED ? (record[0].match(/"[^"]*"|[^ \t]+/g) ?? []) : record;
}

/** Without padding, invisible marks, or the quoting that spreadsheets add to keep a cell as text. */
export function cleanCell(cell: string): string {
  return cell
    .replace(/[\p{Cf}\p{Cc}]/gu, '')
    .trim()
    .replace(/^=?"(.*)"$/s, '$1')
    .replace(/^'(.*?)'?$/s, '$1')
    .trim();
}

function cleanHeader(record: string[], separator: string): string[] {
  const cells = record.map(cleanCell);
  if (separator === ALIGNED && cells[0] === '#') cells.shift();
  return cells.map((cell, at) => (at === 0 ? cell.replace(/^#+\s*/, '') : cell));
}

function looksNumeric(cell: string): boolean {
  return /^[-+\u2212(]?[\d.,]*\d/.test(cleanCell(cell));
}

/** The header is the row, under any separator, with the most names that `isKnown` accepts, and numbers below it. */
export function sniffTable(tablePath: string, isKnown: (name: string) => boolean): Dialect {
  if (!fs.statSync(tablePath).isFile()) throw new UserError('this is a folder or a pipe. Give the table as a file.');
  const start = withDescriptor(tablePath, 'r', (fd) => readAt(fd, 0, SNIFF_BYTES));
  if (start.length === 0) throw new UserError('the table is empty.');
  const encoding = detectUserEncoding(start);
  const whole = decodeUserText(start, encoding);
  const text =
    start.length < SNIFF_BYTES ? whole : whole.slice(0, Math.max(whole.lastIndexOf('\n'), whole.lastIndexOf('\r')) + 1);
  let best: (Dialect & { score: number }) | undefined;
  for (const separator of Object.keys(SEPARATORS)) {
    const rows = parseAll(text, { ...parserOptions(separator), skip_records_with_error: true }).map((record) =>
      cellsOf(record, separator),
    );
    rows.slice(0, HEADER_ROWS).forEach((row, at) => {
      const columns = cleanHeader(row, separator);
      const named = columns.filter((name) => name && !looksNumeric(name));
      if (named.length < 2) return;
      const below = rows.slice(at + 1, at + 4).find((cells) => cells.some(looksNumeric));
      const known = named.filter(isKnown).length;
      const score =
        10 * known - (named.length - known) / 100 + (below ? 5 + Number(below.length === columns.length) : 0);
      if (!best || score > best.score)
        best = { encoding, separator, headerRow: at + 1, columns, sample: rows.slice(at + 1), score };
    });
  }
  if (!best)
    throw new UserError(
      'no header row with two or more column names was found. Start the table with one, like trace,cdp.',
    );
  return best;
}

/** Calls `take` for each row under the header that holds anything, and `reached` with the bytes read so far. */
export async function readRows(
  tablePath: string,
  dialect: Dialect,
  take: (cells: string[], rowNumber: number) => void,
  reached: (bytes: number) => void,
): Promise<void> {
  const { separator, headerRow, columns } = dialect;
  const decoder = new TextDecoder(dialect.encoding);
  const parser = parse(parserOptions(separator));
  let rowNumber = 0;
  const takeRecord = (record: string[]): void => {
    if (++rowNumber <= headerRow) return;
    const cells = cellsOf(record, separator);
    if (!/^\d/.test(cells[0] ?? '')) {
      const cleaned = cleanHeader(cells, separator);
      const isRule = cleaned.every((cell) => /^(|[-=_+]{2,})$/.test(cell));
      if (
        isRule ||
        (/^\s*(#(\s|$|[a-z]{3})|\/\/)/i.test(cells[0]) && !/^#\w+[!?]/.test(cells[0])) ||
        cleaned.join().toLowerCase() === columns.join().toLowerCase()
      )
        return;
    }
    const extra = cells.length > columns.length && cells.slice(columns.length).some((cell) => cleanCell(cell) !== '');
    if (extra || (separator === ALIGNED && cells.length < columns.length)) {
      const advice = extra
        ? 'Quote any cell that holds the separator.'
        : 'With spaces as separators, there is no telling which is empty: save the table with commas or tabs.';
      throw new UserError(`row ${rowNumber} has ${cells.length} cells under ${columns.length} columns. ${advice}`);
    }
    take(cells, rowNumber);
  };
  parser.on('data', (record: string[]) => {
    try {
      if (!parser.destroyed) takeRecord(record);
    } catch (error) {
      parser.destroy(error as Error);
    }
  });
  async function* decode(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
    let bytes = 0;
    for await (const chunk of chunks) {
      reached((bytes += chunk.length));
      yield decoder.decode(chunk, { stream: true });
    }
  }
  try {
    await pipeline(fs.createReadStream(tablePath), decode, parser);
  } catch (error) {
    throw /^CSV_/.test((error as { code?: string }).code ?? '')
      ? new UserError(`row ${rowNumber + 1} cannot be read: ${messageOf(error)}.`)
      : error;
  }
}
