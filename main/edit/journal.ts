// The journal of one save: the old and the new bytes of everything that it changes. docs/stored.md gives the format.
import { createHash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { UserError } from '../../shared/errors';
import type { Span } from '../../shared/format/field';
import { viewOf } from '../../shared/format/value-types';
import { errorCode } from '../io/failures';
import fsp from '../io/fs-promises';
import { discardBuffer } from '../io/memory';
import { readAt, withDescriptor } from '../io/positional';
import { newerFormatError } from '../io/stored-json';

const JOURNAL_VERSION = 1;
const SIGNATURE = Buffer.from('SEGYSMJL');
export const JOURNAL_HEADER = Buffer.concat([SIGNATURE, Buffer.from([JOURNAL_VERSION, 0, 0, 0])]);
const LENGTH_BYTES = 4;
const CHECKSUM_BYTES = 32;
/** A usual record inflates into one piece of this size, which is too large to come from Node's shared pool. */
const PAYLOAD_BYTES = 128 << 10;

/** The same spans of several headers. `before` and `after` hold a row for each offset: its spans, end to end. */
export interface JournalRecord {
  /** Ascending file offsets. They do not depend on the layout, which an edit may change. */
  offsets: Float64Array;
  spans: Span[];
  before: Uint8Array;
  after: Uint8Array;
}

/** Where a record's frame lies in its journal. */
export interface FramePlace {
  journalPath: string;
  position: number;
  length: number;
}

export function rowBytes(spans: readonly Span[]): number {
  return spans.reduce((sum, span) => sum + span.width, 0);
}

function checksum(bytes: Uint8Array): Buffer {
  return createHash('sha256').update(bytes).digest();
}

function damagedError(journalPath: string): UserError {
  return new UserError(`the journal ${journalPath} is missing or damaged, so it cannot be used.`);
}

export function encodeFrame({ offsets, spans, before, after }: JournalRecord): Uint8Array {
  const head = Buffer.alloc(8 + 8 * spans.length + 8 * offsets.length);
  const view = viewOf(head);
  [spans.length, offsets.length, ...spans.flatMap(({ offset, width }) => [offset, width])].forEach((value, at) =>
    view.setUint32(4 * at, value, true),
  );
  // Steps between offsets are mostly equal, and so compress to almost nothing.
  for (let row = 0; row < offsets.length; row++)
    view.setFloat64(8 + 8 * spans.length + 8 * row, offsets[row] - (row > 0 ? offsets[row - 1] : 0), true);
  const packed = deflateRawSync(Buffer.concat([head, before, after]), { level: 1 });
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(packed.length);
  return Buffer.concat([length, checksum(packed), packed]);
}

function readRecord({ journalPath, position, length }: FramePlace): JournalRecord {
  const frame = withDescriptor(journalPath, 'r', (fd) => readAt(fd, position, length));
  const packed = frame.subarray(LENGTH_BYTES + CHECKSUM_BYTES);
  if (!checksum(packed).equals(frame.subarray(LENGTH_BYTES, LENGTH_BYTES + CHECKSUM_BYTES)))
    throw damagedError(journalPath);
  const payload = inflateRawSync(packed, { chunkSize: PAYLOAD_BYTES });
  const spans = Array.from({ length: payload.readUInt32LE(0) }, (_, at) => ({
    offset: payload.readUInt32LE(8 + 8 * at),
    width: payload.readUInt32LE(12 + 8 * at),
  }));
  // The offsets take the place of their steps. Node starts every buffer at a multiple of 8.
  const offsets = new Float64Array(payload.buffer, payload.byteOffset + 8 + 8 * spans.length, payload.readUInt32LE(4));
  const view = viewOf(payload);
  for (let row = 0, offset = 0; row < offsets.length; row++)
    offsets[row] = offset += view.getFloat64(8 + 8 * spans.length + 8 * row, true);
  const start = 8 + 8 * spans.length + 8 * offsets.length;
  const sideBytes = offsets.length * rowBytes(spans);
  return {
    offsets,
    spans,
    before: payload.subarray(start, start + sideBytes),
    after: payload.subarray(start + sideBytes),
  };
}

/** The record is gone once `use` returns. */
export function withRecord<T>(frame: FramePlace, use: (record: JournalRecord) => T): T {
  const record = readRecord(frame);
  try {
    return use(record);
  } finally {
    discardBuffer(record.offsets.buffer);
  }
}

/** `expectedBytes` comes from the history, so that a journal cut between two frames is noticed too. */
export async function* framesOf(journalPath: string, expectedBytes: number): AsyncGenerator<FramePlace> {
  const file = await fsp
    .open(journalPath, 'r')
    .catch((error: unknown) =>
      Promise.reject(errorCode(error) === 'ENOENT' ? damagedError(journalPath) : (error as Error)),
    );
  try {
    const header = Buffer.alloc(JOURNAL_HEADER.length);
    await file.read(header, 0, header.length, 0);
    const version = header.readUInt32LE(SIGNATURE.length);
    if (SIGNATURE.equals(header.subarray(0, SIGNATURE.length)) && version > JOURNAL_VERSION)
      throw newerFormatError(journalPath, version);
    if (!header.equals(JOURNAL_HEADER) || (await file.stat()).size !== expectedBytes) throw damagedError(journalPath);
    for (let position = header.length; position < expectedBytes;) {
      await file.read(header, 0, LENGTH_BYTES, position);
      const length = LENGTH_BYTES + CHECKSUM_BYTES + header.readUInt32LE(0);
      if (position + length > expectedBytes) throw damagedError(journalPath);
      yield { journalPath, position, length };
      position += length;
    }
  } finally {
    await file.close();
  }
}
