// The files that some files, folders and wildcards stand for.
import path from 'node:path';
import { UserError } from '../../shared/errors';
import { SEISMIC_EXTENSIONS } from '../../shared/protocol/request-limits';
import fs from '../io/fs';
import fsp from '../io/fs-promises';
import { realPathSync } from '../io/real-path';
import { hasWildcard, matchesOf, namesIn } from './wildcards';

export function isSeismicName(name: string): boolean {
  return SEISMIC_EXTENSIONS.includes(path.extname(name).slice(1).toLowerCase()) && !name.startsWith('.');
}

export async function isFolder(entry: string): Promise<boolean> {
  return (await fsp.stat(entry).catch(() => undefined))?.isDirectory() ?? false;
}

function isPattern(entry: string): boolean {
  return hasWildcard(entry) && !fs.existsSync(entry);
}

export async function standsForMany(entries: readonly string[]): Promise<boolean> {
  return entries.length > 1 || isPattern(entries[0]) || isFolder(entries[0]);
}

/** A folder that cannot be entered stays in the list, so that it is reported like any bad file. */
async function filesUnder(top: string, permits: (realPath: string) => boolean): Promise<string[]> {
  const [files, links, seen] = [[] as string[], [] as string[], new Set<string>()];
  const enter = async (folder: string): Promise<void> => {
    const real = realPathSync(folder);
    if (!permits(real)) throw new UserError(`${folder}: this is outside the folder that is being served.`);
    if (seen.has(real)) return;
    seen.add(real);
    const entries = (await namesIn(folder)).map((name) => path.join(folder, name));
    const stats = await Promise.all(entries.map((entry) => fsp.lstat(entry).catch(() => undefined)));
    for (const [at, entry] of entries.entries()) {
      if (stats[at]?.isDirectory()) await enter(entry).catch(() => files.push(entry));
      else if (stats[at]?.isSymbolicLink() && (await isFolder(entry))) links.push(entry);
      else if (isSeismicName(path.basename(entry))) files.push(entry);
      // It may be the link to a folder on a share that is not mounted.
      else if (stats[at]?.isSymbolicLink() && !path.extname(entry) && !fs.existsSync(entry)) files.push(entry);
    }
  };
  await enter(top);
  // Links go last, so that a folder which is there twice is listed under its own name.
  for (const link of links) await enter(link).catch(() => files.push(link));
  return files;
}

/** A pattern that leaves the extension open takes the seismic files, where there are any. */
async function entriesOf(pattern: string): Promise<string[]> {
  const matches = await matchesOf(pattern);
  if (matches.length === 0) throw new UserError(`${pattern}: no file matches.`);
  const folders = await Promise.all(matches.map(isFolder));
  const seismic = matches.filter((entry, at) => folders[at] || isSeismicName(path.basename(entry)));
  return pattern.endsWith('*') && seismic.some((entry) => !entry.endsWith('.segysmith')) ? seismic : matches;
}

/** Expands wildcards, and replaces each folder by the SEG-Y and Seismic Unix files under it. */
export async function expandFolders(
  entries: readonly string[],
  permits: (realPath: string) => boolean = () => true,
): Promise<string[]> {
  const lists: string[][] = [];
  for (const given of entries)
    for (const entry of isPattern(given) ? await entriesOf(given) : [given])
      lists.push((await isFolder(entry)) ? await filesUnder(entry, permits) : [entry]);
  const files = lists.flat();
  if (files.length === 0)
    throw new UserError(
      `${entries.join(', ')}: no file there ends in .${SEISMIC_EXTENSIONS.join(', .')}. Name the files themselves.`,
    );
  return files;
}
