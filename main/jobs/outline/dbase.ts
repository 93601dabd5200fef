// A shapefile's table of attributes: dBASE III, with text in UTF-8.
import type { Attributes } from './outline';

const MOST_TEXT_BYTES = 254;
const HEADER_BYTES = 32;
const MOST_DECIMALS = 6;

interface Column {
  name: string;
  type: 'C' | 'N';
  cells: Buffer[];
  width: number;
  decimals: number;
}

function widest(cells: readonly Buffer[], least: number): number {
  return cells.reduce((most, { length }) => Math.max(most, length), least);
}

/** Cuts between characters, and never beside a space, which a reader would trim. */
function piecesOf(text: string): Buffer[] {
  const pieces = [];
  let rest = Buffer.from(text);
  while (rest.length > MOST_TEXT_BYTES) {
    let cut = MOST_TEXT_BYTES;
    while ((rest[cut] & 0xc0) === 0x80 || (cut > MOST_TEXT_BYTES / 2 && [rest[cut - 1], rest[cut]].includes(0x20)))
      cut--;
    pieces.push(rest.subarray(0, cut));
    rest = rest.subarray(cut);
  }
  return [...pieces, rest];
}

/** A text that is too long for one column goes on in NAME2, NAME3 and so on. */
function textColumns(name: string, texts: readonly string[]): Column[] {
  const rows = texts.map(piecesOf);
  return Array.from({ length: rows.reduce((most, { length }) => Math.max(most, length), 1) }, (_, at) => {
    const cells = rows.map((pieces) => pieces.at(at) ?? Buffer.alloc(0));
    return { name: at === 0 ? name : `${name}${at + 1}`, type: 'C', cells, width: widest(cells, 1), decimals: 0 };
  });
}

function numberColumn(name: string, values: readonly (number | null)[]): Column {
  const decimals = values.every((value) => value === null || Number.isInteger(value)) ? 0 : MOST_DECIMALS;
  const cells = values.map((value) => Buffer.from(value?.toFixed(decimals) ?? ''));
  return { name, type: 'N', cells, width: widest(cells, 9), decimals };
}

/** Every row must have the same names, of at most 10 letters. */
export function dbaseBytes(rows: readonly Attributes[]): Buffer {
  const columns = Object.entries(rows[0]).flatMap(([name, first]) => {
    const values = rows.map((row) => row[name]);
    return typeof first === 'string'
      ? textColumns(name, values as string[])
      : numberColumn(name, values as (number | null)[]);
  });
  const head = Buffer.alloc(HEADER_BYTES * (1 + columns.length) + 1);
  const rowBytes = columns.reduce((sum, { width }) => sum + width, 1);
  const today = new Date();
  head.set([3, today.getFullYear() - 1900, today.getMonth() + 1, today.getDate()]);
  head.writeUInt32LE(rows.length, 4);
  head.writeUInt16LE(head.length, 8);
  head.writeUInt16LE(rowBytes, 10);
  head[head.length - 1] = 0x0d;
  const body = Buffer.alloc(rows.length * rowBytes, ' ');
  // The first byte of a row would mark it as deleted.
  let start = 1;
  columns.forEach(({ name, type, cells, width, decimals }, at) => {
    const entry = head.subarray(HEADER_BYTES * (1 + at));
    entry.write(name, 0, 10, 'ascii');
    entry.write(type, 11, 'ascii');
    entry.set([width, decimals], 16);
    cells.forEach((cell, row) => cell.copy(body, row * rowBytes + start + (type === 'N' ? width - cell.length : 0)));
    start += width;
  });
  return Buffer.concat([head, body, Buffer.of(0x1a)]);
}
