// An inventory as a table. The columns' names and order are a contract: new ones go at the end.
import { csvText } from '../../../shared/format/csv';
import { RANGED_FIELDS, type Stock } from '../../../shared/protocol/folder';
import { printable } from '../../../shared/wording';
import type { Write } from '../../io/output-file';
import type { Job } from '../../threads/job';
import { takeInventory } from './inventory';
import type { Reading } from './stock';

type Cell = string | number | boolean | null | undefined;
type Column = [name: string, cellOf: (stock: Stock) => Cell];

const ROWS_AT_ONCE = 64;
/** Drops the noise that a scalar or a change to degrees leaves in the last digits. */
const COORDINATE_DIGITS = 12;

const COLUMNS: Column[] = [
  ...(['bytes', 'traces', 'samples', 'intervalUs', 'format', 'problem'] as const).map((name): Column => [
    name,
    (stock) => stock[name],
  ]),
  ['kind', ({ survey }) => survey?.kind],
  ['stacked', ({ survey }) => survey?.stacked],
  ['sortedBy', ({ survey }) => survey?.sortedBy.join(' ')],
  ...RANGED_FIELDS.flatMap((name) =>
    ['Min', 'Max'].map((end, at): Column => [name + end, ({ ranges }) => ranges?.[name]?.[at]]),
  ),
  ...['xMin', 'yMin', 'xMax', 'yMax'].map((name, at): Column => [
    name,
    ({ ground }) => ground && Number(ground.extent[at].toPrecision(COORDINATE_DIGITS)),
  ]),
  ['unit', ({ ground }) => ground?.unit],
  ['proved', ({ survey }) => survey?.proved],
  ['byteOrder', ({ byteOrder }) => byteOrder],
  ['warnings', ({ warnings }) => warnings?.join(' ')],
];

function lineOf(cells: readonly Cell[]): string {
  const texts = cells.map((cell) => (typeof cell === 'string' ? csvText(printable(cell), ',') : String(cell ?? '')));
  return `${texts.join(',')}\n`;
}

/** Resolves to the files that could not be read. */
export async function writeInventory(job: Job, readings: readonly Reading[], write: Write): Promise<string[]> {
  const unreadable: string[] = [];
  const lines = [lineOf(['file', ...COLUMNS.map(([name]) => name)])];
  const flush = (): Promise<void> => write(Buffer.from(lines.splice(0).join('')));
  for await (const [{ path }, stock] of takeInventory(job, readings)) {
    if (stock.unreadable) unreadable.push(path);
    if (lines.push(lineOf([path, ...COLUMNS.map(([, cellOf]) => cellOf(stock))])) >= ROWS_AT_ONCE) await flush();
  }
  await flush();
  return unreadable;
}
