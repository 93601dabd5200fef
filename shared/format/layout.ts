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

/** How a file is read: what the evidence showed, which is not always what its headers say. */
export interface Layout {
  container: 'segy' | 'su';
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
