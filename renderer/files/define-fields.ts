import type { FieldDefinition } from '../../shared/format/field';
import { app } from '../state/app.svelte';
import type { Tab } from '../state/tab.svelte';
import { columnsOf } from '../table/columns';

/** Replaces the file's custom fields, and has the table show `shown` among them. */
export async function defineFields(tab: Tab, definitions: FieldDefinition[], shown = definitions): Promise<void> {
  await app.ask('define', { file: tab.id, definitions });
  if (app.preferences.columns)
    app.prefer({ columns: [...new Set([...shown.map(({ name }) => name), ...columnsOf(tab)])] });
}
