// What the right-click menus of the table offer.
import BulkEdit from '../editing/BulkEdit.svelte';
import { isEditable } from '../editing/editing';
import { keysLabel } from '../shell/keys';
import { app } from '../state/app.svelte';
import { dialogs } from '../state/dialogs.svelte';
import type { Tab } from '../state/tab.svelte';
import type { MenuItem } from '../widgets/menu-item';
import { readClipboard } from './clipboard';
import { moveColumn, resizeColumn, showFieldsInUse, toggleColumn } from './columns';
import type { Sheet } from './sheet.svelte';

const WIDTH_STEP_PX = 30;

function gatherItem({ navigator, fields }: Tab, name: string): MenuItem {
  return {
    label: `Gather by ${fields.get(name).label}`,
    disabled: navigator.gathering && navigator.key === name,
    action: () => navigator.arrange({ key: name, gathering: true }),
  };
}

/** Narrows the filter that is in effect, as a second filter does in a spreadsheet. */
async function filterBy({ navigator }: Tab, condition: string): Promise<void> {
  const { where } = navigator;
  const narrowed = where === undefined || where === condition ? condition : `(${where}) && ${condition}`;
  navigator.search = narrowed;
  await navigator.arrange({ where: narrowed });
}

export interface Cell {
  name: string;
  text: string;
}

/** For a cell, and the selection around it. */
export function cellMenu(sheet: Sheet, { name, text: shown }: Cell, showHeadingMenu: () => void): MenuItem[] {
  const { tab } = sheet;
  const locked = !isEditable(tab);
  const comparable = shown !== '' && Number.isFinite(Number(shown));
  return [
    { label: 'Copy', keys: keysLabel('CmdOrCtrl+C'), action: () => sheet.copy() },
    { label: 'Copy with headings', action: () => sheet.copy(true) },
    {
      label: 'Paste',
      keys: keysLabel('CmdOrCtrl+V'),
      disabled: locked,
      action: async () => sheet.paste(await readClipboard(keysLabel('CmdOrCtrl+V'))),
    },
    {
      label: 'Fill down',
      keys: keysLabel('CmdOrCtrl+D'),
      disabled: locked || tab.navigator.selection.count < 2,
      action: () => sheet.fillDown(),
    },
    { label: 'Bulk edit…', disabled: locked, action: () => dialogs.show(BulkEdit, { tab, field: name }) },
    {
      label: comparable ? `Filter by ${name} == ${shown}` : 'Filter by this value',
      apart: true,
      disabled: !comparable,
      action: () => filterBy(tab, `${name} == ${shown}`),
    },
    gatherItem(tab, name),
    { label: 'Column…', keys: 'Alt+Down', apart: true, action: showHeadingMenu },
  ];
}

export function headingMenu(sheet: Sheet, column: number, widthPx: number): MenuItem[] {
  const { tab, names } = sheet;
  const { sort } = tab.navigator;
  const name = names[column];
  const sortItem = (label: string, descending: boolean): MenuItem => ({
    label,
    checked: sort?.field === name && sort.descending === descending,
    action: () => tab.navigator.arrange({ sort: { field: name, descending } }),
  });
  return [
    sortItem('Sort ascending', false),
    sortItem('Sort descending', true),
    { label: 'File order', checked: !sort, action: () => tab.navigator.arrange({ sort: undefined }) },
    gatherItem(tab, name),
    { label: 'Select column', keys: 'Ctrl+Space', apart: true, action: () => sheet.selectColumns(column, column) },
    { label: 'Move left', disabled: column === 0, action: () => moveColumn(tab, name, column - 1) },
    { label: 'Move right', disabled: column === names.length - 1, action: () => moveColumn(tab, name, column + 2) },
    { label: 'Wider', action: () => resizeColumn(name, widthPx + WIDTH_STEP_PX) },
    { label: 'Narrower', action: () => resizeColumn(name, widthPx - WIDTH_STEP_PX) },
    { label: 'Fit width', action: () => resizeColumn(name) },
    { label: 'Hide column', apart: true, disabled: names.length === 1, action: () => toggleColumn(tab, name) },
    { label: 'Show fields in use', disabled: !app.preferences.columns, action: showFieldsInUse },
  ];
}
