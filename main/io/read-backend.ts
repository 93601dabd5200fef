import { decodeInScript, measureInScript, type Access, type Backend, type ReadBytes } from './backend';
import { writeAt } from './disk';
import { ReadAhead } from './positional';
import { prefetchByReading } from './prefetch';
import { SCRIPT_KERNELS } from './sample-runs';

const SEQUENTIAL_READ_BYTES = 1 << 20;

/** One for each call: bytes are not kept between calls, since another program may change them. */
function readerOf(fd: number, access: Access): ReadBytes {
  const ahead = new ReadAhead(fd, access === 'sequential' ? SEQUENTIAL_READ_BYTES : 0);
  return (offset, length) => ahead.read(offset, length);
}

/** Positional reads and writes: for machines with no compiler, drives with no mmap, and as the addon's test oracle. */
export const readBackend: Backend = {
  name: 'read',
  prefetch: prefetchByReading,
  readAhead: () => undefined,
  evict: () => undefined,
  measure: (fd, traces, ...into) => measureInScript(readerOf(fd, traces.access), traces, ...into),
  kernels: SCRIPT_KERNELS,
  open(fd, _offset, _length, { access }) {
    const reader = (): ReadBytes => readerOf(fd, access);
    return {
      gather({ offsets, skip, width }, out, rowStride) {
        const read = reader();
        offsets.forEach((offset, row) => out.set(read(offset + skip, width), row * rowStride));
      },
      scatter({ offsets, skip, width }, rows, rowStride) {
        offsets.forEach((offset, row) =>
          writeAt(fd, rows.subarray(row * rowStride, row * rowStride + width), offset + skip),
        );
      },
      decode: (...traces) => decodeInScript(reader(), ...traces),
      flush: () => undefined,
      release: () => undefined,
    };
  },
};
