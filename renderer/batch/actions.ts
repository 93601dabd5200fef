// What a selection of files can be given. Each ends when its dialog closes.
import type { Handle } from '../../shared/protocol/protocol';
import { choose } from '../files/files';
import ReprojectDialog from '../geometry/ReprojectDialog.svelte';
import ImportTable from '../import/ImportTable.svelte';
import { dialogs } from '../state/dialogs.svelte';
import BatchEdit from './BatchEdit.svelte';
import BatchStep from './BatchStep.svelte';

type Files = readonly Handle[];

export const editFiles = (files: Files): Promise<void> => dialogs.show(BatchEdit, { files });
export const reprojectFiles = (files: Files): Promise<void> => dialogs.show(ReprojectDialog, { files });
export const undoFiles = (files: Files): Promise<void> => dialogs.show(BatchStep, { files, step: 'undo' });
export const redoFiles = (files: Files): Promise<void> => dialogs.show(BatchStep, { files, step: 'redo' });

export async function importIntoFiles(files: Files): Promise<void> {
  const [table] = await choose('table');
  if (table) await dialogs.show(ImportTable, { files, table });
}
