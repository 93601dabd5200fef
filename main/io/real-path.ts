// The one name by which a file's history, caches and settings are kept.
import plain from 'node:fs';
import path from 'node:path';
import { bytesOfName, hasRawBytes, nameOfBytes } from './raw-names';

/** A batch asks for every file of a folder, which is listed once for them all. */
const LISTING_LIFE_MS = 5000;

const listings = new Map<string, { names: string[]; timeMs: number }>();
/** For each real path, the other names by which this thread has reached it, and whether the system resolved each. */
const givenNames = new Map<string, Map<string, boolean>>();

const onDisk = (entry: string): string | Buffer => (hasRawBytes(entry) ? bytesOfName(entry) : entry);

function listedName(folder: string, name: string): string {
  const findIn = (names: string[]): string | undefined =>
    names.includes(name) ? name : names.find((other) => other.toUpperCase() === name.toUpperCase());
  const known = listings.get(folder);
  if (known && Date.now() - known.timeMs < LISTING_LIFE_MS && known.names.includes(name)) return name;
  try {
    const names = plain.readdirSync(folder);
    listings.set(folder, { names, timeMs: Date.now() });
    return findIn(names) ?? name;
  } catch {
    // A folder may let a user through without showing what it holds.
    return name;
  }
}

/** For RAM disks and virtual drives, where the system's call fails. Like it, this spells each name as its folder does. */
function resolveByHand(entry: string, failure: unknown): string {
  let resolved: string;
  try {
    resolved = plain.realpathSync(entry);
    // Node takes `..` out before it follows links, and so may arrive at another file.
    const [given, found] = [entry, resolved].map((name) => plain.statSync(name, { bigint: true }));
    if (given.dev !== found.dev || given.ino !== found.ino) throw failure;
  } catch {
    throw failure;
  }
  const { root } = path.parse(resolved);
  const names = resolved.slice(root.length).split(path.sep).filter(Boolean);
  const top = root.replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  return names.reduce((folder, name) => path.join(folder, listedName(folder, name)), top);
}

function noting(entry: string, realPath: string, bySystem: boolean): string {
  const given = path.resolve(entry);
  if (given !== realPath)
    givenNames.set(realPath, (givenNames.get(realPath) ?? new Map<string, boolean>()).set(given, bySystem));
  return realPath;
}

export function realPathSync(entry: string): string {
  try {
    return noting(entry, nameOfBytes(plain.realpathSync.native(onDisk(entry), 'buffer')), true);
  } catch (error) {
    return noting(entry, resolveByHand(entry, error), false);
  }
}

export async function realPathAsync(entry: string): Promise<string> {
  try {
    return noting(entry, nameOfBytes(await plain.promises.realpath(onDisk(entry), 'buffer')), true);
  } catch (error) {
    // A missing file is the usual cause, and a drive that is gone must not block the thread.
    await plain.promises.stat(onDisk(entry));
    return noting(entry, resolveByHand(entry, error), false);
  }
}

/**
 * The other keys under which version 0.1 may have stored something for this file. It went by Node's own realpath,
 * which keeps the case, drive letter and short names that were typed, or by the path as given where the system's failed.
 * What is stored has only a digest of its key, so the keys come from the names by which the file has now been asked for.
 */
export function formerKeys(realPath: string): string[] {
  const keys = [...(givenNames.get(realPath) ?? [])].flatMap(([given, bySystem]) => {
    try {
      // A link may have been pointed at another file since.
      return realPathSync(given) === realPath ? [plain.realpathSync(given), ...(bySystem ? [] : [given])] : [];
    } catch {
      return [];
    }
  });
  return [...new Set(keys)].filter((key) => key !== realPath);
}
