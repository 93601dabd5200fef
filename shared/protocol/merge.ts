// The requests that merge and split files, and their answers.
import * as v from 'valibot';
import { REQUEST_LIMITS } from './request-limits';
import { handle, list, name, whole } from './schemas';

export const MERGE_REQUESTS = {
  /** `files` are files and folders, in the order of their traces in the output. */
  merge: v.strictObject({
    files: v.pipe(list(handle, REQUEST_LIMITS.batchEntries), v.minLength(1)),
    output: handle,
    format: v.optional(whole(0, 255)),
    clip: v.boolean(),
  }),
  split: v.strictObject({ file: handle, by: name, scaled: v.boolean(), folder: handle, replace: v.boolean() }),
};

/** `fileCount` counts a merge's inputs, or a split's outputs. */
export interface Regrouped {
  fileCount: number;
  traceCount: number;
  notes: string[];
}

export interface MergeAnswers {
  merge: Regrouped;
  split: Regrouped;
}
