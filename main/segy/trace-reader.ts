import { Arena, ARENA_BYTES, FRESH_MEMORY } from '../../shared/format/arena';
import { copyTraces, type Chunk } from '../../shared/format/chunk';
import type { Span } from '../../shared/format/field';
import { HeaderBlock } from '../../shared/format/header-block';
import { sampleEncoding, traceBytes, type Layout } from '../../shared/format/layout';
import { MEASURE, sampleBytes, sampleRun } from '../../shared/format/samples';
import { decodeRun, type Column } from '../../shared/format/value-types';
import { fillSequence, requireTraceNumber } from '../../shared/ranges';
import { fillLinear } from '../../shared/row-loops';
import type { Access, Backend, Region } from '../io/backend';
import { stateOf } from '../io/edition';
import fs from '../io/fs';
import { chooseBackend } from '../io/mapped-backend';
import { workingMemory } from '../io/memory';
import { cutShortError, readInto } from '../io/positional';
import { readBackend } from '../io/read-backend';
import type { RunKernels } from '../io/sample-runs';
import { changedOnDiskError, stampOf } from '../io/stamp';
import { TraceWindows, WINDOW_TRACES } from '../io/trace-windows';
import { HeaderProof, type Objection } from './chain/proof';
import type { Source } from './source';
import { StoreReader } from './store/store-reader';
import { tracePlaces, type TracePlaces } from './trace-extent';
import { WholeTraces } from './whole-traces';

/** `view` jumps about and keeps its windows. The scans go once through the headers, or through everything. */
export type Purpose = 'view' | 'header-scan' | 'sample-scan';

export interface MeasuredBlock {
  headers: HeaderBlock;
  /** A row of `MEASURE`s for each trace. */
  measures: Float64Array;
  sampleCounts: Uint32Array;
}

const VIEW_LIMITS = { windows: 16, bytes: 256 << 20 };
/** A scan touches this much of a window before it lets go. */
export const BLOCK_BYTES = 24 << 20;
/** From this trace length on, fetching only the headers' pages beats reading through. */
const SKIPPING_TRACE_BYTES = 20_480;
const PAGE_BYTES = 4096;
const SWEEP_BEHIND_BYTES = 2 ** 31;

const idleArenas: Arena[] = [];

// This loop stands alone: inside a method, it would have the engine compile all that surrounds it too.
function findStray(traces: Float64Array, traceCount: number): number {
  for (let row = 0; row < traces.length; row++) if (!(traces[row] >= 0 && traces[row] < traceCount)) return row;
  return -1;
}

export function backendOf(source: Pick<Source, 'backend'>): Backend {
  return source.backend === 'mapped' ? chooseBackend() : readBackend;
}

function accessFor(layout: Layout, purpose: Purpose): Access {
  return purpose === 'sample-scan' || (purpose === 'header-scan' && traceBytes(layout) < SKIPPING_TRACE_BYTES)
    ? 'sequential'
    : 'random';
}

/**
 * Reads headers and samples as they are on disk. Trace indices are 0-based and may come in any order.
 * Headers come from the source's store while that is true of the file, unless every sample is read anyway.
 * Where the traces' places are only guessed, a header that is not one ends the read with a `broken-chain` failure.
 */
export class TraceReader {
  private readonly fd: number;
  private readonly layout: Layout;
  private readonly backend: Backend;
  private readonly access: Access;
  private readonly extent: TracePlaces;
  private readonly proof: HeaderProof;
  private readonly windows: TraceWindows;
  private readonly store: StoreReader | undefined;
  /** Until it has read traces from the file, a scan has no pages to drop. */
  private touchedFile = false;
  private memory = FRESH_MEMORY;
  /** A scan's current block, if its traces are consecutive: its ends then tell all about it. */
  private consecutive: Float64Array | undefined;

  constructor(
    private readonly source: Source,
    private readonly purpose: Purpose,
  ) {
    this.fd = fs.openSync(source.path, 'r');
    const { inode, size } = stampOf(fs.fstatSync(this.fd, { bigint: true }));
    if (inode !== source.stamp.inode || size < source.layout.traceEndOffset) {
      fs.closeSync(this.fd);
      throw inode === source.stamp.inode ? cutShortError() : changedOnDiskError();
    }
    this.layout = source.layout;
    this.backend = backendOf(source);
    this.access = accessFor(source.layout, purpose);
    this.extent = tracePlaces(this.fd, source);
    this.store = source.store && purpose !== 'sample-scan' ? new StoreReader(source.store) : undefined;
    this.proof = new HeaderProof(this.fd, source, this.extent, (traces, span) =>
      this.recall(traces, span, [span], (some) => this.gather(some, span)),
    );
    const limits = purpose === 'view' ? VIEW_LIMITS : { windows: 2, bytes: 2 * BLOCK_BYTES };
    this.windows = new TraceWindows(this.fd, this.backend, this.extent, limits, this.access);
  }

  get kernels(): RunKernels {
    return this.backend.kernels;
  }

  offsetOf(traceIndex: number): number {
    return this.extent.offsetOf(traceIndex);
  }

  offsets(traces: Float64Array): Float64Array {
    const { traceCount, firstTraceOffset } = this.layout;
    const regular = !this.source.segments;
    const offsets = this.memory.numbers(traces.length);
    const stride = traceBytes(this.layout);
    if (traces === this.consecutive && regular && traces[0] >= 0 && traces[0] + traces.length <= traceCount)
      return fillSequence(offsets, firstTraceOffset + traces[0] * stride, stride);
    this.requireInFile(traces);
    if (regular) fillLinear(offsets, firstTraceOffset, stride, traces);
    else traces.forEach((traceIndex, row) => (offsets[row] = this.extent.offsetOf(traceIndex)));
    return offsets;
  }

  sampleCounts(traces: Float64Array): Uint32Array {
    const { variableLength, samplesPerTrace } = this.layout;
    if (!variableLength) {
      const { buffer, byteOffset } = this.memory.bytes(4 * traces.length);
      return new Uint32Array(buffer, byteOffset, traces.length).fill(samplesPerTrace);
    }
    return Uint32Array.from(traces, (traceIndex) => this.extent.sampleCountOf(traceIndex));
  }

  /** Only the bytes of `span` are read, or if `parts` of it are given, at least those. The rest of a row means nothing. */
  headers(
    traces: Float64Array,
    span: Span = { offset: 0, width: this.layout.headerBytes },
    parts: readonly Span[] = [span],
  ): HeaderBlock {
    // What the store holds was proved when it was read.
    return this.recall(traces, span, parts, (some) =>
      this.checked(this.gather(some, this.proof.checksReads ? this.proof.widened(span) : span)),
    );
  }

  /** For a reader of samples alone: refuses traces that are not whole where they were guessed to be. */
  requireWhole(traces: Float64Array): void {
    if (this.proof.checksReads) this.proof.check(this.gather(traces, this.proof.widened()), true, true);
  }

  /** Why some of these ascending traces' headers must not be written to. */
  objectionsToWriting(traces: Float64Array, read: HeaderBlock): Objection[] {
    // Rows from the store lack the bytes that the proof looks at, so it must fetch its own.
    return this.proof.objections(traces, this.store ? read.pick([]) : read);
  }

  /** For display: float32, saturating. `range` gives the samples wanted of each row, clipped to what it has. */
  samples(
    traces: Float64Array,
    range?: (row: number) => { first: number; count: number },
    memory = this.memory,
  ): Float32Array[] {
    const encoding = sampleEncoding(this.layout);
    const width = sampleBytes(this.layout.format);
    const offsets = this.offsets(traces);
    const out = Array.from(this.sampleCounts(traces), (stored, row) => {
      const { first, count } = range?.(row) ?? { first: 0, count: stored };
      offsets[row] += this.layout.headerBytes + Math.min(first, stored) * width;
      return memory.floats(Math.max(0, Math.min(count, stored - first)));
    });
    const longest = out.reduce((most, values) => Math.max(most, values.length), 0);
    this.prefetch(offsets, 0, longest * width);
    this.forEachRun(traces, (region, from, to) =>
      region.decode(offsets.subarray(from, to), encoding, out.slice(from, to)),
    );
    return out;
  }

  /** Each trace's samples as they are stored. */
  rawSamples(traces: Float64Array): Uint8Array[] {
    const width = sampleBytes(this.layout.format);
    const offsets = this.offsets(traces);
    const out = Array.from(this.sampleCounts(traces), (count) => new Uint8Array(count * width));
    this.prefetch(offsets, this.layout.headerBytes, this.layout.samplesPerTrace * width);
    this.forEachRun(traces, (region, from, to) => {
      for (let row = from; row < to; row++) {
        const slices = {
          offsets: offsets.subarray(row, row + 1),
          skip: this.layout.headerBytes,
          width: out[row].length,
        };
        region.gather(slices, out[row], 0);
      }
    });
    return out;
  }

  exactSamples(traces: Float64Array): Column[] {
    const encoding = sampleEncoding(this.layout);
    return this.rawSamples(traces).map((bytes) => decodeRun(sampleRun(bytes, encoding)));
  }

  /** Whole headers and the samples as they are stored, in one pass. */
  whole(traces: Float64Array): WholeTraces {
    const { fd, layout, kernels, memory } = this;
    const offsets = this.offsets(traces);
    const bytes = memory.bytes(traces.length * layout.headerBytes);
    const block = new HeaderBlock(traces, bytes, layout.headerBytes, layout.byteOrder === 'little', memory);
    this.announceWhole(offsets);
    const check = (read: HeaderBlock): void => void this.checked(read);
    return new WholeTraces({ fd, layout, kernels, check }, block, offsets, this.sampleCounts(traces));
  }

  /** Whole headers and the measures of the samples, in one pass. */
  measure(traces: Float64Array): MeasuredBlock {
    const { headerBytes, byteOrder } = this.layout;
    const offsets = this.offsets(traces);
    const sampleCounts = this.sampleCounts(traces);
    const encoding = sampleEncoding(this.layout);
    const bytes = this.memory.bytes(traces.length * headerBytes);
    const measures = this.memory.numbers(traces.length * MEASURE.length);
    const access = this.announceWhole(offsets);
    this.backend.measure(this.fd, { access, offsets, headerBytes, sampleCounts, encoding }, bytes, measures);
    const headers = new HeaderBlock(traces, bytes, headerBytes, byteOrder === 'little', this.memory);
    return { headers: this.checked(headers), measures, sampleCounts };
  }

  /**
   * Hands the traces to `work` in blocks of bounded size, and releases each block behind itself.
   * The headers, columns and measures of a block are recycled too: `work` must copy what it keeps.
   * It returns true to keep a block in the page cache, because another pass is about to read it.
   */
  scan(traces: Chunk, work: (block: Float64Array) => boolean | void, mostTraces = WINDOW_TRACES): void {
    const fitting = this.currentStore() ? Infinity : Math.floor(BLOCK_BYTES / traceBytes(this.layout));
    const most = Math.max(1, Math.min(WINDOW_TRACES, mostTraces, fitting));
    const evicts = this.source.exceedsMemory;
    const arena = (this.memory = idleArenas.pop() ?? new Arena(workingMemory(ARENA_BYTES)));
    try {
      for (let from = 0; from < traces.length; from += most) {
        arena.recycle();
        const block = copyTraces(traces, from, arena.numbers(Math.min(most, traces.length - from)));
        this.consecutive = traces instanceof Float64Array ? undefined : block;
        const keep = work(block);
        this.windows.releaseAll();
        if (evicts && keep !== true && this.touchedFile) this.evict(block[0], block[block.length - 1]);
      }
    } finally {
      idleArenas.push(arena);
      this.memory = FRESH_MEMORY;
    }
  }

  close(): void {
    this.windows.releaseAll();
    this.store?.close();
    fs.closeSync(this.fd);
  }

  private requireInFile(traces: Float64Array): void {
    const stray = findStray(traces, this.layout.traceCount);
    if (stray >= 0) requireTraceNumber(traces[stray] + 1, this.layout.traceCount);
  }

  /** Asked before each read, since a window's reader lives on while other programs write. */
  private currentStore(): StoreReader | undefined {
    return this.store && stateOf(stampOf(fs.fstatSync(this.fd, { bigint: true }))) === this.source.store?.state
      ? this.store
      : undefined;
  }

  /** Takes from the store what it has, and the other rows from `read`. */
  private recall(
    traces: Float64Array,
    span: Span,
    parts: readonly Span[],
    read: (traces: Float64Array) => HeaderBlock,
  ): HeaderBlock {
    const store = this.currentStore();
    if (!store) return read(traces);
    this.requireInFile(traces);
    const end = span.offset + span.width;
    const stride = 4 * Math.ceil(end / 4);
    const bytes = this.memory.bytes(traces.length * stride);
    const block = new HeaderBlock(traces, bytes, stride, this.layout.byteOrder === 'little', this.memory);
    const unread = store.fill(block, parts);
    if (unread.length === 0) return block;
    const rest = read(Float64Array.from(unread, (row) => traces[row]));
    unread.forEach((row, at) => bytes.set(rest.bytes.subarray(at * rest.stride, at * rest.stride + end), row * stride));
    return block;
  }

  private gather(traces: Float64Array, span: Span): HeaderBlock {
    const stride = span.offset + span.width;
    const bytes = this.memory.bytes(traces.length * stride);
    const offsets = this.offsets(traces);
    if (span.width > 0 && traces.length === 1) {
      // One header does not repay a window.
      if (readInto(this.fd, bytes.subarray(span.offset), offsets[0] + span.offset) < span.width) throw cutShortError();
    } else if (span.width > 0) {
      this.prefetch(offsets, span.offset, span.width);
      this.forEachRun(traces, (region, from, to) => {
        const slices = { offsets: offsets.subarray(from, to), skip: span.offset, width: span.width };
        region.gather(slices, bytes.subarray(from * stride + span.offset), stride);
      });
    }
    return new HeaderBlock(traces, bytes, stride, this.layout.byteOrder === 'little', this.memory);
  }

  /** Whether most of some traces lie so far apart that reading through from one to the next would not pay. */
  private areScattered(offsets: Float64Array): boolean {
    let near = 0;
    for (let row = 1; row < offsets.length; row++)
      near += Number(Math.abs(offsets[row] - offsets[row - 1]) < SKIPPING_TRACE_BYTES);
    return near < offsets.length / 2;
  }

  /** A scan that reads through leaves it to the system's read-ahead, and gets false. */
  private prefetch(offsets: Float64Array, skip: number, width: number): boolean {
    const wanted =
      this.access === 'random'
        ? offsets.length > 1 || width > PAGE_BYTES
        : !this.consecutive && this.areScattered(offsets);
    if (wanted) this.backend.prefetch(this.fd, { offsets, skip, width });
    return wanted;
  }

  /** Before whole traces are read with no window. */
  private announceWhole(offsets: Float64Array): Access {
    this.touchedFile = true;
    if (this.prefetch(offsets, 0, traceBytes(this.layout))) return 'random';
    this.backend.readAhead(this.fd);
    return 'sequential';
  }

  private forEachRun(traces: Float64Array, work: (region: Region, from: number, to: number) => void): void {
    this.touchedFile = true;
    this.windows.forEachRun(traces === this.consecutive ? { first: traces[0], length: traces.length } : traces, work);
  }

  private checked(block: HeaderBlock): HeaderBlock {
    if (this.proof.checksReads) this.proof.check(block, this.purpose !== 'view');
    return block;
  }

  private evict(firstTrace: number, lastTrace: number): void {
    if (lastTrace < firstTrace) return;
    const start = this.extent.offsetOf(firstTrace);
    const length = this.extent.offsetOf(lastTrace + 1) - start;
    this.backend.evict(this.fd, start, length);
    // One thread's read-ahead brings back pages that the next has dropped, so a second sweep follows well behind.
    if (start > SWEEP_BEHIND_BYTES) this.backend.evict(this.fd, start - SWEEP_BEHIND_BYTES, length);
  }
}
