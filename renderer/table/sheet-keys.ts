import { messages } from '../state/messages.svelte';
import type { Sheet } from './sheet.svelte';

/** Acts on a key pressed in the table, and says whether it was one of the table's. `shown` is the cursor cell's text. */
export function pressKey(sheet: Sheet, event: KeyboardEvent, shown: string): boolean {
  const { key, shiftKey } = event;
  const { cursor, anchor } = sheet.tab.navigator;
  const control = event.ctrlKey || event.metaKey;
  if (event.altKey) return false;
  const reach = control ? Infinity : 1;
  const moves: Record<string, [rows: number, columns: number] | undefined> = {
    ArrowUp: [-reach, 0],
    ArrowDown: [reach, 0],
    ArrowLeft: [0, -reach],
    ArrowRight: [0, reach],
    PageUp: [-sheet.visibleRows, 0],
    PageDown: [sheet.visibleRows, 0],
    Home: [control ? -Infinity : 0, -Infinity],
    End: [control ? Infinity : 0, Infinity],
  };
  const move = moves[key];
  const letter = control && !shiftKey ? key.toLowerCase() : '';
  // With one cell selected, Escape is left to the window.
  const hasBlock = anchor !== cursor || sheet.anchorColumn !== sheet.column;
  if (move) sheet.moveTo(cursor + move[0], sheet.column + move[1], shiftKey);
  else if (key === 'Enter' || key === 'F2') void messages.attempt(() => sheet.revise(shown));
  else if (key === 'Escape' && hasBlock) sheet.moveTo(cursor, sheet.column);
  else if (letter === 'a') sheet.selectColumns(0, sheet.names.length - 1);
  else if (letter === ' ') sheet.selectColumns(sheet.column, sheet.anchorColumn);
  else if (letter === 'c') void messages.attempt(() => sheet.copy());
  else if (letter === 'd') void messages.attempt(() => sheet.fillDown());
  else if (!control && /^[\d+-]$/.test(key)) sheet.begin(key);
  else return false;
  return true;
}
