// What the bytes of one trace header say by themselves.
import { TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { decodeText, detectTextEncoding } from '../../../shared/format/text';

export const SAMPLE_COUNT_AT = 114;
export const INTERVAL_AT = 116;
export const EXTENDED_SAMPLE_COUNT_AT = TRACE_HEADER_BYTES + 136;
const EXTENSION_COUNT_AT = TRACE_HEADER_BYTES + 156;
const SPARSE_ZERO_WORDS = 6;
/** Of the 60 values that each byte of a word takes in a header's length, noise has about 53 distinct ones. */
const NOISY_VALUES = 36;

const ZEROS = new Uint8Array(1 << 16);

export function isBlank(bytes: Uint8Array): boolean {
  const short = Math.min(bytes.length, TRACE_HEADER_BYTES);
  for (let at = 0; at < short; at++) if (bytes[at] !== 0) return false;
  for (let at = short; at < bytes.length; at += ZEROS.length) {
    const part = bytes.subarray(at, at + ZEROS.length);
    if (Buffer.compare(part, ZEROS.subarray(0, part.length)) !== 0) return false;
  }
  return true;
}

function shortAt(bytes: Uint8Array, at: number, little: boolean): number {
  return little ? bytes[at] | (bytes[at + 1] << 8) : (bytes[at] << 8) | bytes[at + 1];
}

export function sampleCountIn(header: Uint8Array, little: boolean): number {
  const [low, high] = little ? [0, 2] : [2, 0];
  const extended =
    header.length > TRACE_HEADER_BYTES &&
    shortAt(header, EXTENDED_SAMPLE_COUNT_AT + high, little) * 65_536 +
      shortAt(header, EXTENDED_SAMPLE_COUNT_AT + low, little);
  return extended || shortAt(header, SAMPLE_COUNT_AT, little);
}

export function intervalIn(header: Uint8Array, little: boolean): number {
  return shortAt(header, INTERVAL_AT, little);
}

/** How many extension headers the first of them says that its trace has. 0 where it does not say. */
export function extensionCountIn(header: Uint8Array, little: boolean): number {
  return header.length > TRACE_HEADER_BYTES ? shortAt(header, EXTENSION_COUNT_AT, little) : 0;
}

/** The eight-character name that ends a revision 2 header. */
export function headerName(header: Uint8Array): string {
  const bytes = header.subarray(TRACE_HEADER_BYTES - 8, TRACE_HEADER_BYTES);
  return decodeText(bytes, detectTextEncoding(bytes)).replaceAll('\0', ' ').trim();
}

export function isZeroWord(bytes: Uint8Array, at: number): boolean {
  return (bytes[at] | bytes[at + 1] | bytes[at + 2] | bytes[at + 3]) === 0;
}

/** Trace headers leave many fields unused, and samples are seldom zero. */
export function isSparse(bytes: Uint8Array, start = 0): boolean {
  let zeroWords = 0;
  for (let at = start; at < start + TRACE_HEADER_BYTES; at += 4)
    if (isZeroWord(bytes, at) && ++zeroWords === SPARSE_ZERO_WORDS) return true;
  return false;
}

/** In samples of any format, the top byte keeps to a few values. In noise, no byte does. */
export function isNoise(bytes: Uint8Array): boolean {
  const header = bytes.subarray(0, TRACE_HEADER_BYTES);
  const distinct = (width: number, lane: number): number =>
    new Set(header.filter((_, at) => at % width === lane).subarray(0, TRACE_HEADER_BYTES / 4)).size;
  return [3, 4].every((width) =>
    Array.from({ length: width }, (_, lane) => distinct(width, lane)).every((count) => count >= NOISY_VALUES),
  );
}
