// What is kept beside a file: the list of its saved edits, and the note that a write is under way.
import path from 'node:path';
import type { HistoryEntry } from '../../shared/protocol/operations';
import * as disk from '../io/disk';
import fsp from '../io/fs-promises';
import { readStored, writeStored } from '../io/stored-json';
import { HISTORY_FILE, INTENT_FILE, type HistoryPlace } from './history-folder';
import type { Witness } from './witness';

export { findHistoryFolder } from './history-folder';

const HISTORY_VERSION = 1;
const INTENT_VERSION = 1;

/** Ties together the entries that one edit made in many files. */
export interface BatchMark {
  id: string;
  /** Digests of what was asked, and of which files. */
  request: string;
  scope: string;
  /** How many files the edit changes in all. */
  files: number;
}

export interface SavedEdit extends HistoryEntry {
  journalBytes: number;
  witness?: Witness;

  /** Identifies the window's pending edits that this saved, so that a crash cannot make them apply twice. */
  pendingId?: string;
  batch?: BatchMark;
  /** When it was last undone or redone. */
  steppedAt?: string;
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

export function nextStep(entries: readonly SavedEdit[], action: 'undo' | 'redo'): SavedEdit | undefined {
  return action === 'undo' ? entries.findLast(({ undone }) => !undone) : entries.find(({ undone }) => undone);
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
export function writeHistory({ folder, permissions }: HistoryPlace, history: History): Promise<void> {
  const next = { ...history, generation: history.generation + 1 };
  return writeStored(path.join(folder, HISTORY_FILE), HISTORY_VERSION, next, permissions);
}

/** The write that was begun and neither committed nor rolled back. */
export async function readOpenIntent(folder: string | undefined): Promise<Intent | undefined> {
  const intent =
    folder === undefined ? undefined : await readStored<Intent>(path.join(folder, INTENT_FILE), INTENT_VERSION);
  return intent && intent.generation === (await readHistory(folder)).generation ? intent : undefined;
}

export function writeIntent({ folder, permissions }: HistoryPlace, intent: Intent): Promise<void> {
  return writeStored(path.join(folder, INTENT_FILE), INTENT_VERSION, intent, permissions);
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

/** Forgets everything, readable or not. Call it under the lock. */
export async function discardHistory(folder: string): Promise<void> {
  // Without its history, a finished intent could look open, so it goes first.
  await clearIntent(folder);
  await disk.remove(path.join(folder, HISTORY_FILE));
  await disk.syncFolder(folder);
  await removeLeftovers(folder);
}
