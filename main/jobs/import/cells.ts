// What a table's cells and rows look like, whatever they stand for.

/** The separator of a table whose columns are aligned by runs of spaces. */
export const ALIGNED = ' ';
/** The cells of such a row. */
export const WORDS = /"[^"]*"|[^ \t]+/g;
/** Stands for the separator in a workbook, which needs none. */
export const SHEET = '';
/** Starts a workbook's cell that holds a number and not text, so no country's way of writing applies. XML has no such character. */
export const EXACT = '\x01';
/** Stands for a workbook's formula that was saved without its result. */
export const UNCALCULATED = '(formula)';

export interface SheetRow {
  rowNumber: number;
  cells: string[];
}

/** A line of aligned columns without the no-break spaces of a web page, except those that group a number's thousands. */
export function withPlainSpaces(line: string): string {
  return line.includes('\u00a0') ? line.replace(/(?<!\d)\u00a0|\u00a0(?!\d{3}(?!\d))/g, ' ') : line;
}

/** Without padding, invisible marks, or the quoting that spreadsheets add to keep a cell as text. */
export function cleanCell(cell: string): string {
  return cell
    .replace(/[\p{Cf}\p{Cc}]/gu, '')
    .trim()
    .replace(/^=?"(.*)"$/s, '$1')
    .replace(/^'(.+?)'?$/s, (quoted, text: string) => (quoted === "''" ? '' : text))
    .trim();
}

export function looksNumeric(cell: string): boolean {
  return /^[-+\u2212(]?[\d.,]*\d/.test(cleanCell(cell));
}

/** The cells as column titles: without a comment mark, and with a unit in brackets kept by its name. */
export function titlesOf(cells: readonly string[], separator: string): string[] {
  const titles = cells.map((cell, at) => (at === 0 ? cleanCell(cell).replace(/^(#+|\/\/)\s*/, '') : cleanCell(cell)));
  if (separator !== ALIGNED) return titles;
  if (titles[0] === '' && /^[#/]/.test(cleanCell(cells[0]))) titles.shift();
  const joined: string[] = [];
  for (const title of titles) {
    const last = joined.at(-1);
    if (last && (/^[([]/.test(title) || /[([][^)\]]*$/.test(last))) joined[joined.length - 1] += ` ${title}`;
    else joined.push(title);
  }
  return joined;
}

/** True for an empty row too. */
export function isRule(cells: readonly string[], separator: string): boolean {
  return titlesOf(cells, separator).every((cell) => /^(|[-=_+]{2,}|```\w*)$/.test(cell));
}

/** A spreadsheet's error, like #REF!, or a label, like #12, starts a row of data. */
export function isComment([first = '']: readonly string[]): boolean {
  return /^\s*(#(#|\s|$|[a-z]{3})|\/\/)/i.test(first) && !/^#[\w/]+[!?]|^#{3,}$|^#GETTING_DATA/.test(first);
}
