// The one file that says what a store holds: a checksum, the length of the table, the table, and the rest as JSON.
// It is only ever replaced whole, so a kill leaves the old one or the new.
import { buf as crc32 } from 'crc-32';
import path from 'node:path';
import { fileEntry, IN_USE_MS, markUsed, replaceEntry, withoutCache } from '../../io/cache-folder';
import { stateOf } from '../../io/edition';
import fs from '../../io/fs';
import { bytesOf } from '../../io/positional';
import type { Source } from '../source';
import { placesOf } from './places';
import {
  blocksThatAre,
  bytesInUse,
  dropBlock,
  emptyTable,
  entryOf,
  missingTraces,
  setEntry,
  type HeaderStore,
} from './table';

/** With the format's version, so that a new format never reads an old store. */
const KIND = 'store1';
const TABLE_AT = 8;
export const DATA_SUFFIX = '.data';

export function manifestPath(filePath: string, folder?: 'create'): string {
  return fileEntry(KIND, filePath, folder);
}

export function dataPath(store: Pick<HeaderStore, 'path'>, name: string): string {
  return path.join(path.dirname(manifestPath(store.path)), name);
}

/** Without the blocks whose data files have been removed or cut short. */
function present(store: HeaderStore): HeaderStore {
  const sizes = store.dataFiles.map(({ name }) => withoutCache(() => fs.statSync(dataPath(store, name)).size) ?? 0);
  if (store.dataFiles.every(({ bytes }, at) => sizes[at] >= bytes)) return store;
  for (const blockIndex of blocksThatAre('held', store)) {
    const { dataFile, position, length } = entryOf(store, blockIndex);
    if (position + length > sizes[dataFile]) dropBlock(store, blockIndex);
  }
  return store;
}

/** Whatever store the file has: it may be incomplete, or be of another state or reading. */
export function loadStore(filePath: string): HeaderStore | undefined {
  const entry = manifestPath(filePath);
  const bytes = fs.existsSync(entry) ? withoutCache(() => fs.readFileSync(entry)) : undefined;
  if (!bytes || bytes.length <= TABLE_AT || bytes.readInt32LE() !== crc32(bytes.subarray(4))) return undefined;
  const tableEnd = TABLE_AT + bytes.readUInt32LE(4);
  const summary = JSON.parse(bytes.toString('utf8', tableEnd)) as Omit<HeaderStore, 'table'>;
  if (summary.path !== filePath) return undefined;
  const table = emptyTable(summary.traceCount);
  bytesOf(table).set(bytes.subarray(TABLE_AT, tableEnd));
  return present({ ...summary, table });
}

function markStoreUsed(store: HeaderStore): void {
  withoutCache(() => {
    markUsed(manifestPath(store.path));
    for (const { name } of store.dataFiles) markUsed(dataPath(store, name));
  });
}

/** The store, complete or not, that is true of this very reading of the file. */
export function currentStore(source: Source): HeaderStore | undefined {
  const store = source.complete && !source.noIndex ? loadStore(source.path) : undefined;
  return store?.state === stateOf(source.stamp) && store.places === placesOf(source) ? store : undefined;
}

/** With the store that has all of its headers, or with none. */
export function withStore(source: Source): Source {
  const store = currentStore(source);
  if (!store || missingTraces(store) > 0) return { ...source, store: undefined };
  markStoreUsed(store);
  return { ...source, store };
}

function withoutUnusedFiles(store: HeaderStore): HeaderStore {
  const used = bytesInUse(store);
  const dataFiles: HeaderStore['dataFiles'] = [];
  const renumbered = store.dataFiles.map((file, at) => (used[at] > 0 ? dataFiles.push(file) - 1 : -1));
  const kept = { ...store, dataFiles, table: emptyTable(store.traceCount) };
  for (const blockIndex of blocksThatAre('held', store)) {
    const entry = entryOf(store, blockIndex);
    setEntry(kept, blockIndex, { ...entry, dataFile: renumbered[entry.dataFile] });
  }
  return kept;
}

/** Removes the data files of `old` that `kept` lacks, and any that a killed writer has left. */
export function removeData(old: HeaderStore, kept?: HeaderStore): void {
  const entry = manifestPath(old.path);
  const [oldNames, keptNames] = [old, kept].map((store) => new Set(store?.dataFiles.map(({ name }) => name)));
  withoutCache(() => {
    for (const name of fs.readdirSync(path.dirname(entry))) {
      if (!name.startsWith(`${path.basename(entry)}.`) || !name.endsWith(DATA_SUFFIX) || keptNames.has(name)) continue;
      const filePath = dataPath(old, name);
      if (oldNames.has(name) || Date.now() - fs.statSync(filePath).mtimeMs > IN_USE_MS)
        fs.rmSync(filePath, { force: true });
    }
  });
}

/** Makes it the file's store, and returns it as a reader would find it. */
export function publishStore(working: HeaderStore): HeaderStore {
  const store = withoutUnusedFiles(working);
  const { table, ...summary } = store;
  const bytes = Buffer.concat([Buffer.alloc(TABLE_AT), bytesOf(table), Buffer.from(JSON.stringify(summary))]);
  bytes.writeUInt32LE(table.byteLength, 4);
  bytes.writeInt32LE(crc32(bytes.subarray(4)));
  replaceEntry(manifestPath(store.path, 'create'), bytes);
  markStoreUsed(store);
  removeData(working, store);
  return store;
}
