// Streams the rows of a table whose form is known.
import fs from 'node:fs';
import { UserError } from '../../../shared/errors';
import type { Control } from '../../threads/control';
import { ALIGNED, cleanCell, isComment, isRule, titlesOf } from './cells';
import type { Dialect } from './dialect';
import { RecordReader } from './records';
import { readLines } from './text-lines';

export interface Table extends Dialect {
  path: string;
}

function holdsNoData(cells: string[], { separator, columns }: Dialect): boolean {
  return (
    isComment(cells) ||
    isRule(cells, separator) ||
    titlesOf(cells, separator).join().toLowerCase() === columns.join().toLowerCase()
  );
}

function requireCellCount(cells: string[], rowNumber: number, { separator, columns }: Dialect): void {
  const extra = cells.length > columns.length && cells.slice(columns.length).some((cell) => cleanCell(cell) !== '');
  if (!extra && (separator !== ALIGNED || cells.length >= columns.length)) return;
  const advice = extra
    ? 'Quote any cell that holds the separator.'
    : 'With spaces as separators, there is no telling which is empty: save the table with commas or tabs.';
  throw new UserError(`row ${rowNumber} has ${cells.length} cells under ${columns.length} columns. ${advice}`);
}

/** Calls `take` for each row under the header that holds anything. */
export function readRows(table: Table, control: Control, take: (cells: string[], rowNumber: number) => void): void {
  const tableBytes = fs.statSync(table.path).size;
  const lines = readLines(table.path, table.encoding, (bytes) => control.reached(bytes, tableBytes));
  try {
    const records = new RecordReader(lines, table.separator);
    for (let row = 0; row < table.headerRow; row++) records.next();
    records.columnCount = table.columns.length;
    for (let cells = records.next(); cells; cells = records.next()) {
      if (!/^\d/.test(cells[0] ?? '') && holdsNoData(cells, table)) continue;
      requireCellCount(cells, records.rowNumber, table);
      take(cells, records.rowNumber);
    }
  } finally {
    lines.return(undefined);
  }
}
