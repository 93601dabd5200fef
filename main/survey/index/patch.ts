// Brings a header store to the other side of a journal. Only the blocks that the journal touches are written anew.
import { firstWhere } from '../../../shared/ranges';
import { framesOf, rowBytes, withRecord, type JournalRecord } from '../../edit/journal';
import type { Side } from '../../edit/records';
import { withoutCache } from '../../io/cache-folder';
import { packBlock } from '../../segy/store/block';
import { packColumn, unpackColumn, type WordColumn } from '../../segy/store/column';
import { DataReader, DataWriter } from '../../segy/store/data-files';
import { publishStore, removeData } from '../../segy/store/manifest';
import { blocksThatAre, bytesInUse, dropBlock, entryOf, hasBlock, type HeaderStore } from '../../segy/store/table';

export interface Step {
  journalPath: string;
  journalBytes: number;
  from: Side;
  to: Side;
}

interface OpenBlock {
  blockIndex: number;
  offsets: Float64Array;
  columns: WordColumn[];
  /** The values of the words that have been written to. */
  edited: (Int32Array | undefined)[];
}

/** The journal is of another reading of the file, or the store does not hold the bytes that it replaces. */
class Contradiction extends Error {}

class Patcher {
  private readonly data: DataReader;
  private readonly writer: DataWriter;
  private readonly held: number[];
  /** Where each held block starts in the file. */
  private readonly starts: number[];
  private open: OpenBlock | undefined;

  constructor(private readonly store: HeaderStore) {
    this.data = new DataReader(store);
    this.writer = new DataWriter(store);
    this.held = blocksThatAre('held', store);
    this.starts = this.held.map((blockIndex) => entryOf(store, blockIndex).firstOffset);
  }

  apply(record: JournalRecord, { from, to }: Step): void {
    const { offsets, spans } = record;
    const { starts } = this;
    const last = spans[spans.length - 1];
    const [reach, width] = [last.offset + last.width, rowBytes(spans)];
    for (let row = 0; row < offsets.length;) {
      const next = firstWhere(starts.length, (at) => starts[at] > offsets[row]);
      const limit = starts[next] ?? Infinity;
      const block = next > 0 ? this.load(this.held[next - 1]) : undefined;
      for (let within = 0; row < offsets.length && offsets[row] < limit; row++) {
        if (offsets[row] + reach > limit) throw new Contradiction();
        // The file's own headers, and traces that have not been indexed, are no concern of the store's.
        if (!block || offsets[row] >= block.offsets[block.offsets.length - 1] + this.store.headerBytes) continue;
        while (block.offsets[within] < offsets[row]) within++;
        if (block.offsets[within] !== offsets[row] || reach > this.store.headerBytes) throw new Contradiction();
        this.replace(block, within, record, record[from], record[to], row * width);
      }
    }
  }

  /** Also empties the data files that are mostly replaced blocks, which keeps the store under twice its size. */
  finish(): void {
    const { store } = this;
    this.flush();
    const sparse = bytesInUse(store).map((used, at) => used < store.dataFiles[at].bytes / 2);
    for (const blockIndex of this.held) if (sparse[entryOf(store, blockIndex).dataFile]) this.move(blockIndex);
  }

  close(): void {
    this.data.close();
    this.writer.close();
  }

  private replace(
    { columns, edited, offsets }: OpenBlock,
    row: number,
    { spans }: JournalRecord,
    oldBytes: Uint8Array,
    newBytes: Uint8Array,
    start: number,
  ): void {
    let at = start;
    for (const { offset, width } of spans) {
      for (let byte = offset; byte < offset + width; byte++, at++) {
        const values = (edited[byte >> 2] ??= unpackColumn(columns[byte >> 2], offsets.length));
        const shift = 8 * (this.store.little ? byte & 3 : 3 - (byte & 3));
        if (((values[row] >> shift) & 0xff) !== oldBytes[at]) throw new Contradiction();
        values[row] ^= (oldBytes[at] ^ newBytes[at]) << shift;
      }
    }
  }

  /** A damaged block leaves the store. */
  private load(blockIndex: number): OpenBlock | undefined {
    if (this.open?.blockIndex === blockIndex) return this.open;
    this.flush();
    if (!hasBlock(this.store, blockIndex)) return undefined;
    this.open = withoutCache(() => {
      const block = this.data.block(blockIndex);
      return { blockIndex, offsets: block.offsets(), columns: block.allColumns(), edited: [] };
    });
    if (!this.open) dropBlock(this.store, blockIndex);
    return this.open;
  }

  private flush(): void {
    if (this.open && this.open.edited.length > 0) this.write(this.open);
    this.open = undefined;
  }

  private move(blockIndex: number): void {
    const block = this.load(blockIndex);
    if (block) this.write(block);
  }

  private write({ blockIndex, offsets, columns, edited }: OpenBlock): void {
    const packed = columns.map((column, word) => (edited[word] ? packColumn(edited[word]) : column));
    this.writer.append(packBlock(blockIndex, offsets[0], packed));
  }
}

/** Publishes a withdrawn store, after the step if there is one. On any failure, the store is gone. */
export async function patchStore({ store, step }: { store: HeaderStore; step?: Step }): Promise<void> {
  try {
    if (step) {
      const patcher = new Patcher(store);
      try {
        for await (const frame of framesOf(step.journalPath, step.journalBytes))
          withRecord(frame, (record) => patcher.apply(record, step));
        patcher.finish();
      } finally {
        patcher.close();
      }
    }
    publishStore(store);
  } catch (error) {
    removeData(store);
    throw error;
  }
}
