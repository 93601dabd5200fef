import { messageOf, UserError } from '../../shared/errors';
import { errorCode } from './failures';
import fsp from './fs-promises';
import { writeOutput } from './output-file';
import type { Permissions } from './permissions';

export function newerFormatError(filePath: string, version: number): UserError {
  return new UserError(`${filePath}: a newer Segysmith wrote this (format version ${version}). Upgrade to use it.`);
}

/** Reads one of Segysmith's own versioned JSON files; undefined if there is none. */
export async function readStored<T>(filePath: string, version: number): Promise<T | undefined> {
  let text: string;
  try {
    text = await fsp.readFile(filePath, 'utf8');
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
  return parseStored<T>(filePath, text, version);
}

export function parseStored<T>(filePath: string, text: string, version: number): T {
  let stored: { version?: unknown } | null;
  try {
    stored = JSON.parse(text.replace(/^\ufeff/, '')) as typeof stored;
  } catch (error) {
    throw new UserError(`${filePath}: this is not valid JSON (${messageOf(error)}). Mend it or move it away.`);
  }
  if (stored?.version === version) return stored as T;
  if (typeof stored?.version === 'number' && stored.version > version) throw newerFormatError(filePath, stored.version);
  throw new UserError(`${filePath}: "version": ${version} is missing, so this is not a file that Segysmith wrote.`);
}

/** Replaces the file whole and durably. */
export function writeStored(
  filePath: string,
  version: number,
  content: object,
  permissions?: Permissions,
): Promise<void> {
  const bytes = Buffer.from(`${JSON.stringify({ version, ...content }, null, 2)}\n`);
  return writeOutput(filePath, { replace: true, permissions }, (write) => write(bytes));
}
