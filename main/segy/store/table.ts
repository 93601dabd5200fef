// What a header store holds, and where each of its blocks is.

export const BLOCK_TRACES = 5000;
const SLOTS = 5;
const LENGTH_SLOT = 2;

/** Plain data, so any thread can read the store from it. */
export interface HeaderStore {
  /** Of the seismic file. */
  path: string;
  /** The state of that file for which the store is true. */
  state: string;
  /** Stands for where the traces were taken to be. */
  places: string;
  traceCount: number;
  headerBytes: number;
  /** The byte order in which the words were read. */
  little: boolean;
  /** In the cache folder. Each is written once, by one writer. */
  dataFiles: { name: string; bytes: number }[];
  /** A `BlockEntry` for each block, in shared memory. */
  table: Float64Array;
}

export interface BlockEntry {
  /** Its position in `dataFiles`. */
  dataFile: number;
  position: number;
  length: number;
  checksum: number;
  /** Where the block's first trace starts in the seismic file. */
  firstOffset: number;
}

export function blockCount({ traceCount }: Pick<HeaderStore, 'traceCount'>): number {
  return Math.ceil(traceCount / BLOCK_TRACES);
}

export function tracesInBlock({ traceCount }: Pick<HeaderStore, 'traceCount'>, blockIndex: number): number {
  return Math.min(BLOCK_TRACES, traceCount - blockIndex * BLOCK_TRACES);
}

export function columnCount({ headerBytes }: Pick<HeaderStore, 'headerBytes'>): number {
  return headerBytes / 4 + 1;
}

export function emptyTable(traceCount: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * SLOTS * blockCount({ traceCount })));
}

export function hasBlock({ table }: HeaderStore, blockIndex: number): boolean {
  return table[SLOTS * blockIndex + LENGTH_SLOT] > 0;
}

export function entryOf({ table }: HeaderStore, blockIndex: number): BlockEntry {
  const at = SLOTS * blockIndex;
  return {
    dataFile: table[at],
    position: table[at + 1],
    length: table[at + LENGTH_SLOT],
    checksum: table[at + 3],
    firstOffset: table[at + 4],
  };
}

export function setEntry({ table }: HeaderStore, blockIndex: number, entry: BlockEntry): void {
  table.set([entry.dataFile, entry.position, entry.length, entry.checksum, entry.firstOffset], SLOTS * blockIndex);
}

export function dropBlock({ table }: HeaderStore, blockIndex: number): void {
  table[SLOTS * blockIndex + LENGTH_SLOT] = 0;
}

export function blocksThatAre(which: 'held' | 'missing', store: HeaderStore): number[] {
  const blocks: number[] = [];
  for (let blockIndex = 0, count = blockCount(store); blockIndex < count; blockIndex++)
    if (hasBlock(store, blockIndex) === (which === 'held')) blocks.push(blockIndex);
  return blocks;
}

export function missingTraces(store: HeaderStore): number {
  return blocksThatAre('missing', store).reduce((sum, blockIndex) => sum + tracesInBlock(store, blockIndex), 0);
}

/** For each data file, how many of its bytes belong to blocks that have not been replaced. */
export function bytesInUse(store: HeaderStore): number[] {
  const used = store.dataFiles.map(() => 0);
  for (const blockIndex of blocksThatAre('held', store)) {
    const { dataFile, length } = entryOf(store, blockIndex);
    used[dataFile] += length;
  }
  return used;
}

/** What it takes in the cache folder, but for a few lines of text. */
export function storeBytes({ dataFiles, table }: HeaderStore): number {
  return dataFiles.reduce((sum, { bytes }) => sum + bytes, table.byteLength);
}
