import { TEXT_BYTES, TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { decodeText, detectTextEncoding, looksLikeText } from '../../../shared/format/text';
import { viewOf } from '../../../shared/format/value-types';
import { readAt } from '../../io/positional';

const SAMPLE_COUNT_AT = 114;
const INTERVAL_AT = 116;
const EXTENDED_SAMPLE_COUNT_AT = TRACE_HEADER_BYTES + 136;
const WORDS = TRACE_HEADER_BYTES / 4;

export type RecordKind = 'text' | 'blank' | 'other';

/** The file, read in small pieces that are each fetched once. */
export class Evidence {
  private readonly headers = new Map<number, Uint8Array>();
  private readonly records = new Map<number, RecordKind>();

  constructor(
    private readonly fd: number,
    readonly size: number,
  ) {}

  bytes(offset: number, length: number): Uint8Array {
    return readAt(this.fd, offset, Math.max(0, Math.min(length, this.size - offset)));
  }

  /** Undefined where no whole header fits. */
  header(offset: number): Uint8Array | undefined {
    if (offset + TRACE_HEADER_BYTES > this.size) return undefined;
    if (!this.headers.has(offset)) this.headers.set(offset, this.bytes(offset, TRACE_HEADER_BYTES));
    return this.headers.get(offset);
  }

  /** What the 3200 bytes from an offset are. */
  record(offset: number): RecordKind {
    let kind = this.records.get(offset);
    if (!kind) {
      const bytes = this.bytes(offset, TEXT_BYTES);
      kind = bytes.length < TEXT_BYTES ? 'other' : isBlank(bytes) ? 'blank' : looksLikeText(bytes) ? 'text' : 'other';
      this.records.set(offset, kind);
    }
    return kind;
  }

  /** In the record's own encoding, since stanzas need not share the text header's. */
  recordText(offset: number): string {
    const bytes = this.bytes(offset, TEXT_BYTES);
    return decodeText(bytes, detectTextEncoding(bytes));
  }
}

export function isBlank(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) if (bytes[at] !== 0) return false;
  return true;
}

export function sampleCountIn(header: Uint8Array, little: boolean): number {
  const view = viewOf(header);
  const extended = header.length > TRACE_HEADER_BYTES ? view.getUint32(EXTENDED_SAMPLE_COUNT_AT, little) : 0;
  return extended || view.getUint16(SAMPLE_COUNT_AT, little);
}

export function intervalIn(header: Uint8Array, little: boolean): number {
  return viewOf(header).getUint16(INTERVAL_AT, little);
}

/** The eight-character name that ends a revision 2 header. */
export function headerName(header: Uint8Array): string {
  const bytes = header.subarray(TRACE_HEADER_BYTES - 8, TRACE_HEADER_BYTES);
  return decodeText(bytes, detectTextEncoding(bytes)).replaceAll('\0', ' ').trim();
}

function isZeroWord(bytes: Uint8Array, at: number): boolean {
  return (bytes[at] | bytes[at + 1] | bytes[at + 2] | bytes[at + 3]) === 0;
}

/** Trace headers leave many fields unused, and samples are seldom zero. */
export function isSparse(header: Uint8Array): boolean {
  let zeroWords = 0;
  for (let at = 0; at < TRACE_HEADER_BYTES; at += 4) if (isZeroWord(header, at)) zeroWords++;
  return zeroWords >= WORDS / 10;
}

/** How far two headers use, and leave unused, the same words: 0 to 1. */
function likeness(reference: Uint8Array, bytes: Uint8Array, start: number): { used: number; unused: number } {
  const [ours, theirs] = [viewOf(reference), viewOf(bytes)];
  let bothUsed = 0;
  let bothUnused = 0;
  for (let at = 0; at < TRACE_HEADER_BYTES; at += 4) {
    const unused = ours.getInt32(at) === 0;
    if (unused !== (theirs.getInt32(start + at) === 0)) continue;
    if (unused) bothUnused++;
    else bothUsed++;
  }
  return {
    used: bothUsed / (WORDS - bothUnused || 1),
    unused: bothUsed === WORDS ? 1 : bothUnused / (WORDS - bothUsed),
  };
}

function samePair(a: Uint8Array, b: Uint8Array, at: number): boolean {
  return a[at] === b[at] && a[at + 1] === b[at + 1];
}

/** Whether some bytes are another header of the file that `reference` comes from. */
export function resembles(reference: Uint8Array, header: Uint8Array): boolean {
  const sameCount = samePair(reference, header, SAMPLE_COUNT_AT);
  const sameInterval = samePair(reference, header, INTERVAL_AT);
  if (!sameCount && !sameInterval) return false;
  const { used, unused } = likeness(reference, header, 0);
  if (sameCount && sameInterval && !isZeroWord(reference, SAMPLE_COUNT_AT)) return used >= 0.3 || unused >= 0.5;
  return used >= 0.5 && (unused >= 0.5 || !isSparse(reference));
}

/** Where the first header like `reference` starts in some bytes, or -1. */
export function findHeader(reference: Uint8Array, bytes: Uint8Array): number {
  const last = bytes.length - TRACE_HEADER_BYTES;
  if (!isZeroWord(reference, SAMPLE_COUNT_AT)) {
    const haystack = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const signature = reference.subarray(SAMPLE_COUNT_AT, SAMPLE_COUNT_AT + 4);
    let tries = 0;
    for (
      let at = haystack.indexOf(signature, SAMPLE_COUNT_AT);
      at >= 0 && tries++ < 1000;
      at = haystack.indexOf(signature, at + 1)
    ) {
      const start = at - SAMPLE_COUNT_AT;
      if (start <= last && resembles(reference, bytes.subarray(start))) return start;
    }
    return -1;
  }
  // With no count or interval to search for, look for the same bytes in use.
  const usedBytes = [...reference.keys()].filter((at) => reference[at] !== 0);
  for (let start = 0; start <= last; start++) {
    if (!isZeroWord(bytes, start + SAMPLE_COUNT_AT) || bytes[start + usedBytes[0]] === 0) continue;
    if (usedBytes.filter((at) => bytes[start + at] !== 0).length < 0.9 * usedBytes.length) continue;
    if (likeness(reference, bytes, start).used >= 0.7) return start;
  }
  return -1;
}
