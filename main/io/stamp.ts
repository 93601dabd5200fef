import { UserError } from '../../shared/errors';
import fs, { type BigIntStats } from './fs';

/** How long a file's times can stand still: on a drive that keeps whole seconds, and on any other. */
const COARSE_TICK_MS = 2020;
const FINE_TICK_MS = 20;
const SECOND_NS = 1_000_000_000n;

/** A file's number on its drive. Those of NTFS have 64 bits, so one that a double would round is kept as its digits. */
export type Inode = number | string;

/** Enough about a file to notice that it was changed or replaced. */
export interface Stamp {
  size: number;
  inode: Inode;
  modifiedMs: number;
  changedMs: number;
}

export function inodeOf({ ino }: BigIntStats): Inode {
  // Node hands the 64 bits over as a signed number.
  const exact = BigInt.asUintN(64, ino);
  return exact <= Number.MAX_SAFE_INTEGER ? Number(exact) : String(exact);
}

/** Rounds as Node does for `mtimeMs`, which is what stored stamps hold. */
function toMs(timeNs: bigint): number {
  const restNs = ((timeNs % SECOND_NS) + SECOND_NS) % SECOND_NS;
  return Number((timeNs - restNs) / SECOND_NS) * 1000 + Number(restNs) / 1e6;
}

export function stampOf(stat: BigIntStats): Stamp {
  const [modifiedMs, changedMs] = [stat.mtimeNs, stat.ctimeNs].map(toMs);
  return { size: Number(stat.size), inode: inodeOf(stat), modifiedMs, changedMs };
}

/** Without `fs.promises`, which a scan would load for this alone. */
export function stampAt(filePath: string): Promise<Stamp> {
  return new Promise((resolve, reject) =>
    fs.stat(filePath, { bigint: true }, (error, stat) => (error ? reject(error) : resolve(stampOf(stat)))),
  );
}

/** Leaves out `changedMs`, which a backup or a change of permissions moves too. */
export function sameContent(a: Stamp, b: Stamp): boolean {
  return a.size === b.size && a.inode === b.inode && a.modifiedMs === b.modifiedMs;
}

/** For a stamp that version 0.1 may have stored, with its file number rounded to a double. */
export function matchesStored(stored: Stamp, now: Stamp): boolean {
  return sameContent(stored, typeof stored.inode === 'number' ? { ...now, inode: Number(now.inode) } : now);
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
  if (!sameContent(await stampAt(filePath), stamp)) throw changedOnDiskError();
}
