// The files of a batch, each once, with their histories.
import { findHistoryFolder, readHistory, readOpenIntent, type Intent, type SavedEdit } from '../../edit/history';
import fsp from '../../io/fs-promises';
import { realPathAsync } from '../../io/real-path';

export interface Member {
  path: string;
  entries: SavedEdit[];
  interrupted?: Intent;
  /** Why the file or its history cannot be read. */
  error?: unknown;
}

/** A file that has two names, by a link of either kind, would be edited twice. */
export async function membersOf(paths: readonly string[]): Promise<Member[]> {
  const seen = new Set<string>();
  const members: Member[] = [];
  for (const path of paths) {
    try {
      const [realPath, { dev, ino, nlink }] = await Promise.all([
        realPathAsync(path),
        fsp.stat(path, { bigint: true }),
      ]);
      // Some shares give every file one number, so it is believed only of a file that says it has several names.
      const identity = nlink > 1n && ino > 0n ? `${dev}/${ino}` : realPath;
      if (seen.has(identity)) continue;
      seen.add(identity);
      const folder = findHistoryFolder(realPath);
      const [{ entries }, interrupted] = await Promise.all([readHistory(folder), readOpenIntent(folder)]);
      members.push({ path, entries, interrupted });
    } catch (error) {
      members.push({ path, entries: [], error });
    }
  }
  return members;
}

export function inEffect({ entries }: Member): SavedEdit[] {
  return entries.filter(({ undone }) => !undone);
}
