// Opens a file or folder to the users who can use a certain other file, and to no others.
import path from 'node:path';
import { errorCode } from './failures';
import fs, { type Stats } from './fs';
import fsp, { type FileHandle } from './fs-promises';

/** The owner, group and mode to follow. */
export type Permissions = Pick<Stats, 'uid' | 'gid' | 'mode'>;
type Kind = 'file' | 'folder';

const READ = 4;
const WRITE = 2;
const ENTER = 1;
const INHERITS_GROUP = 0o2000;

/** Whether the system would let this user write to a file, or add to a folder. */
export function mayWrite(entry: string): boolean {
  try {
    // On Windows `access` ignores ACLs. An open that writes nothing moves no time, and shares the file with all others.
    // Elsewhere `access` is right, and an open for writing would wake watchers, or copy the file up in an overlay.
    if (process.platform === 'win32') fs.closeSync(fs.openSync(entry, 'r+'));
    else fs.accessSync(entry, fs.constants.W_OK);
    return true;
  } catch (error) {
    // Another program's hold will pass, and a write that meets it names it.
    return errorCode(error) === 'EBUSY';
  }
}

/** The mode for an entry that belongs to the group `gid`. */
export function modeLike(model: Permissions, kind: Kind, gid: number): number {
  const [group, others] = [model.mode >> 3, model.mode];
  // Under another group, members of the model's group and outsiders cannot be told apart.
  const classes = [READ | WRITE, ...(gid === model.gid ? [group, others] : [group & others, group & others])];
  return classes
    .map((bits) => (bits & READ ? (bits & (READ | WRITE)) | (kind === 'folder' ? ENTER : 0) : 0))
    .reduce((mode, bits) => (mode << 3) | bits);
}

/** The mode to create an entry with, which is as safe as the final one where that cannot be set. */
export async function creationMode(entry: string, model: Permissions, kind: Kind): Promise<number> {
  const parent = await fsp.stat(path.dirname(entry));
  return modeLike(model, kind, parent.mode & INHERITS_GROUP ? parent.gid : (process.getegid?.() ?? model.gid));
}

/** Does as much as the system allows: only the owner may, and some shares have no such calls. Says if anything changed. */
export async function adoptPermissions(handle: FileHandle, model: Permissions): Promise<boolean> {
  // On Windows an entry inherits the rights of its folder.
  if (process.platform === 'win32') return false;
  const before = await handle.stat();
  // A hard link could be any file of this user's, put there by another.
  if (!before.isDirectory() && !(before.isFile() && before.nlink === 1)) return false;
  if (before.uid !== model.uid || before.gid !== model.gid) {
    await handle
      .chown(model.uid, model.gid)
      .catch(() => handle.chown(-1, model.gid))
      .catch(() => undefined);
  }
  const { gid } = await handle.stat();
  const mode = before.isDirectory()
    ? modeLike(model, 'folder', gid) | (before.mode & INHERITS_GROUP)
    : modeLike(model, 'file', gid);
  if (mode !== (before.mode & 0o7777)) await handle.chmod(mode).catch(() => undefined);
  const after = await handle.stat();
  return after.mode !== before.mode || after.uid !== before.uid || after.gid !== before.gid;
}

/** The same by name. It follows no link, since others may write to the folder. */
export async function adoptPermissionsAt(entry: string, model: Permissions): Promise<boolean> {
  const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = fs.constants;
  const handle = await fsp.open(entry, O_RDONLY | O_NOFOLLOW | O_NONBLOCK).catch(() => undefined);
  if (!handle) return false;
  try {
    return await adoptPermissions(handle, model);
  } finally {
    await handle.close();
  }
}
