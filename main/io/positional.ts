import { UserError } from '../../shared/errors';
import fs from './fs';

export function cutShortError(): UserError {
  return new UserError('the file is shorter than when it was opened: another program has cut it. Open it again.');
}

/** Reads until `out` is full or the file ends, and returns how many bytes came. */
export function readInto(fd: number, out: Uint8Array, offset: number): number {
  let filled = 0;
  while (filled < out.length) {
    const got = fs.readSync(fd, out, filled, out.length - filled, offset + filled);
    if (got === 0) break;
    filled += got;
  }
  return filled;
}

/** Shorter than `length` at the end of the file. */
export function readAt(fd: number, offset: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  return bytes.subarray(0, readInto(fd, bytes, offset));
}

export function withDescriptor<T>(filePath: string, flags: string, use: (fd: number) => T): T {
  const fd = fs.openSync(filePath, flags);
  try {
    return use(fd);
  } finally {
    fs.closeSync(fd);
  }
}

export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

/** Serves small forward reads from one larger read. A result is valid until the next call. */
export class ReadAhead {
  private buffer: Uint8Array;
  private start = 0;
  private end = 0;

  constructor(
    private readonly fd: number,
    private readonly aheadBytes: number,
  ) {
    this.buffer = new Uint8Array(aheadBytes);
  }

  read(offset: number, length: number): Uint8Array {
    if (offset < this.start || offset + length > this.end) {
      // After a jump, reading ahead would mostly fetch bytes that nobody wants.
      const nearby = offset >= this.start && offset - this.end < 16_384;
      const wanted = nearby ? Math.max(length, this.aheadBytes) : length;
      if (this.buffer.length < wanted) this.buffer = new Uint8Array(wanted);
      this.start = offset;
      this.end = offset + readInto(this.fd, this.buffer.subarray(0, wanted), offset);
      if (offset + length > this.end) throw cutShortError();
    }
    return this.buffer.subarray(offset - this.start, offset - this.start + length);
  }
}
