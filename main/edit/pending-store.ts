// Where a file's unsaved edits are kept between runs.
import path from 'node:path';
import type { Operation } from '../../shared/protocol/operations';
import fs from '../io/fs';
import fsp from '../io/fs-promises';
import { removeWhenFree } from '../io/held-files';
import { formerKeys } from '../io/real-path';
import type { Stamp } from '../io/stamp';
import { readStored } from '../io/stored-json';
import { digestName, userFolder } from '../io/user-folders';

export const PENDING_VERSION = 1;

export interface StoredEdits {
  path: string;
  id: string;
  stamp: Stamp;
  operations: Operation[];
}

export function pendingStorePath(filePath: string): string {
  const [own, ...former] = [filePath, ...formerKeys(filePath)].map((key) =>
    userFolder('data', 'pending', `${digestName(key)}.json`),
  );
  return former.length === 0 ? own : ([own, ...former].find((entry) => fs.existsSync(entry)) ?? own);
}

/** Removes the edits, readable or not, and the imported tables that they name. */
export async function discardStoredEdits(filePath: string): Promise<void> {
  const storePath = pendingStorePath(filePath);
  const present = await fsp.stat(storePath).catch(() => undefined);
  if (!present) return;
  const stored = await readStored<StoredEdits>(storePath, PENDING_VERSION).catch(() => undefined);
  await removeWhenFree(storePath);
  for (const operation of stored?.operations ?? []) {
    if ('patchPath' in operation && path.dirname(operation.patchPath) === path.dirname(storePath))
      await removeWhenFree(operation.patchPath);
  }
}
