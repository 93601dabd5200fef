// Finds where the numbers start in a table with no header row.
import { cleanCell, isComment, looksNumeric } from './cells';

const NUMBER = /^[-+\u2212(]?(\d+([ '’\u00a0\u202f]\d{3})*([.,]\d+)*\.?|[.,]\d+)(e[-+]?\d+)?\)?$/i;
/** Between commas, "101 451" is more likely two cells of a table with decimal commas. */
const SPACED = /\d \d/;

export interface Body {
  /** The index of the first row of numbers. */
  firstRow: number;
  columnCount: number;
  /** How much of the rows is numbers, to choose among separators. */
  score: number;
}

function isNumber(cell: string, separator: string): boolean {
  const text = cleanCell(cell);
  return text.length < 50 && NUMBER.test(text) && !(separator === ',' && SPACED.test(text));
}

/** Of those that are as common, the largest. */
function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
}

export function findBody(rows: readonly string[][], separator: string): Body | undefined {
  const numeric = rows
    .filter((cells) => !isComment(cells))
    .map((cells) => ({ cells, numbers: cells.map((cell) => isNumber(cell, separator)) }))
    .filter(({ numbers }) => numbers.indexOf(true) !== numbers.lastIndexOf(true));
  if (numeric.length === 0) return undefined;
  // The test is lax, so that a first row with a fault is refused, and not passed over as a title.
  const leading = commonest(numeric.map(({ numbers }) => numbers.indexOf(true)));
  const columnCount = commonest(numeric.map(({ cells }) => cells.length));
  const isRow = (cells: string[]): boolean =>
    cells.filter(Boolean).length > 1 &&
    !isComment(cells) &&
    (looksNumeric(cells[leading] ?? '') ||
      (cells.length === columnCount && cells.filter(looksNumeric).length >= Math.max(2, columnCount - 1 - leading)));
  const shares = numeric.map(({ cells, numbers }) => numbers.filter(Boolean).length / cells.filter(Boolean).length);
  return { firstRow: Math.max(0, rows.findIndex(isRow)), columnCount, score: shares.reduce((sum, own) => sum + own) };
}
