// Turns a store's columns back into rows of header bytes.
import { LRUCache } from 'lru-cache';
import type { Span } from '../../../shared/format/field';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { withoutCache } from '../../io/cache-folder';
import type { StoredBlock } from './block';
import { unpackRows, type WordColumn } from './column';
import { DataReader } from './data-files';
import { BLOCK_TRACES, entryOf, type HeaderStore } from './table';

const KEPT_BYTES = 8 << 20;
/** From this many constant words on, copying whole rows beats writing each. */
const COPIED_CONSTANTS = 4;

function wordsOf(spans: readonly Span[]): number[] {
  const words = new Set<number>();
  for (const { offset, width } of spans)
    for (let word = Math.floor(offset / 4); 4 * word < offset + width; word++) words.add(word);
  return [...words];
}

function isConstant(column: WordColumn): boolean {
  return !(column instanceof DataView) && column.step === 0;
}

function isAscending(traces: Float64Array): boolean {
  for (let row = 1; row < traces.length; row++) if (traces[row] < traces[row - 1]) return false;
  return true;
}

function fillCounting(out: Int32Array): void {
  for (let at = 0; at < out.length; at++) out[at] = at;
}

/** The positions of the traces, with those of each block together. */
function fillByBlock(traces: Float64Array, positions: Int32Array): void {
  const { length } = traces;
  const packed = new Float64Array(length);
  for (let at = 0; at < length; at++) packed[at] = Math.floor(traces[at] / BLOCK_TRACES) * length + at;
  packed.sort();
  for (let at = 0; at < length; at++) positions[at] = packed[at] - Math.floor(packed[at] / length) * length;
}

/** Gives the traces from `from` on their rows in a block, and returns where those of that block end. */
function fillRows(traces: Float64Array, positions: Int32Array, from: number, first: number, rows: Int32Array): number {
  let at = from;
  for (; at < positions.length; at++) {
    const row = traces[positions[at]] - first;
    if (row >= BLOCK_TRACES) break;
    rows[at] = row;
  }
  return at;
}

function scatter(values: Int32Array, positions: Int32Array, out: HeaderBlock, offset: number, little: boolean): void {
  const { view, stride } = out;
  for (let at = 0; at < positions.length; at++) view.setInt32(positions[at] * stride + offset, values[at], little);
}

function repeatRow({ bytes, stride }: HeaderBlock, first: number, count: number): void {
  for (let done = 1; done < count; done *= 2)
    bytes.copyWithin((first + done) * stride, first * stride, (first + Math.min(done, count - done)) * stride);
}

export class StoreReader {
  private readonly data: DataReader;
  private readonly blocks = new LRUCache<number, StoredBlock>({ maxSize: KEPT_BYTES });

  constructor(private readonly store: HeaderStore) {
    this.data = new DataReader(store);
  }

  /** Fills in the words that the spans touch, and returns the rows that it could not, for damage. */
  fill(out: HeaderBlock, spans: readonly Span[]): number[] {
    const { traces, count, memory } = out;
    const words = wordsOf(spans);
    const [positions, rows, values] = [0, 1, 2].map(() => {
      const { buffer, byteOffset } = memory.bytes(4 * count);
      return new Int32Array(buffer, byteOffset, count);
    });
    const ascending = isAscending(traces);
    if (ascending) fillCounting(positions);
    else fillByBlock(traces, positions);
    const unread: number[] = [];
    for (let from = 0, to; from < count && words.length > 0; from = to) {
      const blockIndex = Math.floor(traces[positions[from]] / BLOCK_TRACES);
      to = fillRows(traces, positions, from, blockIndex * BLOCK_TRACES, rows);
      const columns = this.columnsOf(blockIndex, words);
      const [here, rowsHere] = [positions.subarray(from, to), rows.subarray(from, to)];
      if (!columns) {
        for (const position of here) unread.push(position);
        continue;
      }
      const write = (at: number, some: Int32Array, into: Int32Array): void => {
        unpackRows(columns[at], some, values);
        scatter(values, into, out, 4 * words[at], this.store.little);
      };
      const copies = ascending && here.length > 1 && columns.filter(isConstant).length >= COPIED_CONSTANTS;
      if (copies) {
        const [firstRow, firstPosition] = [rowsHere.subarray(0, 1), here.subarray(0, 1)];
        for (let at = 0; at < words.length; at++) if (isConstant(columns[at])) write(at, firstRow, firstPosition);
        repeatRow(out, from, here.length);
      }
      for (let at = 0; at < words.length; at++) if (!copies || !isConstant(columns[at])) write(at, rowsHere, here);
    }
    return unread;
  }

  close(): void {
    this.data.close();
  }

  private columnsOf(blockIndex: number, words: readonly number[]): WordColumn[] | undefined {
    return withoutCache(() => {
      const kept = this.blocks.get(blockIndex);
      const block = kept ?? this.data.block(blockIndex);
      if (!kept) this.blocks.set(blockIndex, block, { size: entryOf(this.store, blockIndex).length });
      return words.map((word) => block.column(word));
    });
  }
}
