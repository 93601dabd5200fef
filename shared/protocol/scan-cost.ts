// How long work on a file is expected to take. The window asks by these figures, and the service holds back by them.
import type { Layout } from '../format/layout';
import { formatBytes, formatDuration } from '../wording';
import { LONG_SCAN_SECONDS } from './progress';
import type { Request } from './requests';

/** A gigabit share, for a drive that has not been timed. */
export const USUAL_SECONDS_PER_BYTE = 1 / 110e6;
/** Fetching a lone header takes about as long as reading through this much. */
const LONE_HEADER_BYTES = 20_480;
/** Between a filter's pace and a sort's. */
const STORED_TRACES_PER_SECOND = 3e6;

export interface ScanFigures {
  /** Undefined until the drive has been timed, and 0 for a file too small to matter. */
  secondsPerByte?: number;
  /** Whether headers come from the header store. */
  stored: boolean;
  unindexedTraces: number;
}

export interface ScannedFile {
  layout: Layout;
  sizeBytes: number;
  scan: ScanFigures;
}

export type Work =
  /** Every byte of the file. */
  | { reads: 'file' }
  /** Every header, by way of the store, which is completed first. */
  | { reads: 'index' }
  /** Some traces: their headers; their headers on disk, to be journaled and then written; or all of each. They lie `stride` apart. */
  | { reads: 'headers' | 'rewritten' | 'traces'; traces: number; stride?: number };

export interface Cost {
  /** The extent of the file that is gone through. */
  bytes: number;
  seconds: number;
}

export function costOf({ layout, sizeBytes, scan }: ScannedFile, work: Work): Cost {
  const { secondsPerByte = USUAL_SECONDS_PER_BYTE, stored, unindexedTraces } = scan;
  const traceBytes = (layout.traceEndOffset - layout.firstTraceOffset) / Math.max(1, layout.traceCount);
  const whole = (bytes: number): Cost => ({ bytes, seconds: bytes * secondsPerByte });
  if (work.reads === 'file') return whole(sizeBytes);
  const { traces, stride = 1 } = work.reads === 'index' ? { traces: layout.traceCount } : work;
  if (work.reads === 'traces') return whole(traces * traceBytes);
  const fromFile = (count: number): Cost => ({
    bytes: count * stride * traceBytes,
    seconds: count * Math.min(stride * traceBytes, LONE_HEADER_BYTES) * secondsPerByte,
  });
  const storeSeconds = traces / STORED_TRACES_PER_SECOND;
  if (work.reads === 'headers') return stored ? { bytes: 0, seconds: storeSeconds } : fromFile(traces);
  const { bytes, seconds } = fromFile(work.reads === 'index' ? unindexedTraces : traces);
  return { bytes, seconds: work.reads === 'index' ? seconds + storeSeconds : 2 * seconds };
}

/** Whether a choice of traces, as a request gives it, goes through every header of the file. */
export function readsEveryHeader({ traces, part, where, firstOf, every = 1 }: Request<'copy'>['selection']): boolean {
  return traces === undefined && part === undefined && (every === 1 || where !== undefined || firstOf !== undefined);
}

export function isLong({ seconds }: Cost): boolean {
  return seconds > LONG_SCAN_SECONDS;
}

/** Like "1.02 TB, about 2.5 h". */
export function describeCost({ bytes, seconds }: Cost): string {
  return `${bytes > 0 ? `${formatBytes(bytes)}, ` : ''}about ${formatDuration(seconds)}`;
}
