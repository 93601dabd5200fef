// Where a file's history is kept, and who may use it.
import path from 'node:path';
import { UserError } from '../../shared/errors';
import * as disk from '../io/disk';
import { errorCode } from '../io/failures';
import fs from '../io/fs';
import fsp from '../io/fs-promises';
import { adoptPermissionsAt, creationMode, type Permissions } from '../io/permissions';
import { digestName, userFolder } from '../io/user-folders';
import { withLock } from './lock';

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

/** The one that counts comes first. */
export function existingHistoryFolders(filePath: string): string[] {
  const own = fs.existsSync(userFolder('data', 'journals')) ? [ownFolder(filePath)] : [];
  return [...own, folderBeside(filePath)].filter(isInUse);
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
    fs.accessSync(folder, fs.constants.R_OK | fs.constants.W_OK | fs.constants.X_OK);
    return true;
  } catch (error) {
    // A writer that has just finished takes its empty folder with it, and the lock makes it again.
    return errorCode(error) === 'ENOENT';
  }
}

/** Beside the file, or in the user's data folder where no folder can stand there. */
async function chooseFolder(filePath: string, permissions: Permissions | undefined): Promise<string> {
  const beside = folderBeside(filePath);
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
