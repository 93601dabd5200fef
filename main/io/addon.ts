import type { SampleEncoding } from '../../shared/format/samples';
import type { ValueType } from '../../shared/format/value-types';
import { useRowLoops, type RowLoops } from '../../shared/row-loops';
import { unpackedPath } from './installation';

export const ADVICE = { sequential: 0, random: 1, willNeed: 2, dontNeed: 3, startWriting: 4 } as const;

export const MEASURED_TYPES: readonly ValueType[] = ['ibm32', 'float32', 'int32', 'int16', 'int8'];

/** Runs of samples in memory, a row each. */
export interface SampleRuns {
  bytes: Uint8Array;
  starts: Float64Array;
  encoding: SampleEncoding;
}

export interface NativeMapping {
  gather(offsets: Float64Array, skip: number, width: number, out: Uint8Array, rowStride: number): void;
  scatter(offsets: Float64Array, skip: number, width: number, rows: Uint8Array, rowStride: number): void;
  decode(offset: number, ibm: boolean, little: boolean, out: Float32Array): void;
  advise(advice: number): void;
  flush(): void;
  unmap(): void;
}

export interface Addon extends RowLoops {
  Mapping: new (fd: number, offset: number, length: number, writable: boolean) => NativeMapping;
  adviseFile(fd: number, offset: number, length: number, advice: number): void;
  /** Asks for huge pages, and returns where in the bytes the first one starts. */
  adviseMemory(bytes: Uint8Array): number;
  /** Like a mapping's `gather`, by block reads. False if that failed. */
  readSlices(fd: number, ...slices: Parameters<NativeMapping['gather']>): boolean;
  /** `type` is one of `MEASURED_TYPES`. False if a read failed. */
  measureTraces(
    fd: number,
    offsets: Float64Array,
    headerBytes: number,
    sampleCounts: Uint32Array,
    type: ValueType,
    little: boolean,
    headers: Uint8Array,
    measures: Float64Array,
  ): boolean;
  /** As `RunKernels`, for `MEASURED_TYPES`. */
  convertRuns(from: SampleRuns, to: SampleRuns, counts: Uint32Array, settled: Uint8Array): void;
  matchRuns(one: SampleRuns, other: SampleRuns, counts: Uint32Array, settled: Uint8Array): void;
  /** As its namesake in script. Undefined unless each number is below 2^31 in size and has at most four decimals. */
  writeCsvRows(
    out: Uint8Array,
    start: number,
    prefix: Uint8Array,
    columns: readonly Float64Array[],
    delimiter: number,
  ): number | undefined;
  /**
   * Sets to 1 each byte of `varying` at which one of the rows, each as long as it, differs from `first`. It also widens
   * a lowest and a highest value in `ends` for each column of integers. A column is four numbers: its start, its width
   * of 2 or 4 bytes, whether it is signed, and whether it is little-endian.
   */
  compareHeaders(
    rows: Uint8Array,
    first: Uint8Array,
    varying: Uint8Array,
    columns: Uint32Array,
    ends: Float64Array,
  ): void;
  /** As its namesake in script. */
  addMeasures: (measures: Float64Array, sampleCounts: Uint32Array, totals: Float64Array) => void;
  /** Ends the process without waiting for any thread. */
  exitNow(code: number): never;
  /** What is mapped now, by every thread of the process. */
  usage(): { windows: number; bytes: number };
  /** The vector instructions in use. */
  kernels: string;
}

let loaded: { addon?: Addon } | undefined;

/** Undefined where the addon was not compiled or does not load, and with SEGYSMITH_BACKEND=read. */
export function loadAddon(): Addon | undefined {
  if (!loaded && process.env.SEGYSMITH_BACKEND === 'read') loaded = {};
  if (!loaded) {
    const module = { exports: {} };
    try {
      process.dlopen(module, unpackedPath('addon/segysmith.node'));
      loaded = { addon: module.exports as Addon };
      useRowLoops(loaded.addon);
    } catch {
      loaded = {};
    }
  }
  return loaded.addon;
}
