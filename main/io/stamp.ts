import { UserError } from '../../shared/errors';
import fs, { type Stats } from './fs';

/** How long a file's times can stand still: on a drive that keeps whole seconds, and on any other. */
const COARSE_TICK_MS = 2020;
const FINE_TICK_MS = 20;

/** Enough about a file to notice that it was changed or replaced. */
export interface Stamp {
  size: number;
  inode: number;
  modifiedMs: number;
  changedMs: number;
}

export function stampOf(stat: Stats): Stamp {
  return { size: stat.size, inode: stat.ino, modifiedMs: stat.mtimeMs, changedMs: stat.ctimeMs };
}

/** Leaves out `changedMs`, which a backup or a change of permissions moves too. */
export function sameContent(a: Stamp, b: Stamp): boolean {
  return a.size === b.size && a.inode === b.inode && a.modifiedMs === b.modifiedMs;
}

/** Waits until a further change would give the file other times. Until then, its stamp vouches for nothing. */
export async function waitOutTick({ modifiedMs, changedMs }: Stamp): Promise<void> {
  // FAT has no time of change, and some systems give its time of creation in that place.
  const waits = [modifiedMs, changedMs].map((timeMs) => {
    const tickMs = timeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS;
    return Math.min(tickMs, timeMs + tickMs - Date.now());
  });
  if (Math.max(...waits) > 0) await new Promise((resolve) => setTimeout(resolve, Math.max(...waits)));
}

export function changedOnDiskError(): UserError {
  return new UserError('another program changed the file while Segysmith was using it. Open it again.');
}

export async function requireUnchanged(filePath: string, stamp: Stamp): Promise<void> {
  if (!sameContent(stampOf(await fs.promises.stat(filePath)), stamp)) throw changedOnDiskError();
}
