// The requests that show a trace header as bytes, and their answers.
import * as v from 'valibot';
import { BATCH_REQUESTS, type BatchAnswers } from './batch';
import { handle, index } from './schemas';
import { TEXT_FILE_REQUESTS, type TextFileAnswers } from './text-file';

export const BYTES_REQUESTS = {
  ...BATCH_REQUESTS,
  ...TEXT_FILE_REQUESTS,
  headerBytes: v.strictObject({ file: handle, trace: index }),
};

/** How a byte differs between traces. A greater one hides a lesser. */
export const CHANGE = { none: 0, acrossFile: 1, betweenNeighbours: 2 } as const;

export interface HeaderBytes {
  traceIndex: number;
  little: boolean;
  /** With the extension headers and the pending edits. */
  bytes: Uint8Array;
  /** For each byte, 1 if a pending edit has changed it. */
  edited: Uint8Array;
  /** For each byte, a value of `CHANGE`. */
  changes: Uint8Array;
  /** How many traces `changes` comes from, this one included. */
  comparedTraces: number;
}

export interface BytesAnswers extends BatchAnswers, TextFileAnswers {
  headerBytes: HeaderBytes;
}
