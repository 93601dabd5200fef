// Makes journal records from header blocks, and checks and applies them against the file.
import type { Span } from '../../shared/format/field';
import type { HeaderBlock } from '../../shared/format/header-block';
import type { Backend, Region } from '../io/backend';
import fs from '../io/fs';
import { exceedsMemory } from '../io/memory';
import { cutShortError, withDescriptor } from '../io/positional';
import { readBackend } from '../io/read-backend';
import { changedOnDiskError, stampOf, type Inode } from '../io/stamp';
import { BLOCK_BYTES } from '../segy/trace-reader';
import { rowBytes, type JournalRecord } from './journal';

export type Side = 'before' | 'after';

/** Below this many headers, mapping a window costs more than positional writes do. */
const MAPPED_ROWS = 64;
/** Headers this close, on average, are read through and not one by one. */
const SEQUENTIAL_GAP_BYTES = 20_480;

/** Overlapping and touching spans as single ones, ascending. */
export function mergeSpans(spans: readonly Span[]): Span[] {
  const merged: Span[] = [];
  for (const { offset, width } of [...spans].sort((a, b) => a.offset - b.offset)) {
    const last = merged.at(-1);
    if (last && offset <= last.offset + last.width) last.width = Math.max(last.width, offset + width - last.offset);
    else merged.push({ offset, width });
  }
  return merged;
}

export function differsIn(a: HeaderBlock, b: HeaderBlock, row: number, { offset, width }: Span): boolean {
  const start = row * a.stride + offset;
  for (let at = start; at < start + width; at++) if (a.bytes[at] !== b.bytes[at]) return true;
  return false;
}

/** The rows and spans in which two blocks differ; undefined if there are none. */
export function recordOf(
  before: HeaderBlock,
  after: HeaderBlock,
  offsets: Float64Array,
  candidates: readonly Span[],
): JournalRecord | undefined {
  const changed = new Uint8Array(before.count);
  const changedSpans = candidates.filter((span) => {
    let any = false;
    for (let row = 0; row < changed.length; row++) {
      if ((any && changed[row]) || !differsIn(before, after, row, span)) continue;
      changed[row] = 1;
      any = true;
    }
    return any;
  });
  if (changedSpans.length === 0) return undefined;
  const spans = mergeSpans(changedSpans);
  const changedOffsets = offsets.filter((_, row) => changed[row]);
  const pack = ({ bytes, stride }: HeaderBlock): Uint8Array => {
    const rows = new Uint8Array(changedOffsets.length * rowBytes(spans));
    for (let row = 0, out = 0; row < changed.length; row++) {
      if (changed[row])
        for (const { offset, width } of spans)
          for (let at = 0; at < width; at++) rows[out++] = bytes[row * stride + offset + at];
    }
    return rows;
  };
  return { offsets: changedOffsets, spans, before: pack(before), after: pack(after) };
}

export interface RecordTarget {
  path: string;
  inode: Inode;
  backend: Backend;
}

function withRegion<T>(
  target: RecordTarget,
  { offsets, spans }: JournalRecord,
  writable: boolean,
  use: (region: Region) => T,
): T {
  const last = spans[spans.length - 1];
  const start = offsets[0];
  const length = offsets[offsets.length - 1] + last.offset + last.width - start;
  return withDescriptor(target.path, writable ? 'r+' : 'r', (fd) => {
    const { inode, size } = stampOf(fs.fstatSync(fd, { bigint: true }));
    if (inode !== target.inode) throw changedOnDiskError();
    if (size < start + length) throw cutShortError();
    const backend = offsets.length >= MAPPED_ROWS && length <= 4 * BLOCK_BYTES ? target.backend : readBackend;
    const access =
      length / offsets.length < SEQUENTIAL_GAP_BYTES && offsets.length >= MAPPED_ROWS ? 'sequential' : 'random';
    const region = backend.open(fd, start, length, { access, writable });
    try {
      if (access === 'random' && offsets.length > 1)
        target.backend.prefetch(fd, { offsets, skip: spans[0].offset, width: 1 });
      return use(region);
    } finally {
      region.release();
      if (exceedsMemory(size)) {
        // Dirty pages cannot be dropped, so they are written out first.
        if (writable && backend.name === 'mapped') fs.fdatasyncSync(fd);
        backend.evict(fd, start, length);
      }
    }
  });
}

function copyRows(
  region: Region,
  direction: 'gather' | 'scatter',
  offsets: Float64Array,
  spans: readonly Span[],
  rows: Uint8Array,
): Uint8Array {
  let column = 0;
  for (const { offset, width } of spans) {
    region[direction]({ offsets, skip: offset, width }, rows.subarray(column), rowBytes(spans));
    column += width;
  }
  return rows;
}

/** The file offset of the first byte that holds none of the allowed sides' values; undefined if all do. */
export function findForeignByte(
  target: RecordTarget,
  record: JournalRecord,
  allowed: readonly Side[],
): number | undefined {
  const { offsets, spans } = record;
  const actual = withRegion(target, record, false, (region) =>
    copyRows(region, 'gather', offsets, spans, new Uint8Array(record.before.length)),
  );
  const [one, other = one] = allowed.map((side) => record[side]);
  const at = actual.findIndex((byte, index) => byte !== one[index] && byte !== other[index]);
  if (at < 0) return undefined;
  const withinRow = spans.flatMap(({ offset, width }) => Array.from({ length: width }, (_, byte) => offset + byte));
  return offsets[Math.floor(at / withinRow.length)] + withinRow[at % withinRow.length];
}

export function writeRecord(target: RecordTarget, record: JournalRecord, side: Side): void {
  withRegion(target, record, true, (region) => {
    copyRows(region, 'scatter', record.offsets, record.spans, record[side]);
    region.flush();
  });
}

/** Writes only what differs, since on a full disk even rewriting the same bytes into a hole would fail. */
export function restoreRecord(target: RecordTarget, record: JournalRecord, side: Side): void {
  const { offsets, spans } = record;
  const wanted = record[side];
  const stride = rowBytes(spans);
  withRegion(target, record, true, (region) => {
    const actual = copyRows(region, 'gather', offsets, spans, new Uint8Array(wanted.length));
    let column = 0;
    for (const { offset, width } of spans) {
      const slice = (rows: Uint8Array, row: number): Uint8Array =>
        rows.subarray(row * stride + column, row * stride + column + width);
      const rows = [...offsets.keys()].filter((row) => Buffer.compare(slice(actual, row), slice(wanted, row)) !== 0);
      region.scatter(
        { offsets: Float64Array.from(rows, (row) => offsets[row]), skip: offset, width },
        Buffer.concat(rows.map((row) => slice(wanted, row))),
        width,
      );
      column += width;
    }
    region.flush();
  });
}
