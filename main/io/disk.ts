// Every write, sync, rename and removal that a file's safety rests on goes through here, where tests inject faults.
import { errorCode } from './failures';
import fs from './fs';
import fsp, { type FileHandle } from './fs-promises';
import { removeWhenFree, renameWhenFree } from './held-files';
import { adoptPermissions, creationMode, type Permissions } from './permissions';

export function writeAt(fd: number, bytes: Uint8Array, offset: number): void {
  for (let done = 0; done < bytes.length;) done += fs.writeSync(fd, bytes, done, bytes.length - done, offset + done);
}

export async function append(file: FileHandle, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length;) done += (await file.write(bytes, done)).bytesWritten;
}

/** Without `permissions`, the umask decides. */
export async function create(filePath: string, permissions?: Permissions): Promise<FileHandle> {
  if (!permissions) return fsp.open(filePath, 'w');
  // In a shared folder, what has the name may be another user's leftover, or a link.
  await remove(filePath);
  const file = await fsp.open(filePath, 'wx', await creationMode(filePath, permissions, 'file'));
  await adoptPermissions(file, permissions).catch(() => undefined);
  return file;
}

export function sync(file: FileHandle): Promise<void> {
  return file.sync();
}

export function rename(from: string, to: string): Promise<void> {
  return renameWhenFree(from, to);
}

export function remove(filePath: string): Promise<void> {
  return removeWhenFree(filePath);
}

/** Makes a folder's new, renamed and removed entries durable. */
export async function syncFolder(folder: string): Promise<void> {
  // Windows cannot open a folder, and commits its entries by itself.
  if (process.platform === 'win32') return;
  const handle = await fsp.open(folder, 'r');
  try {
    await handle.sync();
  } catch (error) {
    // Some network file systems have no such call.
    if (errorCode(error) !== 'EINVAL' && errorCode(error) !== 'ENOTSUP') throw error;
  } finally {
    await handle.close();
  }
}
