// The columns of a folder's table, and its rows' order and filter.
import { findSampleFormat } from '../../shared/format/samples';
import type { FolderFile, RangedField, Stock } from '../../shared/protocol/folder';
import { formatBytes, formatCount, printable } from '../../shared/wording';
import { asSentence } from '../widgets/sentence';

export interface Column {
  label: string;
  widthPx: number;
  numeric?: true;
  /** Shown only once some file has something for it. */
  optional?: true;
  text(stock: Stock): string | undefined;
  /** What it is sorted by, if not by its text. */
  key?(stock: Stock): number | undefined;
}

export interface Row {
  file: FolderFile;
  /** Its place in the listing, which is in order by name. */
  rank: number;
  /** Undefined until it has been probed. */
  stock?: Stock;
  /** One for each of `COLUMNS`. */
  cells: string[];
}

export interface Sort {
  column: Column;
  descending: boolean;
}

function count(label: string, widthPx: number, key: NonNullable<Column['key']>, format = formatCount): Column {
  const text = (stock: Stock): string | undefined => {
    const value = key(stock);
    return value === undefined ? undefined : format(value);
  };
  return { label, widthPx, numeric: true, key, text };
}

function span(label: string, widthPx: number, endsOf: (stock: Stock) => number[] | undefined): Column {
  const text = (stock: Stock): string => [...new Set(endsOf(stock))].join(' to ');
  return { label, widthPx, optional: true, text, key: (stock) => endsOf(stock)?.[0] };
}

const range = (label: string, field: RangedField): Column => span(label, 112, ({ ranges }) => ranges?.[field]);

const extent = (label: string, axis: 0 | 1): Column =>
  span(
    label,
    160,
    ({ ground }) =>
      ground && [axis, axis + 2].map((at) => Number(ground.extent[at].toFixed(ground.unit === 'degrees' ? 4 : 0))),
  );

export const NAME: Column = { label: 'File', widthPx: 190, text: () => undefined };

export const COLUMNS: Column[] = [
  NAME,
  count('Size', 72, ({ bytes }) => bytes, formatBytes),
  count('Traces', 88, ({ traces }) => traces),
  count('Samples', 76, ({ samples }) => samples),
  { ...count('Interval', 92, ({ intervalUs }) => intervalUs), text: ({ interval }) => interval },
  { label: 'Format', widthPx: 116, text: ({ format }) => findSampleFormat(format ?? -1)?.label },
  {
    label: 'Survey',
    widthPx: 104,
    text: ({ survey }) =>
      survey &&
      survey.kind.toUpperCase() + (survey.stacked === null ? '' : survey.stacked ? ', stacked' : ', not stacked'),
  },
  { label: 'Problem', widthPx: 220, optional: true, text: ({ problem }) => problem && asSentence(printable(problem)) },
  range('Records', 'fldr'),
  range('CDPs', 'cdp'),
  range('Inlines', 'iline'),
  range('Crosslines', 'xline'),
  extent('X', 0),
  extent('Y', 1),
  { label: 'Unit', widthPx: 68, optional: true, text: ({ ground }) => ground?.unit },
];

export function rowOf(file: FolderFile, rank: number, stock?: Stock): Row {
  const cells = COLUMNS.map((column) =>
    column === NAME ? printable(file.relativePath) : ((stock && column.text(stock)) ?? ''),
  );
  return { file, rank, stock, cells };
}

/** The rows that hold every word of the filter, in any column. */
export function filtered(rows: readonly Row[], filter: string): readonly Row[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return rows;
  return rows.filter(({ cells }) => {
    const text = cells.join('\n').toLowerCase();
    // So that 1200 finds 1,200.
    const both = `${text}\n${text.replaceAll(',', '')}`;
    return words.every((word) => both.includes(word));
  });
}

/** Rows with nothing in the column come last either way, and equal ones by name. */
export function sorted(rows: readonly Row[], { column, descending }: Sort): Row[] {
  const at = COLUMNS.indexOf(column);
  const keyOf = ({ rank, stock, cells }: Row): number | string | undefined =>
    column === NAME ? rank : column.key ? stock && column.key(stock) : cells[at].toLowerCase() || undefined;
  const keyed = rows.map((row) => ({ row, key: keyOf(row) }));
  keyed.sort((a, b) => {
    if (a.key === b.key) return a.row.rank - b.row.rank;
    if (a.key === undefined || b.key === undefined) return a.key === undefined ? 1 : -1;
    return a.key < b.key === descending ? 1 : -1;
  });
  return keyed.map(({ row }) => row);
}
