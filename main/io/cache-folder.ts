import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../shared/errors';
import { describeFailure } from './failures';
import { digestName, userFolder } from './user-folders';

/** Part of every entry's name, so that a new format never reads an old entry. */
const CACHE_VERSION = 1;
const DEFAULT_CAP_MB = 8192;
/** Another process may be using an entry touched this recently. */
const IN_USE_MS = 60_000;
const ABANDONED_MS = 24 * 3600_000;

function cacheFolder(): string {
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

export function cachePath(kind: string, key: unknown): string {
  return path.join(cacheFolder(), `${kind}-v${CACHE_VERSION}-${digestName(key)}`);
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
  const capBytes = Number(process.env.SEGYSMITH_CACHE_MB ?? DEFAULT_CAP_MB) * 1e6;
  const entries = [];
  for (const name of await fs.promises.readdir(folder)) {
    const stat = await fs.promises.stat(path.join(folder, name)).catch(() => undefined);
    if (stat) entries.push({ name, bytes: stat.size, ageMs: Date.now() - stat.mtimeMs });
  }
  let total = 0;
  for (const { name, bytes, ageMs } of entries.sort((a, b) => a.ageMs - b.ageMs)) {
    total += bytes;
    const stale = name.includes('.partial') ? ageMs > ABANDONED_MS : total > capBytes && ageMs > IN_USE_MS;
    if (stale) await fs.promises.rm(path.join(folder, name), { force: true });
  }
}
