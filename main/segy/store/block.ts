// The headers of up to 5000 consecutive traces: a directory, and then the bytes of the columns that have any.
// There is a column for each word of the header, and a last one for the low 32 bits of each trace's file offset.
import { buf as crc32 } from 'crc-32';
import { UserError } from '../../../shared/errors';
import { viewOf } from '../../../shared/format/value-types';
import { bytesOf } from '../../io/positional';
import { unpackColumn, type WordColumn } from './column';
import { columnCount, tracesInBlock, type BlockEntry, type HeaderStore } from './table';

/** A column's length, and then its position and checksum. With a length of 0: its first value and step. */
const ENTRY_BYTES = 12;
/** A usual block comes whole in its first read. */
const FIRST_READ_BYTES = 32 << 10;

export interface PackedBlock {
  blockIndex: number;
  bytes: Uint8Array;
  /** Of the directory, which holds those of the columns. */
  checksum: number;
  firstOffset: number;
}

export function packBlock(blockIndex: number, firstOffset: number, columns: readonly WordColumn[]): PackedBlock {
  const directoryBytes = columns.length * ENTRY_BYTES;
  const packedBytes = columns.reduce((sum, column) => sum + (column instanceof DataView ? column.byteLength : 0), 0);
  const bytes = new Uint8Array(directoryBytes + packedBytes);
  const directory = viewOf(bytes);
  let end = directoryBytes;
  columns.forEach((column, at) => {
    const entry =
      column instanceof DataView ? [column.byteLength, end, crc32(bytesOf(column))] : [0, column.first, column.step];
    entry.forEach((value, slot) => directory.setInt32(at * ENTRY_BYTES + 4 * slot, value, true));
    if (column instanceof DataView) bytes.set(bytesOf(column), end);
    end += entry[0];
  });
  return { blockIndex, bytes, checksum: crc32(bytes.subarray(0, directoryBytes), blockIndex + 1), firstOffset };
}

function damagedError(): UserError {
  return new UserError('a part of the header store is damaged.', 'damaged-cache');
}

/** Reads and checks each column when it is first wanted. Damage is a `damaged-cache` failure. */
export class StoredBlock {
  readonly traceCount: number;
  private readonly head: Uint8Array;
  private readonly directory: DataView;
  private readonly columns: (WordColumn | undefined)[];

  constructor(
    store: HeaderStore,
    blockIndex: number,
    private readonly entry: BlockEntry,
    private readonly read: (position: number, length: number) => Uint8Array,
  ) {
    this.traceCount = tracesInBlock(store, blockIndex);
    this.columns = new Array<undefined>(columnCount(store));
    const directoryBytes = this.columns.length * ENTRY_BYTES;
    this.head = read(0, Math.min(entry.length, Math.max(directoryBytes, FIRST_READ_BYTES)));
    this.directory = viewOf(this.head);
    if (crc32(this.head.subarray(0, directoryBytes), blockIndex + 1) !== entry.checksum) throw damagedError();
  }

  column(word: number): WordColumn {
    return (this.columns[word] ??= this.load(word * ENTRY_BYTES));
  }

  allColumns(): WordColumn[] {
    return Array.from(this.columns.keys(), (word) => this.column(word));
  }

  /** Where each of its traces starts in the file. */
  offsets(): Float64Array {
    const low = unpackColumn(this.column(this.columns.length - 1), this.traceCount);
    const offsets = new Float64Array(low.length).fill(this.entry.firstOffset);
    for (let row = 1; row < low.length; row++) offsets[row] = offsets[row - 1] + ((low[row] - low[row - 1]) >>> 0);
    return offsets;
  }

  private load(at: number): WordColumn {
    const { directory, head } = this;
    const length = directory.getInt32(at, true);
    if (length === 0) return { first: directory.getInt32(at + 4, true), step: directory.getInt32(at + 8, true) };
    const start = directory.getInt32(at + 4, true);
    const bytes = start + length <= head.length ? head.subarray(start, start + length) : this.read(start, length);
    if (bytes.length < length || crc32(bytes) !== directory.getInt32(at + 8, true)) throw damagedError();
    return viewOf(bytes);
  }
}
