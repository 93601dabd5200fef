// Streams the rows of a table whose form is known.
import { UserError } from '../../../shared/errors';
import fs from '../../io/fs';
import type { UserEncoding } from '../../io/user-text';
import type { Control } from '../../threads/control';
import { ALIGNED, cleanCell, EXACT, isComment, isRule, titlesOf } from './cells';
import type { Dialect } from './dialect';
import type { Edges } from './fixed-width';
import { RecordReader, type LineTaker } from './records';
import { readLines } from './text-lines';
import type { Sheet } from './workbook/workbook';

export interface Table extends Dialect {
  path: string;
  source: Sheet | { encoding: UserEncoding; edges: Edges[] | undefined };
  /** The first rows of data, without comments. */
  sample: string[][];
  /** In words: the encoding and the separator, or the sheet. */
  form: string;
  /** A workbook's sheets, and the one that is read. */
  sheets: string[];
  sheet?: string;
  /** What had to be assumed. */
  notes: string[];
}

/** A header that is repeated further down is split at the spaces in its headings too. */
function lettersOf(titles: readonly string[]): string {
  return titles.join('').replaceAll(' ', '').toLowerCase();
}

function holdsNoData(cells: string[], { separator, columns }: Dialect): boolean {
  return isComment(cells) || isRule(cells, separator) || lettersOf(titlesOf(cells, separator)) === lettersOf(columns);
}

function requireCellCount(cells: string[], rowNumber: number, { separator, columns }: Dialect): void {
  const extra = cells.length > columns.length && cells.slice(columns.length).some((cell) => cleanCell(cell) !== '');
  if (!extra && (separator !== ALIGNED || cells.length >= columns.length)) return;
  const advice = extra
    ? 'Quote any cell that holds the separator.'
    : 'With spaces as separators, there is no telling which is empty: save the table with commas or tabs.';
  throw new UserError(`row ${rowNumber} has ${cells.length} cells under ${columns.length} columns. ${advice}`);
}

/** Calls `take` for each row under the header that holds anything, except the lines of text that `quick` takes. */
export function readRows(
  table: Table,
  control: Control,
  take: (cells: string[], rowNumber: number) => void,
  quick?: LineTaker,
): void {
  const { source } = table;
  if ('rows' in source) {
    for (const { cells, rowNumber } of source.rows(table.columns.length, (done, total) => control.reached(done, total)))
      if (rowNumber > table.headerRow && (cells[0].startsWith(EXACT) || !holdsNoData(cells, table)))
        take(cells, rowNumber);
    return;
  }
  const tableBytes = fs.statSync(table.path).size;
  const lines = readLines(table.path, source.encoding, (bytes) => control.reached(bytes, tableBytes));
  try {
    const records = new RecordReader(lines, table.separator, source.edges);
    for (let row = 0; row < table.headerRow; row++) records.next();
    records.columnCount = table.columns.length;
    for (let cells = records.next(quick); cells; cells = records.next(quick)) {
      if (!/^\d/.test(cells[0] ?? '') && holdsNoData(cells, table)) continue;
      requireCellCount(cells, records.rowNumber, table);
      take(cells, records.rowNumber);
    }
  } finally {
    lines.return(undefined);
  }
}
