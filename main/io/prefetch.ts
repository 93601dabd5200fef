// On a network share a request costs its latency, whatever its size. So scattered reads are all started before the
// first is waited for.
import fs from './fs';

/** The same `width` bytes, `skip` bytes past each of some file offsets. */
export interface Slices {
  offsets: Float64Array;
  skip: number;
  width: number;
}

/** Slices closer than this are fetched by one request. */
const GAP_BYTES = 16_384;
/** Linux cuts a longer request down to the drive's read-ahead size. */
const REQUEST_BYTES = 128 << 10;

let sink: Uint8Array | undefined;

export function forEachRequest(
  { offsets, skip, width }: Slices,
  request: (offset: number, length: number) => void,
): void {
  for (let row = 0; row < offsets.length && width > 0;) {
    const start = offsets[row] + skip;
    let end = start + width;
    while (++row < offsets.length && offsets[row] + skip >= start && offsets[row] + skip - end < GAP_BYTES)
      end = Math.max(end, offsets[row] + skip + width);
    for (let at = start; at < end; at += REQUEST_BYTES) request(at, Math.min(REQUEST_BYTES, end - at));
  }
}

/** Where the system takes no advice, Node's own threads read the bytes, which leaves them in the system's cache. */
export function prefetchByReading(fd: number, slices: Slices): void {
  forEachRequest(slices, (offset, length) =>
    fs.read(fd, (sink ??= new Uint8Array(REQUEST_BYTES)), 0, length, offset, () => undefined),
  );
}
