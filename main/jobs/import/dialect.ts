// Finds the form of a table from its first rows: the separator, the header row and the columns.
import { ALIGNED, cleanCell, isComment, isRule, looksNumeric, titlesOf } from './cells';
import { joinHeadings } from './fixed-width';
import { findBody } from './headerless';

/** How far down the header row may stand. */
export const HEADER_ROWS = 200;
/** A header has numbers within this many rows below it. */
const TEXT_ROWS_BELOW = 3;
/** Among this many rows of a fixed-width table, one is taken to have no blank cell. */
const FULL_ROW_WITHIN = 50;
const PROSE = /^(an?|and|are|as|at|by|for|from|in|is|of|on|or|per|the|then|to|vs|was|were|with)$|[.,:;!]$/i;

export interface Dialect {
  separator: string;
  /** How many rows come before the data. The header, if there is one, is the last of them. */
  headerRow: number;
  /** A header may be a comment line, as numpy writes it. */
  header: 'row' | 'comment' | 'none';
  columns: string[];
}

/** A table's first rows, as one separator splits them. */
export interface Splitting {
  separator: string;
  rows: string[][];
  /** For aligned columns, the line of each row. */
  lines?: string[];
}

interface Candidate extends Dialect {
  score: number;
  known: number;
  fits: boolean;
  /** False for a line that could as well be a title, or a row with some text in it. */
  convincing: boolean;
}

export type NameTest = (name: string) => boolean;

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

/** The index of the row of numbers that has the most cells, among those below a row. */
function fullestBelow(rows: string[][], at: number): number | undefined {
  let fullest: number | undefined;
  for (let row = at + 1; row < Math.min(rows.length, at + FULL_ROW_WITHIN); row++) {
    const cells = rows[row];
    if (cells.length > (fullest ? rows[fullest].length : 0) && !isComment(cells))
      if (2 * cells.filter(looksNumeric).length >= cells.length) fullest = row;
  }
  return fullest;
}

function candidateAt({ rows, separator, lines }: Splitting, at: number, isKnown: NameTest): Candidate | undefined {
  const words = titlesOf(rows[at], separator);
  const namesIn = (titles: string[]): string[] => titles.filter((name) => name && !looksNumeric(name));
  if (namesIn(words).length < 2) return undefined;
  const commented = /^(#|\/\/)/.test(cleanCell(rows[at][0]));
  const { numbers, directly } = numbersBelow(rows, at, separator);
  const fullest = lines && numbers && fullestBelow(rows, at);
  const joined = lines && fullest ? joinHeadings(lines[at], lines[fullest], isKnown) : undefined;
  const columns = joined ?? words;
  const named = namesIn(columns);
  const known = named.filter(isKnown).length;
  const isAsWide = (cells: string[]): boolean =>
    cells.length >= columns.length && cells.slice(columns.length).every((cell) => cleanCell(cell) === '');
  const fits = numbers !== undefined && (isAsWide(numbers) || (!!fullest && isAsWide(rows[fullest])));
  const prose = separator === ALIGNED && words.some((name) => PROSE.test(name));
  if (commented && (prose || known < 2 || !fits || !directly)) return undefined;
  if (prose && !fits) return undefined;
  return {
    separator,
    headerRow: at + 1,
    header: commented ? 'comment' : 'row',
    columns,
    known,
    fits,
    score: 10 * known - (named.length - known) / 100 + (numbers ? 5 + Number(fits) + Number(fits && directly) / 2 : 0),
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
function findHeader(splittings: readonly Splitting[], isKnown: NameTest): Candidate | undefined {
  const all = splittings.flatMap((splitting) =>
    splitting.rows.slice(0, HEADER_ROWS).flatMap((_, at) => candidateAt(splitting, at, isKnown) ?? []),
  );
  const eligible = all.some(({ convincing }) => convincing) ? all.filter(({ header }) => header === 'row') : all;
  return eligible.sort((a, b) => b.score - a.score).at(0);
}

function withoutHeader(splittings: readonly Splitting[]): Dialect | undefined {
  const best = splittings
    .flatMap(({ rows, separator }) => {
      const body = findBody(rows, separator);
      return body ? [{ ...body, separator }] : [];
    })
    // Spaces also split a table at its tabs, and would lose its empty cells.
    .filter(({ separator }, _, all) => separator !== ALIGNED || !all.some((other) => other.separator === '\t'))
    .sort((a, b) => b.score - a.score)
    .at(0);
  if (!best) return undefined;
  const columns = Array.from({ length: best.columnCount }, (_, at) => `column ${at + 1}`);
  return { separator: best.separator, headerRow: best.firstRow, header: 'none', columns };
}

/** With `noHeader`, no row is taken for a header. Undefined if the rows are no table. */
export function findDialect(
  splittings: readonly Splitting[],
  isKnown: NameTest,
  noHeader = false,
): Dialect | undefined {
  const best = noHeader ? undefined : findHeader(splittings, isKnown);
  const bare = best && best.known > 1 ? undefined : withoutHeader(splittings);
  if (!best) return bare;
  // A row of unknown names may be a title, or a row of data with words in it.
  const isTitle = best.known === 0 && (!best.fits || best.separator !== bare?.separator);
  if (bare && (isTitle || best.headerRow > bare.headerRow)) return bare;
  const { separator, headerRow, header, columns } = best;
  return { separator, headerRow, header, columns };
}
