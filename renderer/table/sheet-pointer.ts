// The table's clicks and menus. The row's and the column's numbers are on the elements, so one handler serves every cell.
import { isInTextBox, showMenuAt } from '../widgets/context-menu';
import type { Anchor } from '../widgets/placement';
import { cellMenu, headingMenu, type Cell } from './menus';
import type { Sheet } from './sheet.svelte';

/** The column of trace numbers is -1, and the headings have no position. */
function cellOf({ target }: Event): { column: number; position?: number } | undefined {
  const cell = (target as HTMLElement).closest<HTMLElement>('[data-column]');
  const position = cell?.parentElement?.dataset.position;
  return cell ? { column: Number(cell.dataset.column), position: position ? Number(position) : undefined } : undefined;
}

export function point(sheet: Sheet, grid: HTMLElement, event: MouseEvent): void {
  const cell = cellOf(event);
  if (!cell || event.buttons !== 1 || isInTextBox(event)) return;
  const { column, position } = cell;
  const dragged = event.type === 'pointerover';
  if (dragged && (document.activeElement !== grid || position === undefined)) return;
  grid.focus();
  if (position !== undefined) sheet.moveTo(position, column, event.shiftKey || dragged);
  if (column >= 0) return;
  if (position === undefined) sheet.selectColumns(0, sheet.names.length - 1);
  else sheet.anchorColumn = sheet.names.length - 1;
}

export function showHeadingMenu(sheet: Sheet, grid: HTMLElement, column = sheet.column, anchor?: Anchor): void {
  const box = grid.querySelector(`[data-heading][data-column="${column}"]`)?.getBoundingClientRect();
  if (box) showMenuAt(anchor ?? box, 'Column', headingMenu(sheet, column, box.width));
}

function showCellMenu(sheet: Sheet, grid: HTMLElement, cell: Cell, anchor?: Anchor): void {
  if (sheet.names.length === 0 || sheet.tab.navigator.count === 0) return showHeadingMenu(sheet, grid);
  const items = cellMenu(sheet, cell, () => showHeadingMenu(sheet, grid, sheet.names.indexOf(cell.name)));
  showMenuAt(anchor ?? (grid.querySelector('#cursor-cell') ?? grid).getBoundingClientRect(), 'Cells', items);
}

export function showMenuFor(
  sheet: Sheet,
  grid: HTMLElement,
  event: MouseEvent | KeyboardEvent,
  textAt: (position: number, name: string) => string,
): void {
  if (isInTextBox(event)) return;
  event.preventDefault();
  grid.focus();
  const cell = cellOf(event);
  const { cursor, selection } = sheet.tab.navigator;
  // The menu key sends the event to the grid itself.
  if (!cell || !(event instanceof MouseEvent)) {
    const name = sheet.names[sheet.column];
    return showCellMenu(sheet, grid, { name, text: textAt(cursor, name) });
  }
  const anchor = { left: event.clientX, top: event.clientY, bottom: event.clientY };
  const { position, column } = cell;
  if (position === undefined) return showHeadingMenu(sheet, grid, Math.max(0, column), anchor);
  const name = sheet.names.at(Math.max(0, column));
  if (name === undefined) return;
  const inRows = position >= selection.start && position < selection.start + selection.count;
  if (!inRows || (column >= 0 && !sheet.selectedNames.includes(name))) {
    sheet.moveTo(position, column);
    if (column < 0) sheet.anchorColumn = sheet.names.length - 1;
  }
  showCellMenu(sheet, grid, { name, text: textAt(position, name) }, anchor);
}
