import fs from 'node:fs';
import { UserError } from '../../shared/errors';

/** Enough about a file to notice that it was changed or replaced. */
export interface Stamp {
  size: number;
  inode: number;
  modifiedMs: number;
  changedMs: number;
}

export function stampOf(stat: fs.Stats): Stamp {
  return { size: stat.size, inode: stat.ino, modifiedMs: stat.mtimeMs, changedMs: stat.ctimeMs };
}

/** Leaves out `changedMs`, which a backup or a change of permissions moves too. */
export function sameContent(a: Stamp, b: Stamp): boolean {
  return a.size === b.size && a.inode === b.inode && a.modifiedMs === b.modifiedMs;
}

export function changedOnDiskError(): UserError {
  return new UserError('another program changed the file while Segysmith was using it. Open it again.');
}

export async function requireUnchanged(filePath: string, stamp: Stamp): Promise<void> {
  if (!sameContent(stampOf(await fs.promises.stat(filePath)), stamp)) throw changedOnDiskError();
}
