import type { SampleEncoding } from '../../shared/format/samples';
import { ADVICE, loadAddon, MEASURED_TYPES, type Addon, type NativeMapping } from './addon';
import { decodeInScript, type Access, type Backend, type ReadBytes, type Region } from './backend';
import fs from './fs';
import { HUGE_PAGE_BYTES } from './memory';
import { cutShortError } from './positional';
import { forEachRequest, prefetchByReading, type Slices } from './prefetch';
import { readBackend } from './read-backend';
import { nativeKernels } from './sample-runs';

const READS_IN_FLIGHT = 64;
/** Fewer slices than this do not repay a system call. */
const BLOCK_READ_ROWS = 8;

export function chooseBackend(): Backend {
  const addon = loadAddon();
  return addon ? mappedBackend(addon) : readBackend;
}

/** Call it before the process first reads a file asynchronously, which is when Node starts its reading threads. */
export function allowReadsInFlight(): void {
  if (process.platform === 'win32' || !loadAddon()) process.env.UV_THREADPOOL_SIZE ??= String(READS_IN_FLIGHT);
}

/** The backend that this file really gets, since some drives refuse to be mapped. */
export function backendFor(fd: number): Backend {
  const backend = chooseBackend();
  try {
    backend.open(fd, 0, 1, { access: 'random' }).release();
    return backend;
  } catch {
    return readBackend;
  }
}

export function mappedBackend(addon: Addon): Backend {
  return {
    name: 'mapped',
    prefetch:
      process.platform === 'win32'
        ? prefetchByReading
        : (fd, slices) =>
            forEachRequest(slices, (offset, length) => addon.adviseFile(fd, offset, length, ADVICE.willNeed)),
    readAhead: (fd) => addon.adviseFile(fd, 0, 0, ADVICE.sequential),
    measure(fd, traces, headers, measures) {
      const { offsets, headerBytes, sampleCounts, encoding } = traces;
      const { type, little } = encoding;
      const done =
        MEASURED_TYPES.includes(type) &&
        addon.measureTraces(fd, offsets, headerBytes, sampleCounts, type, little, headers, measures);
      if (!done) readBackend.measure(fd, traces, headers, measures);
    },
    kernels: nativeKernels(addon),
    evict(fd, offset, length) {
      // The system drops only whole pages, so the huge one shared with the stretch before goes now.
      const lead = offset % HUGE_PAGE_BYTES;
      addon.adviseFile(fd, offset - lead, lead + length, ADVICE.dontNeed);
    },
    open: (fd, offset, length, { access, writable = false }) =>
      new MappedRegion(addon, fd, offset, length, access, writable),
  };
}

function isNative({ type }: SampleEncoding): boolean {
  return type === 'ibm32' || type === 'float32';
}

class MappedRegion implements Region {
  /** A scan that wants every page reads blocks, which is quicker, and maps only if it also asks for single traces. */
  private readonly readsBlocks: boolean;
  private mapped: NativeMapping | undefined;

  constructor(
    private readonly addon: Addon,
    private readonly fd: number,
    private readonly offset: number,
    private readonly length: number,
    private readonly access: Access,
    private readonly writable: boolean,
  ) {
    this.readsBlocks = access === 'sequential' && !writable;
    // The advice widens the system's read-ahead, which keeps the next blocks in flight.
    if (this.readsBlocks) addon.adviseFile(fd, offset, length, ADVICE.sequential);
    else this.map();
  }

  gather({ offsets, skip, width }: Slices, out: Uint8Array, rowStride: number): void {
    const inBlocks = this.readsBlocks && offsets.length >= BLOCK_READ_ROWS;
    // Where a block read fails, the second try names the cause.
    if (inBlocks && this.addon.readSlices(this.fd, offsets, skip, width, out, rowStride)) return;
    this.checked(() => this.mapping.gather(offsets, skip, width, out, rowStride));
  }

  scatter({ offsets, skip, width }: Slices, rows: Uint8Array, rowStride: number): void {
    this.checked(() => this.mapping.scatter(offsets, skip, width, rows, rowStride));
  }

  decode(offsets: Float64Array, encoding: SampleEncoding, rows: readonly Float32Array[]): void {
    this.checked(() => {
      if (!isNative(encoding)) return decodeInScript(this.read, offsets, encoding, rows);
      rows.forEach((out, row) => this.mapping.decode(offsets[row], encoding.type === 'ibm32', encoding.little, out));
    });
  }

  flush(): void {
    this.mapping.flush();
  }

  release(): void {
    this.mapped?.unmap();
    // The drive works on this window while the next one is written. Before the unmapping, each page would have to be
    // write-protected on every core.
    if (this.writable) this.addon.adviseFile(this.fd, this.offset, this.length, ADVICE.startWriting);
  }

  private get mapping(): NativeMapping {
    return this.mapped ?? this.map();
  }

  private map(): NativeMapping {
    this.mapped = new this.addon.Mapping(this.fd, this.offset, this.length, this.writable);
    this.mapped.advise(ADVICE[this.access]);
    return this.mapped;
  }

  private readonly read: ReadBytes = (offset, length) => {
    const bytes = new Uint8Array(length);
    this.mapping.gather(Float64Array.of(offset), 0, length, bytes, length);
    return bytes;
  };

  /** Past a new end of file, the rest of the last page reads as zeros without a fault, so the size is checked too. */
  private checked(work: () => void): void {
    const isCut = (): boolean => fs.fstatSync(this.fd).size < this.offset + this.length;
    try {
      work();
    } catch (error) {
      throw isCut() ? cutShortError() : error;
    }
    if (isCut()) throw cutShortError();
  }
}
