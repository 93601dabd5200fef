import { byteLabel, type Field } from '../../shared/format/field';
import type { Tab } from '../state/tab.svelte';
import { cellsToText, copyText } from '../table/clipboard';
import { columnsOf, toggleColumn } from '../table/columns';
import type { MenuItem } from '../widgets/menu-item';

export interface Line {
  field: Field;
  raw: string;
  scaled: string;
  edited: boolean;
}

/** For one line of the inspector, among those that it lists. */
export function rowMenu(tab: Tab, { field, raw, scaled }: Line, listed: readonly Line[]): MenuItem[] {
  const table = listed.map((line) => [line.field.label, line.field.name, `bytes ${byteLabel(line.field)}`, line.raw]);
  return [
    { label: 'Copy value', action: () => copyText(raw) },
    ...(scaled === raw ? [] : [{ label: 'Copy scaled value', action: () => copyText(scaled) }]),
    { label: 'Copy all listed fields', action: () => copyText(cellsToText(table)) },
    {
      label: 'Show as column',
      apart: true,
      checked: columnsOf(tab).includes(field.name),
      action: () => toggleColumn(tab, field.name),
    },
  ];
}
