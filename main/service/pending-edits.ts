import { randomUUID } from 'node:crypto';
import path from 'node:path';
import type { Operation } from '../../shared/protocol/operations';
import { findHistoryFolder, readHistory } from '../edit/history';
import { PENDING_VERSION, pendingStorePath, type StoredEdits } from '../edit/pending-store';
import fs from '../io/fs';
import fsp from '../io/fs-promises';
import { removeWhenFree, renameWhenFree } from '../io/held-files';
import { matchesStored, type Stamp } from '../io/stamp';
import { readStored, writeStored } from '../io/stored-json';
import { userFolder } from '../io/user-folders';

export function hasPendingEdits(filePath: string): boolean {
  return fs.existsSync(pendingStorePath(filePath));
}

/** A file's unsaved edits. Each change is on disk, in the user's data folder, before it shows. */
export class PendingEdits {
  operations: Operation[] = [];
  /** Taken back, and available to redo: the last one first to return. */
  undone: Operation[] = [];
  /** Changes with every change. A save records it in the history. */
  id = '';
  private readonly patches = new Set<string>();

  constructor(private readonly filePath: string) {}

  /** Brings back what a crash left. Says whether the file has changed since, or undefined if there was nothing. */
  async restore(stamp: Stamp): Promise<{ fileChanged: boolean } | undefined> {
    const stored = await readStored<StoredEdits>(pendingStorePath(this.filePath), PENDING_VERSION);
    if (!stored) return undefined;
    for (const operation of stored.operations) if ('patchPath' in operation) this.patches.add(operation.patchPath);
    const { entries } = await readHistory(findHistoryFolder(this.filePath));
    if (entries.some(({ pendingId }) => pendingId === stored.id)) return this.clear().then(() => undefined);
    this.operations = stored.operations;
    this.id = stored.id;
    return { fileChanged: !matchesStored(stored.stamp, stamp) };
  }

  async set(operations: Operation[], undone: Operation[], stamp: Stamp): Promise<void> {
    const id = randomUUID();
    const target = pendingStorePath(this.filePath);
    await fsp.mkdir(path.dirname(target), { recursive: true, mode: 0o700 });
    if (operations.length > 0)
      await writeStored(target, PENDING_VERSION, { path: this.filePath, id, stamp, operations } satisfies StoredEdits);
    else await removeWhenFree(target);
    Object.assign(this, { operations, undone, id });
  }

  /** Where an imported table can be kept for as long as the edits are. */
  async newPatchPath(): Promise<string> {
    const patchPath = userFolder('data', 'pending', `${randomUUID()}.patch`);
    await fsp.mkdir(path.dirname(patchPath), { recursive: true, mode: 0o700 });
    this.patches.add(patchPath);
    return patchPath;
  }

  async clear(): Promise<void> {
    this.operations = [];
    this.undone = [];
    for (const entry of [pendingStorePath(this.filePath), ...this.patches]) await removeWhenFree(entry);
    this.patches.clear();
  }

  /** Keeps edits that no longer apply under another name, and returns it. */
  async setAside(): Promise<string> {
    const aside = `${pendingStorePath(this.filePath)}.${Date.now()}.kept`;
    if (hasPendingEdits(this.filePath)) await renameWhenFree(pendingStorePath(this.filePath), aside);
    this.operations = [];
    this.undone = [];
    this.patches.clear();
    return aside;
  }
}
