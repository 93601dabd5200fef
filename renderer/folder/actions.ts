// What can be done with the files that are selected in a folder. The buttons, the menus and the keys all come here.
import type { Handle } from '../../shared/protocol/protocol';
import { REQUEST_LIMITS } from '../../shared/protocol/request-limits';
import { counted, formatCount } from '../../shared/wording';
import { editFiles, importIntoFiles, redoFiles, reprojectFiles, undoFiles } from '../batch/actions';
import CheckMany from '../check/CheckMany.svelte';
import ExportHeaders from '../export/ExportHeaders.svelte';
import { choose, openFiles } from '../files/files';
import OutlineDialog from '../geometry/OutlineDialog.svelte';
import MergeDialog from '../merge/MergeDialog.svelte';
import { app } from '../state/app.svelte';
import { dialogs } from '../state/dialogs.svelte';
import { messages } from '../state/messages.svelte';
import { ask } from '../state/questions';
import type { MenuItem } from '../widgets/context-menu';
import type { FolderTab } from './folder-tab.svelte';

const TABS_UNASKED = 15;

export interface FolderAction {
  label: string;
  /** How many files it needs, if more than one. */
  fewest?: number;
  run: (files: Handle[], folder: FolderTab) => Promise<unknown>;
}

/** The rows are read again however it ends, since a batch that fails may have written some of its files. */
function writing(work: (files: readonly Handle[]) => Promise<void>): FolderAction['run'] {
  return (files, folder) => work(files).finally(() => void folder.read(files.map(({ id }) => id)));
}

async function open(files: Handle[]): Promise<void> {
  const many = files.length > TABS_UNASKED;
  if (!many || (await ask(`Open ${counted(files.length, 'file')}?`, 'Each gets a tab of its own.', ['Open'])))
    await openFiles(files);
}

async function exportInventory(files: Handle[], { handle }: FolderTab): Promise<void> {
  const [output] = await choose('saveTable', `${handle.name}-inventory.csv`);
  if (!output) return;
  const written = await app.ask('exportInventory', { files: files.map(({ id }) => id), output: output.id });
  const unreadable = written.unreadable > 0 ? ` ${formatCount(written.unreadable)} could not be read.` : '';
  messages.tell(`Listed ${counted(written.files, 'file')} in ${output.name}.${unreadable}`);
}

async function merge(files: Handle[], folder: FolderTab): Promise<void> {
  await dialogs.show(MergeDialog, { files });
  // The merged file may be in this folder.
  void folder.read();
}

export const FOLDER_ACTIONS = {
  open: { label: 'Open', run: open },
  edit: { label: 'Edit…', run: writing(editFiles) },
  import: { label: 'Import…', run: writing(importIntoFiles) },
  reproject: { label: 'Reproject…', run: writing(reprojectFiles) },
  undo: { label: 'Undo…', run: writing(undoFiles) },
  redo: { label: 'Redo…', run: writing(redoFiles) },
  check: { label: 'Check…', run: (files) => dialogs.show(CheckMany, { files }) },
  merge: { label: 'Merge…', fewest: 2, run: merge },
  headers: {
    label: 'Export headers…',
    run: (files) => dialogs.show(ExportHeaders, { tab: undefined, batch: true, files }),
  },
  outlines: { label: 'Export outlines…', run: (files) => dialogs.show(OutlineDialog, { files }) },
  inventory: { label: 'Export inventory…', run: exportInventory },
} satisfies Record<string, FolderAction>;

const { headers, outlines, inventory, ...others } = FOLDER_ACTIONS;
export const EXPORTS: FolderAction[] = [headers, outlines, inventory];
export const BUTTONS: FolderAction[] = Object.values(others);
const STARTS_GROUP: FolderAction[] = [others.edit, others.undo, others.check, headers];

export function handlesOf({ chosen }: FolderTab): Handle[] {
  return chosen.map(({ file: { id, name, path } }) => ({ id, name, path }));
}

export function canAct({ chosen }: FolderTab, { fewest = 1 }: FolderAction): boolean {
  return chosen.length >= fewest;
}

export async function act(folder: FolderTab, action: FolderAction): Promise<void> {
  const most = REQUEST_LIMITS.batchEntries;
  if (!canAct(folder, action)) messages.tell('Select some files first. Ctrl+A selects them all.');
  else if (folder.chosen.length > most) messages.tell(`Select at most ${counted(most, 'file')} at a time.`);
  else await action.run(handlesOf(folder), folder);
}

export function menuOf(folder: FolderTab, actions = [...BUTTONS, ...EXPORTS]): MenuItem[] {
  return actions.map((action, at) => ({
    label: action.label,
    apart: at > 0 && STARTS_GROUP.includes(action),
    disabled: !canAct(folder, action),
    action: () => act(folder, action),
  }));
}
