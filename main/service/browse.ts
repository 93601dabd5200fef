import path from 'node:path';
import type { FolderListing } from '../../shared/protocol/protocol';
import fsp from '../io/fs-promises';
import { realPathOf, type Handles } from './handles';

const MOST_ENTRIES = 5000;

/** A folder's contents, without hidden entries and without links that lead out of reach. */
export async function listFolder(handles: Handles, entry: string): Promise<FolderListing> {
  const folder = await handles.confine(entry);
  const names = (await fsp.readdir(folder))
    .filter((name) => !name.startsWith('.') && !name.endsWith('.segysmith'))
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  const entries = await Promise.all(
    names.slice(0, MOST_ENTRIES).map(async (name) => {
      const entryPath = path.join(folder, name);
      const stat = handles.permits(await realPathOf(entryPath))
        ? await fsp.stat(entryPath).catch(() => undefined)
        : undefined;
      return stat && (stat.isFile() || stat.isDirectory())
        ? [{ name, path: entryPath, folder: stat.isDirectory(), bytes: stat.size }]
        : [];
    }),
  );
  const parent = path.dirname(folder);
  return {
    folder,
    parent: parent !== folder && handles.permits(parent) ? parent : undefined,
    entries: entries.flat().sort((a, b) => Number(b.folder) - Number(a.folder)),
    cut: names.length > MOST_ENTRIES,
  };
}
