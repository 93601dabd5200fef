// Windows shells pass `*` and `?` on as they are.
import path from 'node:path';
import fsp from '../io/fs-promises';
import { nameOfBytes } from '../io/raw-names';

/** Node puts U+FFFD where an argument has a byte that is no UTF-8, so that stands for any character too. */
const WILDCARD = /[*?\ufffd]/;
/** Made on first use, which takes a tenth of a command's start-up. */
let collator: Intl.Collator | undefined;

export function hasWildcard(entry: string): boolean {
  // The question mark of a long Windows path is none.
  return WILDCARD.test(entry.replace(/^\\\\\?\\/, ''));
}

/** In the order that people count in, without the hidden ones. */
export async function namesIn(folder: string): Promise<string[]> {
  const names = (await fsp.readdir(folder, 'buffer')).map(nameOfBytes);
  return names
    .filter((name) => !name.startsWith('.'))
    .sort((collator ??= new Intl.Collator('en', { numeric: true })).compare);
}

function matcherOf(segment: string): RegExp {
  const source = segment
    .replace(/[.+^${}()|[\]\\]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.')
    .replaceAll('\ufffd', '[\\udc80-\\udcff\\ufffd]+');
  return new RegExp(`^${source}$`, process.platform === 'linux' ? 'su' : 'sui');
}

/** The files and folders that a pattern names. A wildcard may stand in any part of it. */
export async function matchesOf(pattern: string): Promise<string[]> {
  const [parent, last] = [path.dirname(pattern), path.basename(pattern)];
  const matches: string[] = [];
  for (const folder of hasWildcard(parent) ? await matchesOf(parent) : [parent]) {
    const names = await namesIn(folder).catch(() => []);
    matches.push(...names.filter((name) => matcherOf(last).test(name)).map((name) => path.join(folder, name)));
  }
  return matches;
}
