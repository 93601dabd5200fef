// Cells as spreadsheets put them on the clipboard: tabs between columns, a line a row.
import { UserError } from '../../shared/errors';

export function cellsToText(rows: readonly (readonly (string | number)[])[]): string {
  return rows.map((cells) => `${cells.join('\t')}\n`).join('');
}

export function textToCells(text: string): string[][] {
  // A comma before anything but three digits can only be a decimal one.
  const asNumber = (cell: string): string =>
    cell
      .trim()
      .replace(/^\u2212/, '-')
      .replace(/^([+-]?\d+),(\d{1,2}|\d{4,})$/, '$1.$2');
  return text
    .replace(/(\r\n|\r|\n)$/, '')
    .split(/\r\n|\r|\n/)
    .map((line) => line.split('\t').map(asNumber));
}

/** Through a copy event, which needs no permission. */
export function copyText(text: string): void {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  window.addEventListener('copy', fill, true);
  const copied = document.execCommand('copy');
  window.removeEventListener('copy', fill, true);
  if (!copied) throw new UserError('the clipboard could not be written. Try again.');
}

/** For a menu's Paste. Unlike the keys, it needs the browser's consent. */
export async function readClipboard(pasteKeys: string): Promise<string> {
  let pasted: string | undefined;
  const take = (event: ClipboardEvent): void => {
    pasted = event.clipboardData?.getData('text/plain');
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  window.addEventListener('paste', take, true);
  document.execCommand('paste');
  window.removeEventListener('paste', take, true);
  try {
    pasted ??= await navigator.clipboard.readText();
  } catch {
    throw new UserError(`this menu is not allowed to read the clipboard. Press ${pasteKeys} instead.`);
  }
  if (pasted === '') throw new UserError('the clipboard holds no text.');
  return pasted;
}
