import { buf as crc32 } from 'crc-32';
import path from 'node:path';
import { isFailure, UserError } from '../../shared/errors';
import { describeFailure, errorCode } from './failures';
import fs from './fs';
import { renameWhenFreeSync } from './held-files';
import { digestName, userFolder } from './user-folders';

/** Part of every entry's name, so that a new format never reads an old entry. */
const CACHE_VERSION = 2;
const DEFAULT_CAP_MB = 8192;
/** Another process may be using an entry touched this recently. */
export const IN_USE_MS = 60_000;
const ABANDONED_MS = 24 * 3600_000;

export function cacheFolder(): string {
  const folder = userFolder('cache', 'index');
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    return folder;
  } catch (error) {
    throw new UserError(
      `the cache folder cannot be made: ${describeFailure(error).message} SEGYSMITH_HOME moves it.`,
      'damaged-cache',
    );
  }
}

export function cacheName(kind: string, key: unknown): string {
  return `${kind}-v${CACHE_VERSION}-${digestName(key)}`;
}

export function cachePath(kind: string, key: unknown): string {
  return path.join(cacheFolder(), cacheName(kind, key));
}

export function cacheCapBytes(): number {
  const megabytes = Number(process.env.SEGYSMITH_CACHE_MB ?? DEFAULT_CAP_MB);
  return 1e6 * (Number.isNaN(megabytes) ? DEFAULT_CAP_MB : megabytes);
}

/** The one entry of a kind that a file has. Two files may share a name, so an entry must say whose it is. */
export function fileEntry(kind: string, filePath: string, folder?: 'create'): string {
  // Every command looks these up, and loading a stronger hash would slow each start.
  const name = `${kind}-v${CACHE_VERSION}-${(crc32(Buffer.from(filePath)) >>> 0).toString(16)}-${filePath.length}`;
  return path.join(folder ? cacheFolder() : userFolder('cache', 'index'), name);
}

/** A cache that is damaged, full or read-only only costs time. */
export function withoutCache<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch (error) {
    if (isFailure(error, 'damaged-cache') || errorCode(error)) return undefined;
    throw error;
  }
}

/** For work that touches the cache alone. What the system refuses becomes a `damaged-cache` failure. */
export function writingCache<T>(write: () => T): T {
  try {
    return write();
  } catch (error) {
    if (!errorCode(error)) throw error;
    throw new UserError(
      `the cache cannot be written: ${describeFailure(error).message} SEGYSMITH_HOME moves it.`,
      'damaged-cache',
    );
  }
}

/** A little plain data about a file: a checksum, and then JSON. Undefined if it is missing or damaged. */
export function readNote<T>(kind: string, filePath: string): T | undefined {
  const entry = fileEntry(kind, filePath);
  const bytes = fs.existsSync(entry) ? withoutCache(() => fs.readFileSync(entry)) : undefined;
  if (!bytes || bytes.length <= 4 || bytes.readInt32LE() !== crc32(bytes.subarray(4))) return undefined;
  const [owner, note] = JSON.parse(bytes.toString('utf8', 4)) as [string, T];
  return owner === filePath ? note : undefined;
}

export function writeNote(kind: string, filePath: string, note: unknown): void {
  const bytes = Buffer.from(`    ${JSON.stringify([filePath, note])}`);
  bytes.writeInt32LE(crc32(bytes.subarray(4)));
  withoutCache(() => replaceEntry(fileEntry(kind, filePath, 'create'), bytes));
}

/** A reader finds the old bytes or the new, whenever the writer is killed. */
export function replaceEntry(entryPath: string, bytes: Uint8Array): void {
  const scratch = scratchPath(entryPath);
  try {
    fs.writeFileSync(scratch, bytes, { mode: 0o600 });
    renameWhenFreeSync(scratch, entryPath);
  } catch (error) {
    withoutCache(() => fs.rmSync(scratch, { force: true }));
    throw error;
  }
}

export function scratchPath(finalPath: string): string {
  return `${finalPath}.${process.pid}-${Math.random().toString(36).slice(2)}.partial`;
}

export function markUsed(entryPath: string): void {
  fs.utimesSync(entryPath, new Date(), new Date());
}

/** Removes the least recently used entries until the cache fits its cap. */
export async function trimCache(): Promise<void> {
  const folder = cacheFolder();
  const capBytes = cacheCapBytes();
  const entries = [];
  for (const name of await fs.promises.readdir(folder)) {
    const stat = await fs.promises.stat(path.join(folder, name)).catch(() => undefined);
    if (stat) entries.push({ name, bytes: stat.size, ageMs: Date.now() - stat.mtimeMs });
  }
  let total = 0;
  for (const { name, bytes, ageMs } of entries.sort((a, b) => a.ageMs - b.ageMs)) {
    total += bytes;
    const stale = name.includes('.partial') ? ageMs > ABANDONED_MS : total > capBytes && ageMs > IN_USE_MS;
    // One that another program holds goes the next time.
    if (stale) await fs.promises.rm(path.join(folder, name), { force: true }).catch(() => undefined);
  }
}
