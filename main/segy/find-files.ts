import fsp from 'node:fs/promises';
import path from 'node:path';
import { UserError } from '../../shared/errors';
import { SEISMIC_EXTENSIONS } from '../../shared/protocol/request-limits';

export function isSeismicName(name: string): boolean {
  return SEISMIC_EXTENSIONS.includes(path.extname(name).slice(1).toLowerCase()) && !name.startsWith('.');
}

export async function isFolder(entry: string): Promise<boolean> {
  return (await fsp.stat(entry).catch(() => undefined))?.isDirectory() ?? false;
}

async function filesUnder(folder: string): Promise<string[]> {
  const byName = new Intl.Collator('en', { numeric: true });
  const files: string[] = [];
  for (const entry of (await fsp.readdir(folder, { withFileTypes: true })).sort((a, b) =>
    byName.compare(a.name, b.name),
  )) {
    const entryPath = path.join(folder, entry.name);
    // A folder that cannot be listed stays in the list, so that it is reported like any bad file.
    if (entry.isDirectory())
      files.push(...(entry.name.startsWith('.') ? [] : await filesUnder(entryPath).catch(() => [entryPath])));
    else if (isSeismicName(entry.name)) files.push(entryPath);
  }
  return files;
}

/** Replaces each folder by the SEG-Y and Seismic Unix files under it. */
export async function expandFolders(entries: readonly string[]): Promise<string[]> {
  const files: string[] = [];
  for (const entry of entries) files.push(...((await isFolder(entry)) ? await filesUnder(entry) : [entry]));
  if (files.length === 0)
    throw new UserError(
      `${entries.join(', ')}: no file there ends in .${SEISMIC_EXTENSIONS.join(', .')}. Name the files themselves.`,
    );
  return files;
}
