// The text and binary headers of a second file, as `cat` leaves them between two traces.
import { BINARY_FIELD_SET } from '../../../shared/format/field-set';
import { HeaderBlock } from '../../../shared/format/header-block';
import { FILE_HEADER_BYTES, TEXT_BYTES } from '../../../shared/format/layout';
import { findSampleFormat } from '../../../shared/format/samples';
import { looksLikeText } from '../../../shared/format/text';
import { isBlank } from './header-bytes';

/** A trailer may come before a reel header, and extended text after it. */
const MOST_TEXT_RECORDS = 64;

export type ReadBytes = (offset: number, length: number) => Uint8Array;

export interface Reel {
  start: number;
  end: number;
  little: boolean;
  format: number;
  sampleCount: number;
  intervalUs: number;
}

function isText(read: ReadBytes, offset: number): boolean {
  const bytes = read(offset, TEXT_BYTES);
  return bytes.length === TEXT_BYTES && looksLikeText(bytes);
}

/** How far text records go on from an offset, forwards or backwards. */
function pastText(read: ReadBytes, offset: number, direction: 1 | -1, limit: number): number {
  let edge = offset;
  for (let records = 0; records < MOST_TEXT_RECORDS; records++) {
    const next = edge + direction * TEXT_BYTES;
    if (direction * (next - limit) > 0 || !isText(read, Math.min(edge, next))) break;
    edge = next;
  }
  return edge;
}

function declaredAt(read: ReadBytes, textOffset: number): Omit<Reel, 'start' | 'end'> | undefined {
  const bytes = read(textOffset, FILE_HEADER_BYTES);
  if (bytes.length < FILE_HEADER_BYTES) return undefined;
  const text = bytes.subarray(0, TEXT_BYTES);
  const written = looksLikeText(text);
  // With no text to go by, the unassigned bytes must be as blank as a binary header's are.
  if (!written && !(isBlank(text) && isBlank(bytes.subarray(3300, 3500)))) return undefined;
  return [false, true]
    .map((little) => {
      const block = HeaderBlock.ofFileHeader(bytes, little);
      const [format, sampleCount, intervalUs] = ['format', 'hns', 'hdt'].map((name) =>
        Number(block.column(BINARY_FIELD_SET.get(name))[0]),
      );
      return { little, format, sampleCount, intervalUs };
    })
    .find(
      ({ format, sampleCount, intervalUs }) => findSampleFormat(format) && (written || sampleCount * intervalUs > 0),
    );
}

export function reelFrom(read: ReadBytes, start: number, limit: number): Reel | undefined {
  const textOffset = Math.max(start, pastText(read, start, 1, limit) - TEXT_BYTES);
  const declared = textOffset + FILE_HEADER_BYTES <= limit && declaredAt(read, textOffset);
  if (!declared) return undefined;
  const headerEnd = textOffset + FILE_HEADER_BYTES;
  // A file with no traces is followed at once by the next.
  const following = isText(read, headerEnd) ? reelFrom(read, headerEnd, limit) : undefined;
  return following ? { ...following, start } : { ...declared, start, end: pastText(read, headerEnd, 1, limit) };
}

export function reelUntil(read: ReadBytes, end: number, limit: number): Reel | undefined {
  const textOffset = pastText(read, end, -1, limit) - FILE_HEADER_BYTES;
  const declared = textOffset >= limit && declaredAt(read, textOffset);
  return declared ? { ...declared, start: textOffset, end } : undefined;
}
