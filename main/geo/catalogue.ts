// The EPSG systems, as scripts/epsg.mjs trims them. They are read on first use.
import zlib from 'node:zlib';
import type { Area } from '../../shared/geo/crs';
import fs from '../io/fs';
import { unpackedPath } from '../io/installation';

export interface Entry {
  code: number;
  name: string;
  /** Either may be empty. Neither holds a datum shift. */
  proj: string;
  wkt: string;
  area?: Area;
  region: string;
}

let entries: Entry[] | undefined;

export function catalogue(): Entry[] {
  return (entries ??= JSON.parse(
    zlib.gunzipSync(fs.readFileSync(unpackedPath('assets/geo/epsg.json.gz'))).toString(),
  ) as Entry[]);
}

export function entryOf(code: number): Entry | undefined {
  return catalogue().find((entry) => entry.code === code);
}

/** "Zone31", "zone 31" and "UTM-31 N" have the same words. */
function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
}

/** Those with every word: a code first, then matches in the name, the shortest first, then matches in the region. */
export function searchCatalogue(query: string, limit: number): Entry[] {
  const words = wordsOf(query).filter((word) => word !== 'epsg');
  if (words.length === 0) return [];
  const hasAll = (own: string[]): boolean =>
    words.every((word) => own.some((other) => (/\d/.test(word) ? other === word : other.startsWith(word))));
  const rankOf = ({ code, name, region }: Entry): number => {
    if (words.join() === String(code)) return 0;
    const text = `${code} ${name} ${region}`.toLowerCase();
    if (!words.every((word) => text.includes(word))) return Infinity;
    const own = wordsOf(name);
    if (hasAll(own)) return own.length + words.filter((word) => !own.includes(word)).length;
    return hasAll(wordsOf(text)) ? 100 : Infinity;
  };
  return catalogue()
    .map((entry) => ({ entry, rank: rankOf(entry) }))
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .slice(0, limit)
    .map(({ entry }) => entry);
}
