// Opening, choosing, saving and closing files, with the questions that go with them.
import { isFailure, messageOf } from '../../shared/errors';
import type { Handle, OpenFailure } from '../../shared/protocol/protocol';
import type { ChoicePurpose } from '../../shared/protocol/request-limits';
import { counted } from '../../shared/wording';
import FileBrowser from './FileBrowser.svelte';
import OpenAs from './OpenAs.svelte';
import { confirmScan } from '../scans/consent';
import { keepPlace } from './places.svelte';
import { app } from '../state/app.svelte';
import { desktop } from '../state/connection';
import { dialogs } from '../state/dialogs.svelte';
import { messages } from '../state/messages.svelte';
import { ask } from '../state/questions';
import type { Tab } from '../state/tab.svelte';
import { typing } from '../state/typing';

/** Empty if the user backs out. */
export async function choose(purpose: ChoicePurpose, suggestedName?: string): Promise<Handle[]> {
  return desktop
    ? app.ask('choose', { purpose, suggestedName })
    : ((await dialogs.show(FileBrowser, { purpose, suggestedName })) ?? []);
}

export function stemOf(name: string): string {
  return name.replace(/\.[^.]*$/, '');
}

export function extensionOf({ file }: Tab): string {
  return file.layout.container === 'su' ? '.su' : '.sgy';
}

export function reportOpenFailure({ file, message }: OpenFailure): void {
  // Only a message that names an override can be helped by one.
  const offer = /--(samples|format)/.test(message)
    ? { label: 'Open as…', accept: () => void dialogs.show(OpenAs, { file, current: {} }) }
    : undefined;
  messages.add({ text: message, kind: 'error', offer, file: undefined });
}

export async function openFiles(files: readonly Handle[]): Promise<void> {
  for (const file of files) {
    try {
      app.activeId = (await app.ask('open', { file: file.id })).id;
    } catch (error) {
      reportOpenFailure({ file, message: messageOf(error) });
    }
  }
}

export async function openFolder(folder: Handle): Promise<void> {
  await app.ask('openFolder', { folder: folder.id });
  app.activeId = folder.id;
}

export function closeFolder(folder: Handle): Promise<void> {
  return app.ask('closeFolder', { folder: folder.id });
}

async function writeEdits(tab: Tab): Promise<{ changedTraces: number }> {
  await confirmScan(tab, 'Saving', { reads: 'rewritten', traces: tab.file.pendingTraces });
  return app.ask('save', { file: tab.id });
}

export async function save(tab: Tab): Promise<void> {
  const { file } = tab;
  if (file.pending.length === 0) return messages.tell('There is nothing to save.');
  const { changedTraces } = await writeEdits(tab);
  messages.tell(`Saved ${file.name}${changedTraces > 0 ? `: ${counted(changedTraces, 'trace')} changed` : ''}.`);
}

/** Goes on past a file that fails, whose error waits in its tab. */
export async function saveAll(): Promise<void> {
  const unsaved = app.tabs.filter(({ file }) => file.pending.length > 0);
  if (unsaved.length === 0) return messages.tell('There is nothing to save.');
  const failed: Tab[] = [];
  for (const tab of unsaved)
    await writeEdits(tab).catch((error: unknown) => {
      if (isFailure(error, 'cancelled')) throw error;
      failed.push(tab);
      messages.add({ kind: 'error', text: messageOf(error), file: tab.id });
    });
  const names = failed.map(({ file }) => file.name).join(', ');
  messages.tell(`Saved ${counted(unsaved.length - failed.length, 'file')}.${names && ` Not saved: ${names}.`}`);
  app.activeId = failed.at(0)?.id ?? app.activeId;
}

export async function saveAs(tab: Tab): Promise<void> {
  await confirmScan(tab, 'Saving a copy', { reads: 'file' }, { reads: 'headers', traces: tab.file.pendingTraces });
  const [output] = await choose('saveSeismic', `${stemOf(tab.file.name)}-copy${extensionOf(tab)}`);
  if (!output) return;
  app.activeId = (await app.ask('saveAs', { file: tab.id, output: output.id })).id;
  messages.tell(`Saved as ${output.name}. ${tab.file.name} is unchanged.`);
}

/** False if the user would rather keep it open. */
export async function close(tab: Tab, reopen = false): Promise<boolean> {
  if (!(await typing.settle())) return false;
  const { name, pending } = tab.file;
  if (pending.length > 0) {
    app.activeId = tab.id;
    const answer = await ask(`Save ${name}?`, `It has ${counted(pending.length, 'unsaved edit')}.`, [
      'Save',
      'Discard edits',
    ]);
    if (!answer) return false;
    if (answer === 'Save') await save(tab);
  }
  await keepPlace(tab);
  await app.ask('close', { file: tab.id, reopen });
  return true;
}

export async function closeAll(): Promise<void> {
  for (const tab of app.tabs) if (!(await close(tab))) return;
  await Promise.all(app.folders.map(closeFolder));
}

export async function quit(): Promise<void> {
  if (!(await typing.settle())) return;
  const titles = app.jobs.map(({ title }) => title).join(', ');
  if (
    titles &&
    !(await ask('Quit now?', `Still running: ${titles}. Quitting cancels that, and rolls back any save.`, ['Quit']))
  )
    return;
  for (const tab of app.tabs.filter(({ file }) => file.pending.length > 0 && !file.writing))
    if (!(await close(tab, true))) return;
  await Promise.all(app.tabs.map(keepPlace));
  await app.ask('quit', {});
}
