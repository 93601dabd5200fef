// Opens a table of text or a workbook's sheet, which is known by its content.
import { usageError, UserError } from '../../../shared/errors';
import fs from '../../io/fs';
import { readAt, withDescriptor } from '../../io/positional';
import { decodeUserText, detectUserEncoding, encodingNote, isUtf8File } from '../../io/user-text';
import type { Control } from '../../threads/control';
import { ALIGNED, isComment, SHEET, withPlainSpaces, type SheetRow } from './cells';
import { findDialect, HEADER_ROWS, type Dialect, type NameTest } from './dialect';
import { findEdges } from './fixed-width';
import { RecordReader } from './records';
import type { Table } from './table-reader';
import { splitLines } from './text-lines';
import type { Sheet } from './workbook/workbook';

const SNIFF_BYTES = 1 << 18;
const SNIFF_SHEET_ROWS = 2000;
/** Cells further right are not looked at. */
const SHEET_COLUMNS = 1000;
/** How many sheets are tried, when none is named. */
const TRIED_SHEETS = 20;
const SEPARATORS: Record<string, string> = {
  ',': 'commas',
  ';': 'semicolons',
  '\t': 'tabs',
  '|': 'bars',
  [ALIGNED]: 'spaces',
};

export interface Opening {
  tablePath: string;
  isKnown: NameTest;
  sheet?: string;
  noHeader?: boolean;
  /** Reads all of a text to settle its encoding, and not only its start. */
  thorough: boolean;
}

function noTable(): UserError {
  return new UserError(
    'no header row with two or more column names was found, and no rows of numbers. Start the table with one, like trace,cdp, without a # before it.',
  );
}

function notesOn({ header, headerRow }: Dialect): string[] {
  if (header === 'comment')
    return [`the table has no header row, so the columns are named by the comment in row ${headerRow}.`];
  return header === 'none' && headerRow > 0 ? [`the table has no header row, and starts in row ${headerRow + 1}.`] : [];
}

function recordsOf(lines: string[], separator: string): string[][] {
  const reader = new RecordReader(lines.values(), separator);
  const records: string[][] = [];
  for (let cells = reader.next(); cells; cells = reader.next()) records.push(cells);
  return records;
}

function openText({ tablePath, isKnown, noHeader, thorough }: Opening, start: Uint8Array, control: Control): Table {
  const isWhole = start.length < SNIFF_BYTES;
  let encoding = detectUserEncoding(start, isWhole);
  if (thorough && encoding === 'utf-8' && !isUtf8File(tablePath, () => control.throwIfCancelled()))
    encoding = 'windows-1252';
  const lines = splitLines(decodeUserText(start, encoding));
  if (!isWhole) lines.pop();
  const first = lines.slice(0, 2 * HEADER_ROWS);
  const splittings = Object.keys(SEPARATORS).map((separator) => ({
    separator,
    rows: recordsOf(first, separator),
    lines: separator === ALIGNED ? first.map(withPlainSpaces) : undefined,
  }));
  const dialect = findDialect(splittings, isKnown, noHeader);
  if (!dialect) throw noTable();
  const { separator, headerRow, columns } = dialect;
  const dataLines = (): string[] => lines.slice(headerRow).filter((line) => /\d/.test(line) && !isComment([line]));
  const edges = separator === ALIGNED ? findEdges(dataLines().map(withPlainSpaces), columns.length) : undefined;
  const records = new RecordReader(lines.values(), separator, edges);
  const sample: string[][] = [];
  for (let cells = records.next(); cells; cells = records.next())
    if (records.rowNumber > headerRow && !isComment(cells)) sample.push(cells);
  return {
    ...dialect,
    path: tablePath,
    source: { encoding, edges },
    sample,
    form: `${encoding.toUpperCase()}, separated by ${SEPARATORS[separator]}`,
    sheets: [],
    notes: [encodingNote(encoding) ?? [], notesOn(dialect)].flat(),
  };
}

function tableIn(sheet: Sheet, { tablePath, isKnown, noHeader }: Opening, control: Control): Table | undefined {
  const first: SheetRow[] = [];
  for (const row of sheet.rows(SHEET_COLUMNS, () => control.throwIfCancelled()))
    if (first.push(row) === SNIFF_SHEET_ROWS) break;
  // A sheet does not store the empty cells that end a row.
  const width = Math.max(0, ...first.map(({ cells }) => cells.length));
  const rows = first.map(({ cells }) => Array.from({ length: width }, (_, at) => cells[at] ?? ''));
  const found = findDialect([{ separator: SHEET, rows: rows.slice(0, 2 * HEADER_ROWS) }], isKnown, noHeader);
  if (!found) return undefined;
  const headerRow =
    found.header === 'none' ? first[found.headerRow].rowNumber - 1 : first[found.headerRow - 1].rowNumber;
  const dialect = { ...found, headerRow };
  return {
    ...dialect,
    path: tablePath,
    source: sheet,
    sample: rows.slice(found.headerRow).filter((cells) => !isComment(cells)),
    form: `Workbook, sheet "${sheet.name}"`,
    sheets: [],
    notes: notesOn(dialect),
  };
}

function sheetNamed(sheets: Sheet[], wanted: string): Sheet {
  const sheet =
    sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase()) ??
    (sheets[Number(wanted) - 1] as Sheet | undefined);
  if (sheet) return sheet;
  throw usageError(`there is no sheet "${wanted}". The sheets are: ${sheets.map(({ name }) => name).join(', ')}.`);
}

/** With no sheet named: the first visible one that has a known heading, or else the first with a table. */
async function openWorkbook(opening: Opening, control: Control): Promise<Table> {
  const sheets = (await import('./workbook/workbook')).readSheets(opening.tablePath);
  const visible = sheets.filter(({ hidden }) => !hidden);
  let chosen: { table: Table; name: string } | undefined;
  for (const sheet of opening.sheet === undefined
    ? visible.slice(0, TRIED_SHEETS)
    : [sheetNamed(sheets, opening.sheet)]) {
    const table = tableIn(sheet, opening, control);
    if (!table) continue;
    const isKnown = table.columns.filter(opening.isKnown).length > 1;
    if (isKnown || !chosen) chosen = { table, name: sheet.name };
    if (isKnown) break;
  }
  if (!chosen) throw noTable();
  const { table, name } = chosen;
  const names = sheets.map((sheet) => sheet.name);
  if (opening.sheet === undefined && visible.length > 1)
    table.notes.unshift(`the sheet "${name}" is read, of ${names.join(', ')}. Choose another with --sheet.`);
  return { ...table, sheets: names, sheet: name };
}

/** Old workbooks and encrypted new ones are both compound files, whose directory tells them apart. */
function compoundRefusal(tablePath: string, start: Buffer): UserError {
  const sectorBytes = start[30] === 12 ? 4096 : 512;
  const offset = start.length < 52 ? 0 : (start.readUInt32LE(48) + 1) * sectorBytes;
  const directory = withDescriptor(tablePath, 'r', (fd) => Buffer.from(readAt(fd, offset, 4096)));
  return ['EncryptedPackage', 'EncryptionInfo', 'DataSpaces'].some((name) => directory.includes(name, 0, 'utf16le'))
    ? new UserError('this workbook is encrypted. Save a copy without a password.')
    : new UserError('this is an Excel 97-2003 workbook (.xls), which is not read. Save it as .xlsx or CSV.');
}

export async function openTable(opening: Opening, control: Control): Promise<Table> {
  const { tablePath } = opening;
  if (!fs.statSync(tablePath).isFile()) throw new UserError('this is a folder or a pipe. Give the table as a file.');
  const start = withDescriptor(tablePath, 'r', (fd) => Buffer.from(readAt(fd, 0, SNIFF_BYTES)));
  if (start.length === 0) throw new UserError('the table is empty.');
  const magic = start.toString('hex', 0, 4);
  if (magic === '504b0304') return openWorkbook(opening, control);
  if (magic === 'd0cf11e0') throw compoundRefusal(tablePath, start);
  if (opening.sheet !== undefined) throw usageError('this is text, which has no sheets. Leave out --sheet.');
  return openText(opening, start, control);
}
