// What the XML of a sheet and of the shared strings says, as rows of text.
import { formatCount } from '../../../../shared/wording';
import { EXACT, UNCALCULATED, type SheetRow } from '../cells';
import type { Attributes, XmlReader } from './xml';
import { damaged, pastLimit } from './zip';

/** Excel's own. */
const MOST_ROWS = 1_048_576;
const MOST_COLUMNS = 16_384;

/** Gathers the runs of a string or a value, without the phonetic guides of Japanese text. */
class TextGatherer {
  private gathered = '';
  private inText = false;
  private inGuide = false;

  enter(name: string, isOpening: boolean): void {
    if (name === 't' || name === 'v') this.inText = isOpening;
    else if (name === 'rPh') this.inGuide = isOpening;
  }

  readonly add = (text: string): void => {
    if (this.inText && !this.inGuide) this.gathered += text;
  };

  /** Control characters are written like _x000D_. */
  take(): string {
    const text = this.gathered;
    this.gathered = '';
    return text.includes('_x') ? text.replace(/_x00[01][\dA-F]_/gi, ' ') : text;
  }
}

export function stringsReader(): XmlReader<string> {
  const gatherer = new TextGatherer();
  return {
    open: (name) => gatherer.enter(name, true),
    text: gatherer.add,
    close: (name, emit) => (name === 'si' ? emit(gatherer.take()) : gatherer.enter(name, false)),
  };
}

/** From 0, for a reference like AB12. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0, code; (code = reference.charCodeAt(at)) >= 65 && code <= 90; at++) column = column * 26 + code - 64;
  return column - 1;
}

function cellText(type: string, text: string, hasFormula: boolean, strings: readonly string[]): string {
  if (text === '') return hasFormula && type !== 'str' ? UNCALCULATED : '';
  if (type === 'n') return EXACT + text.trim();
  if (type === 'b') return text === '0' ? 'FALSE' : 'TRUE';
  if (type !== 's') return text;
  const shared = strings[Number(text)] as string | undefined;
  if (shared === undefined) throw damaged('a cell names a shared string that is not there');
  return shared;
}

/** Gives the rows that hold anything in their first `width` columns. */
export function sheetReader(strings: readonly string[], width: number): XmlReader<SheetRow> {
  const gatherer = new TextGatherer();
  let cells: string[] = [];
  let [rowNumber, column, type, hasFormula] = [0, -1, 'n', false];

  function openRow({ r }: Attributes): void {
    const next = r === undefined ? rowNumber + 1 : Number(r);
    if (!Number.isInteger(next) || next <= rowNumber) throw damaged(`the row after row ${rowNumber} is out of order`);
    if (next > MOST_ROWS) throw pastLimit(`the sheet has over ${formatCount(MOST_ROWS)} rows`);
    [rowNumber, column, cells] = [next, -1, []];
  }

  function openCell({ r, t = 'n' }: Attributes): void {
    const next = r === undefined ? column + 1 : columnOf(r);
    if (next <= column) throw damaged(`the cells of row ${rowNumber} are out of order`);
    if (next >= MOST_COLUMNS) throw pastLimit(`the sheet has over ${formatCount(MOST_COLUMNS)} columns`);
    [column, type, hasFormula] = [next, t, false];
    gatherer.take();
  }

  function closeCell(): void {
    const text = cellText(type, gatherer.take(), hasFormula, strings);
    if (text === '' || column >= width) return;
    while (cells.length < column) cells.push('');
    cells.push(text);
  }

  return {
    open(name, attributes) {
      if (name === 'c') openCell(attributes);
      else if (name === 'row') openRow(attributes);
      else if (name === 'f') hasFormula = true;
      else gatherer.enter(name, true);
    },
    text: gatherer.add,
    close(name, emit) {
      if (name === 'c') closeCell();
      else if (name !== 'row') gatherer.enter(name, false);
      else if (cells.length > 0) emit({ rowNumber, cells });
    },
  };
}
