// Cells as spreadsheets put them on the clipboard: tabs between columns, a line a row.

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
export function writeClipboard(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  window.addEventListener('copy', fill, true);
  const copied = document.execCommand('copy');
  window.removeEventListener('copy', fill, true);
  return copied;
}
