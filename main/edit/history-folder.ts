// Where a file's history is kept, and who may use it.
import path from 'node:path';
import { UserError } from '../../shared/errors';
import * as disk from '../io/disk';
import { errorCode } from '../io/failures';
import fs from '../io/fs';
import fsp from '../io/fs-promises';
import { adoptPermissionsAt, creationMode, mayWrite, type Permissions } from '../io/permissions';
import { formerKeys } from '../io/real-path';
import { digestName, userFolder } from '../io/user-folders';
import { isBeingWritten, withLock } from './lock';

export const HISTORY_FILE = 'history.json';
export const INTENT_FILE = 'intent.json';
const CANNOT_BE_MADE = ['EACCES', 'EPERM', 'EROFS', 'ENAMETOOLONG'];

/** A history folder that this process has locked. */
export interface HistoryPlace {
  folder: string;
  /** What its files follow: the data file. Undefined in the user's own folder, which nobody shares. */
  permissions: Permissions | undefined;
  /** The history beside the file, where this user has one of their own as well. */
  hiddenFolder?: string;
}

const folderBeside = (filePath: string): string => `${filePath}.segysmith`;
const ownFolder = (filePath: string): string => userFolder('data', 'journals', digestName(filePath));

function isFolder(folder: string): boolean {
  return fs.existsSync(folder) && fs.statSync(folder).isDirectory();
}

function isInUse(folder: string): boolean {
  return [HISTORY_FILE, INTENT_FILE].some((name) => fs.existsSync(path.join(folder, name)));
}

/** The folders in which the file's history may be, each with the one in which it belongs. */
function candidateFolders(filePath: string): { folder: string; home: string }[] {
  const former = formerKeys(filePath);
  const ownKeys = fs.existsSync(userFolder('data', 'journals')) ? [filePath, ...former] : [];
  // Another case or drive letter leads to the same folder beside the file, but a short name does not.
  const shortNames = former.filter((key) => path.basename(key).toUpperCase() !== path.basename(filePath).toUpperCase());
  return [
    ...ownKeys.map((key) => ({ folder: ownFolder(key), home: ownFolder(filePath) })),
    ...[filePath, ...shortNames].map((key) => ({ folder: folderBeside(key), home: folderBeside(filePath) })),
  ];
}

/** The one that counts comes first. */
export function existingHistoryFolders(filePath: string): string[] {
  const found = candidateFolders(filePath).filter(({ folder }) => isInUse(folder));
  // A write that was interrupted under a former key must not be hidden by a history under today's.
  const interrupted = found.filter(
    ({ folder, home }) => folder !== home && fs.existsSync(path.join(folder, INTENT_FILE)),
  );
  return [...new Set([...interrupted, ...found])].map(({ folder }) => folder);
}

/** Moves a history from a former key to today's, where every spelling of the name finds it. If it stays, it still works. */
async function moveHome(filePath: string): Promise<void> {
  for (const { folder, home } of candidateFolders(filePath)) {
    if (folder === home || !isInUse(folder) || fs.existsSync(home) || (await isBeingWritten(folder))) continue;
    await disk.rename(folder, home);
    await disk.syncFolder(path.dirname(home));
  }
}

/** The folder that holds the file's history, if it has one. Creates nothing. */
export function findHistoryFolder(filePath: string): string | undefined {
  return existingHistoryFolders(filePath)[0];
}

/** Follows a change of the data file's permissions, and mends a folder that was made under a narrow umask. */
async function share(folder: string, permissions: Permissions | undefined): Promise<void> {
  // A link could lead to any folder of this user's.
  if (!permissions || !(await fsp.lstat(folder).catch(() => undefined))?.isDirectory()) return;
  const adopt = (name: string): Promise<boolean> => adoptPermissionsAt(path.join(folder, name), permissions);
  // There may be thousands of journals, so they are visited only when these two show a need.
  if (!(await Promise.all(['', HISTORY_FILE].map(adopt))).includes(true)) return;
  for (const name of await fsp.readdir(folder).catch(() => [])) await adopt(name);
}

/** False where there is no such folder and none can be made. */
async function prepareBeside(folder: string, permissions: Permissions | undefined): Promise<boolean> {
  try {
    await fsp.mkdir(folder, { mode: permissions && (await creationMode(folder, permissions, 'folder')) });
    await share(folder, permissions);
    return true;
  } catch (error) {
    if (![...CANNOT_BE_MADE, 'EEXIST'].includes(errorCode(error) ?? '')) throw error;
    return isFolder(folder);
  }
}

function isUsable(folder: string): boolean {
  try {
    fs.accessSync(folder, fs.constants.R_OK | fs.constants.X_OK);
    // A writer that has just finished takes its empty folder with it, and the lock makes it again.
    return mayWrite(folder) || !fs.existsSync(folder);
  } catch (error) {
    return errorCode(error) === 'ENOENT';
  }
}

/** Beside the file, or in the user's data folder where no folder can stand there. */
async function chooseFolder(filePath: string, permissions: Permissions | undefined): Promise<string> {
  const beside = folderBeside(filePath);
  await moveHome(filePath).catch(() => undefined);
  const existing = findHistoryFolder(filePath);
  const folder = existing ?? ((await prepareBeside(beside, permissions)) ? beside : ownFolder(filePath));
  // A history of this user's own would hide the other's edits, and its lock would keep nobody out.
  if (folder === beside && !isUsable(beside)) {
    throw new UserError(
      `you may not write to its history, ${beside}. The folder's owner can open it to all who may write the file with "segysmith recover", or with any edit. Nothing was changed.`,
    );
  }
  if (existing) return existing;
  if (folder !== beside) {
    await fsp.mkdir(folder, { recursive: true, mode: 0o700 });
    await disk.syncFolder(userFolder('data'));
  }
  await disk.syncFolder(path.dirname(folder));
  return folder;
}

/** Gives the history beside a file that file's permissions, as far as this user may. */
export async function shareHistory(filePath: string): Promise<void> {
  await share(folderBeside(filePath), await fsp.stat(filePath));
}

/** Runs `work` as the file's only writer. */
export async function withHistoryLock<T>(filePath: string, work: (place: HistoryPlace) => Promise<T>): Promise<T> {
  const beside = folderBeside(filePath);
  const permissions = await fsp.stat(filePath).catch(() => undefined);
  const folder = await chooseFolder(filePath, permissions);
  if (folder === beside)
    return withLock(folder, () => share(folder, permissions).then(() => work({ folder, permissions })));
  const place = { folder, permissions: undefined, hiddenFolder: isInUse(beside) ? beside : undefined };
  const underOwnLock = (): Promise<T> => withLock(folder, () => work(place));
  return isFolder(beside) && isUsable(beside) ? withLock(beside, underOwnLock) : underOwnLock();
}
