import type { ReadBytes } from './reel';

/** A read this far past the last one is a jump, after which reading ahead would mostly fetch bytes that nobody wants. */
const NEARBY_BYTES = 16_384;
/** Following a header also looks a little behind it. */
const BEHIND_BYTES = 256;

/** Serves small reads from larger ones. A result stays valid, and is shorter than asked at the end of the file. */
export function readWindow(read: ReadBytes, aheadBytes: number): ReadBytes {
  let held: Uint8Array = new Uint8Array();
  let start = 0;
  return (offset, length) => {
    if (offset < start || offset + length > start + held.length) {
      const nearby = offset >= start && offset - start - held.length < NEARBY_BYTES;
      start = Math.max(0, offset - BEHIND_BYTES);
      held = read(start, offset - start + Math.max(length + BEHIND_BYTES, nearby ? aheadBytes : 0));
    }
    return held.subarray(offset - start, offset - start + length);
  };
}
