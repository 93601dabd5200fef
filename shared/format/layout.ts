import { sampleBytes, sampleFormat, type SampleEncoding } from './samples';
import type { TextEncoding } from './text';
import type { ByteOrder } from './value-types';

export const TAPE_LABEL_BYTES = 128;
export const TEXT_BYTES = 3200;
export const FILE_HEADER_BYTES = 3600;
export const TRACE_HEADER_BYTES = 240;

export const LIMITS = {
  samplesPerTrace: 4_194_304,
  extendedTextHeaders: 2048,
  extensionHeaders: 32,
  trailerRecords: 256,
  xmlBytes: 1_048_576,
  xmlDepth: 16,
  layoutFields: 4096,
} as const;

export type AxisUnit = 'ns' | 'µs' | 'ms' | 'm' | 'ft';

export type Container = 'segy' | 'su' | 'passcal';

/** Only SEG-Y has a text and a binary header. */
export const CONTAINER_NAMES: Record<Container, string> = { segy: 'SEG-Y', su: 'Seismic Unix', passcal: 'PASSCAL' };

/** How a file is read: what the evidence showed, which is not always what its headers say. */
export interface Layout {
  container: Container;
  /** Where the text header starts: past the tape label, if there is one. */
  textOffset: number;
  extendedTextCount: number;
  firstTraceOffset: number;
  /** Where the last whole trace ends. While the traces are still being found: the last one so far. */
  traceEndOffset: number;
  /** Where the trailer starts, or the file's size. */
  trailerOffset: number;
  trailerCount: number;
  /** One trace's headers: 240 bytes, and as many again for each extension header. */
  headerBytes: number;
  byteOrder: ByteOrder;
  sampleByteOrder: ByteOrder;
  format: number;
  /** Of the longest trace. */
  samplesPerTrace: number;
  variableLength: boolean;
  /** 0 when no header gives one. */
  sampleIntervalUs: number;
  /** Whether a trace whose header gives another interval has that one. Otherwise the header is stale. */
  ownIntervals: boolean;
  /** What the probed trace headers hold: their different intervals, 0 aside, and the commonest sample count. */
  probed: { intervalsUs: number[]; sampleCount: number };
  /** Set where the interval is the user's. */
  stated?: {
    unit: AxisUnit;
    /** Multiplies the headers' intervals and delays: 1e-6 where they hold ps and ns. */
    headerScale: number;
    /** Whether it only gives the headers' own value a unit or more digits. */
    refines: boolean;
  };
  /** A value for the interval override, where the text header speaks of radar or depth. */
  suggestedInterval?: string;
  traceCount: number;
  textEncoding: TextEncoding;
  revision: number;
}

/** What the user states about a file, in place of what is detected. */
export interface Overrides {
  format?: number;
  byteOrder?: ByteOrder;
  sampleByteOrder?: ByteOrder;
  samples?: number;
  textEncoding?: TextEncoding;
  /** With its unit: `195ps`, `5m`. */
  interval?: string;
}

export interface Warning {
  code: string;
  message: string;
  /** Assignments that make the headers say what was found, where there is one right answer. */
  fix?: string[];
  /** For a fault at some places in the file: how many there are, and the numbers of the first few traces. */
  count?: number;
  traces?: number[];
}

/** Of a variable-length file: its longest trace. */
export function traceBytes(layout: Layout): number {
  return layout.headerBytes + layout.samplesPerTrace * sampleBytes(layout.format);
}

export function sampleEncoding(layout: Layout): SampleEncoding {
  return { type: sampleFormat(layout.format).type, little: layout.sampleByteOrder === 'little' };
}
