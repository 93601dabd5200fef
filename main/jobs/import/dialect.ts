// Finds the form of a table from its start: the encoding, the separator and the header row.
import fs from 'node:fs';
import { UserError } from '../../../shared/errors';
import { readAt, withDescriptor } from '../../io/positional';
import { decodeUserText, detectUserEncoding, type UserEncoding } from '../../io/user-text';
import { ALIGNED, cleanCell, isComment, isRule, looksNumeric, titlesOf } from './cells';
import { RecordReader } from './records';
import { splitLines } from './text-lines';

const SNIFF_BYTES = 1 << 18;
/** How far down the header row may stand. */
const HEADER_ROWS = 200;
/** A header has numbers within this many rows below it. */
const TEXT_ROWS_BELOW = 3;
const PROSE = /^(an?|and|are|as|at|by|for|from|in|is|of|on|or|per|the|then|to|vs|was|were|with)$|[.,:;!]$/i;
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
  /** True if the header is a comment line, as numpy writes it. */
  commented: boolean;
  columns: string[];
  /** The first rows under the header, without comments. */
  sample: string[][];
}

interface Candidate extends Omit<Dialect, 'encoding' | 'sample'> {
  score: number;
  /** False for a line that could as well be a title, or a row with some text in it. */
  convincing: boolean;
}

type NameTest = (name: string) => boolean;

function recordsOf(lines: string[], separator: string): string[][] {
  const reader = new RecordReader(lines.values(), separator);
  const records: string[][] = [];
  for (let cells = reader.next(); cells; cells = reader.next()) records.push(cells);
  return records;
}

/** The first row with a number among the next few, and whether only rules and empty rows come before it. */
function numbersBelow(rows: string[][], at: number, separator: string): { numbers?: string[]; directly: boolean } {
  let [directly, textRows] = [true, 0];
  for (const cells of rows.slice(at + 1)) {
    if (isRule(cells, separator)) continue;
    if (!isComment(cells)) {
      if (cells.some(looksNumeric)) return { numbers: cells, directly };
      if (++textRows === TEXT_ROWS_BELOW) break;
    }
    directly = false;
  }
  return { directly: false };
}

function candidateAt(rows: string[][], at: number, separator: string, isKnown: NameTest): Candidate | undefined {
  const columns = titlesOf(rows[at], separator);
  const named = columns.filter((name) => name && !looksNumeric(name));
  if (named.length < 2) return undefined;
  const known = named.filter(isKnown).length;
  const commented = /^(#|\/\/)/.test(cleanCell(rows[at][0]));
  const { numbers, directly } = numbersBelow(rows, at, separator);
  const fits =
    numbers !== undefined &&
    numbers.length >= columns.length &&
    numbers.slice(columns.length).every((cell) => cleanCell(cell) === '');
  const prose = separator === ALIGNED && columns.some((name) => PROSE.test(name));
  if (commented && (prose || known < 2 || !fits || !directly)) return undefined;
  if (prose && !fits) return undefined;
  return {
    separator,
    headerRow: at + 1,
    commented,
    columns,
    score: 10 * known - (named.length - known) / 100 + (numbers ? 5 + Number(fits) : 0),
    convincing:
      !commented &&
      numbers !== undefined &&
      (separator === ALIGNED ? known >= 2 && fits : known >= 2 || (fits && !columns.some(looksNumeric))),
  };
}

/**
 * The header is the row, under any separator, with the most names that `isKnown` accepts, and numbers below it.
 * A comment counts only in a table with no other header, if it names the columns of the numbers directly below.
 */
export function sniffTable(tablePath: string, isKnown: NameTest, knownEncoding?: UserEncoding): Dialect {
  const start = readStart(tablePath);
  const isWhole = start.length < SNIFF_BYTES;
  const encoding = knownEncoding ?? detectUserEncoding(start, isWhole);
  const lines = splitLines(decodeUserText(start, encoding));
  if (!isWhole) lines.pop();
  const all = Object.keys(SEPARATORS).flatMap((separator) => {
    const rows = recordsOf(lines.slice(0, 2 * HEADER_ROWS), separator);
    return rows.slice(0, HEADER_ROWS).flatMap((_, at) => candidateAt(rows, at, separator, isKnown) ?? []);
  });
  const eligible = all.some(({ convincing }) => convincing) ? all.filter(({ commented }) => !commented) : all;
  const best = eligible.sort((a, b) => b.score - a.score).at(0);
  if (!best)
    throw new UserError(
      'no header row with two or more column names was found. Start the table with one, like trace,cdp, without a # before it.',
    );
  const { separator, headerRow, commented, columns } = best;
  const sample = recordsOf(lines, separator)
    .slice(headerRow)
    .filter((cells) => !isComment(cells));
  return { encoding, separator, headerRow, commented, columns, sample };
}

function readStart(tablePath: string): Uint8Array {
  if (!fs.statSync(tablePath).isFile()) throw new UserError('this is a folder or a pipe. Give the table as a file.');
  const start = withDescriptor(tablePath, 'r', (fd) => readAt(fd, 0, SNIFF_BYTES));
  if (start.length === 0) throw new UserError('the table is empty.');
  return start;
}
