import { measureSamples, MEASURE, narrowSamples, sampleRun, type SampleEncoding } from '../../shared/format/samples';
import { decodeNumbers, VALUE_TYPES } from '../../shared/format/value-types';
import type { Slices } from './prefetch';
import type { RunKernels } from './sample-runs';

/** `sequential` reads every page; `random` touches few, and must not pull in their neighbours. */
export type Access = 'sequential' | 'random';

export interface StoredTraces {
  access: Access;
  offsets: Float64Array;
  headerBytes: number;
  sampleCounts: Uint32Array;
  encoding: SampleEncoding;
}

/** A stretch of a file, open for reading or writing until it is released. All offsets are file offsets. */
export interface Region {
  /** Copies each slice to the start of a row of `out`. */
  gather(slices: Slices, out: Uint8Array, rowStride: number): void;
  scatter(slices: Slices, rows: Uint8Array, rowStride: number): void;
  /** Fills each row from the samples at its offset. */
  decode(offsets: Float64Array, encoding: SampleEncoding, rows: readonly Float32Array[]): void;
  /** Hands what was written to the system. It is durable only after an fsync. */
  flush(): void;
  release(): void;
}

export interface Backend {
  name: 'mapped' | 'read';
  open(fd: number, offset: number, length: number, options: { access: Access; writable?: boolean }): Region;
  /** Fills a row of `MEASURE`s for each trace, and copies its header on the way. It needs no window. */
  measure(fd: number, traces: StoredTraces, headers: Uint8Array, measures: Float64Array): void;
  /** Starts reading the slices, so that many reads are in flight before the first is needed. */
  prefetch(fd: number, slices: Slices): void;
  /** Widens the system's read-ahead on a descriptor, where the backend can. */
  readAhead(fd: number): void;
  /** Drops a stretch from the page cache, where the backend can. */
  evict(fd: number, offset: number, length: number): void;
  kernels: RunKernels;
}

export type ReadBytes = (offset: number, length: number) => Uint8Array;

export function decodeInScript(read: ReadBytes, ...[offsets, encoding, rows]: Parameters<Region['decode']>): void {
  const values = new Float64Array(rows.reduce((most, { length }) => Math.max(most, length), 0));
  rows.forEach((out, row) => {
    const bytes = read(offsets[row], out.length * VALUE_TYPES[encoding.type].bytes);
    narrowSamples(decodeNumbers(sampleRun(bytes, encoding), values), out);
  });
}

export function measureInScript(
  read: ReadBytes,
  { offsets, headerBytes, sampleCounts, encoding }: StoredTraces,
  headers: Uint8Array,
  measures: Float64Array,
): void {
  const values = new Float64Array(sampleCounts.reduce((most, count) => Math.max(most, count), 0));
  offsets.forEach((offset, row) => {
    const bytes = read(offset, headerBytes + sampleCounts[row] * VALUE_TYPES[encoding.type].bytes);
    headers.set(bytes.subarray(0, headerBytes), row * headerBytes);
    decodeNumbers(sampleRun(bytes.subarray(headerBytes), encoding), values);
    measureSamples(values, sampleCounts[row], measures, row * MEASURE.length);
  });
}
