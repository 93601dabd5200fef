// Numbers as spreadsheets in different countries write them.
import { UserError } from '../../../shared/errors';
import type { Value } from '../../../shared/format/value-types';
import { parseValue } from '../../../shared/expression/numbers';
import { cleanCell, EXACT, SHEET, UNCALCULATED } from './cells';

export type DecimalMark = 'point' | 'comma';

/** A thousand and more to some, a little over one to others. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const FORMS: Record<DecimalMark, RegExp> = {
  point: /^[+-]?(\d*|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^[+-]?(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?(e[+-]?\d+)?$/i,
};

function normalise(cell: string): string {
  return cleanCell(cell)
    .replace(/^[\u2212\u2013]/, '-')
    .replace(/^\((.*)\)$|^([\d.,]+)-$/, '-$1$2')
    .replace(/(?<=\d)[ \u00a0\u202f\u2009'’_](?=\d{3}(?!\d))/g, '');
}

function markOf(text: string): DecimalMark | undefined {
  const [point, comma] = [FORMS.point.test(text), FORMS.comma.test(text)];
  return point === comma ? undefined : point ? 'point' : 'comma';
}

/** The decimal mark that some cells show beyond doubt, if they agree. */
export function findDecimalMark(cells: readonly string[]): DecimalMark | undefined {
  const marks = new Set(
    cells.map((cell) => (cell.startsWith(EXACT) ? undefined : markOf(normalise(cell)))).filter(Boolean),
  );
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** Undefined for a cell of text. */
function readSheetCell(cell: string): Value | undefined {
  if (cell === UNCALCULATED)
    throw new UserError('the formula was saved without its result. Open the workbook in a spreadsheet and save it.');
  return cell.startsWith(EXACT) ? parseValue(cell.slice(1)) : undefined;
}

/** Undefined for an empty cell. `mark` settles cells like 1,234; without it they are refused. */
export function readNumber(cell: string, mark: DecimalMark | undefined, separator: string): Value | undefined {
  const plain = Number(cell);
  if (Number.isSafeInteger(plain) && /^-?\d+$/.test(cell)) return plain;
  const exact = separator === SHEET ? readSheetCell(cell) : undefined;
  if (exact !== undefined) return exact;
  const text = normalise(cell);
  if (text === '') return undefined;
  let used = markOf(text) ?? mark ?? 'point';
  if (AMBIGUOUS.test(text) && !mark) {
    // Programs write points, and the spreadsheets that separate with semicolons write commas.
    used = separator === ';' ? 'comma' : 'point';
    if (text.includes(',') !== (used === 'comma')) {
      throw new UserError(
        `"${text}" could be ${text.replace(/[.,]/, '')} or ${text.replace(',', '.')}. Say which mark is the decimal one with --decimal point or --decimal comma.`,
      );
    }
  }
  if (mark && used !== mark)
    throw new UserError(`"${text}" does not use the decimal ${mark} that the rest of the table does.`);
  const digits = used === 'point' ? text.replaceAll(',', '') : text.replaceAll('.', '').replace(',', '.');
  const value = FORMS[used].test(text) ? parseValue(digits) : undefined;
  if (value === undefined)
    throw new UserError(
      `"${cleanCell(cell).slice(0, 40)}" is not a number. Mend it, or empty the cell to leave the field alone.`,
    );
  const shortened = /^[+-]?\d\.(\d+)E\+(\d+)$/.exec(digits);
  if (shortened && shortened[1].length < Number(shortened[2])) {
    throw new UserError(
      `"${text}" looks like a number that a spreadsheet has shortened, so digits may be lost. Format the column as a number and save it again.`,
    );
  }
  return value;
}
