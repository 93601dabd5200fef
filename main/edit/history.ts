// What is kept beside a file: the list of its saved edits, and the note that a write is under way.
import fs from 'node:fs';
import fsp from 'node:fs/promises';
import path from 'node:path';
import type { HistoryEntry } from '../../shared/operations';
import * as disk from '../io/disk';
import { errorCode } from '../io/failures';
import { readStored, writeStored } from '../io/stored-json';
import { digestName, userFolder } from '../io/user-folders';
import type { Witness } from './witness';

const HISTORY_VERSION = 1;
const INTENT_VERSION = 1;
const HISTORY_FILE = 'history.json';
const INTENT_FILE = 'intent.json';

export interface SavedEdit extends HistoryEntry {
  journalBytes: number;
  witness?: Witness;

  /** Identifies the window's pending edits that this saved, so that a crash cannot make them apply twice. */
  pendingId?: string;
}

export interface History {
  /** Rises with every write of the history. */
  generation: number;
  nextId: number;
  /** Oldest first. The undone ones are always the last. */
  entries: SavedEdit[];
}

export interface Intent {
  /** The history's generation when the write began. Once that has risen, the write is complete. */
  generation: number;
  action: 'save' | 'undo' | 'redo';
  entry: SavedEdit;
}

function candidateFolders(filePath: string): [beside: string, own: () => string] {
  return [`${filePath}.segysmith`, () => userFolder('data', 'journals', digestName(filePath))];
}

/** The folder that holds the file's history, if it has one. Creates nothing. */
export function findHistoryFolder(filePath: string): string | undefined {
  const [beside, own] = candidateFolders(filePath);
  const inUse = (folder: string): boolean =>
    [HISTORY_FILE, INTENT_FILE].some((name) => fs.existsSync(path.join(folder, name)));
  if (fs.existsSync(userFolder('data', 'journals')) && inUse(own())) return own();
  return inUse(beside) ? beside : undefined;
}

/** Beside the file, or in the user's data folder where that is not possible. */
export async function createHistoryFolder(filePath: string): Promise<string> {
  const existing = findHistoryFolder(filePath);
  if (existing) return existing;
  const [beside, own] = candidateFolders(filePath);
  let folder = beside;
  try {
    await fsp.mkdir(folder, { recursive: true });
    await fsp.access(folder, fs.constants.W_OK);
  } catch (error) {
    if (!['EACCES', 'EPERM', 'EROFS', 'EEXIST', 'ENAMETOOLONG'].includes(errorCode(error) ?? '')) throw error;
    folder = own();
    await fsp.mkdir(folder, { recursive: true });
    await disk.syncFolder(userFolder('data'));
  }
  await disk.syncFolder(path.dirname(folder));
  return folder;
}

export function journalPath(folder: string, id: number): string {
  return path.join(folder, `${String(id).padStart(6, '0')}.journal`);
}

export async function readHistory(folder: string | undefined): Promise<History> {
  const stored =
    folder === undefined ? undefined : await readStored<History>(path.join(folder, HISTORY_FILE), HISTORY_VERSION);
  return { generation: stored?.generation ?? 0, nextId: stored?.nextId ?? 1, entries: stored?.entries ?? [] };
}

/** This is the moment at which a transaction commits. */
export function writeHistory(folder: string, history: History): Promise<void> {
  return writeStored(path.join(folder, HISTORY_FILE), HISTORY_VERSION, {
    ...history,
    generation: history.generation + 1,
  });
}

/** The write that was begun and neither committed nor rolled back. */
export async function readOpenIntent(folder: string | undefined): Promise<Intent | undefined> {
  const intent =
    folder === undefined ? undefined : await readStored<Intent>(path.join(folder, INTENT_FILE), INTENT_VERSION);
  return intent && intent.generation === (await readHistory(folder)).generation ? intent : undefined;
}

export function writeIntent(folder: string, intent: Intent): Promise<void> {
  return writeStored(path.join(folder, INTENT_FILE), INTENT_VERSION, intent);
}

/** Needs no free space, so a rollback can finish on a full disk. */
export async function clearIntent(folder: string): Promise<void> {
  // A history that is renamed but not yet durable must not outlive the intent that covers it.
  await disk.syncFolder(folder);
  await disk.remove(path.join(folder, INTENT_FILE));
  await disk.syncFolder(folder);
}

/** Removes the journals that no entry names, and what a killed process left half written. Call it under the lock. */
export async function removeLeftovers(folder: string): Promise<void> {
  const open = await readOpenIntent(folder);
  const entries = [...(await readHistory(folder)).entries, ...(open ? [open.entry] : [])];
  const wanted = new Set(entries.map(({ id }) => journalPath(folder, id)));
  const leftovers = (await fsp.readdir(folder))
    .map((name) => path.join(folder, name))
    .filter((entry) => /\.(journal|partial)$/.test(entry) && !wanted.has(entry));
  if (leftovers.length > 0) await disk.syncFolder(folder);
  for (const entry of leftovers) await disk.remove(entry);
}
