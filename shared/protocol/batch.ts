// The requests about many files at once, and their answers.
import * as v from 'valibot';
import type { FieldDefinition } from '../format/field';
import { REQUEST_LIMITS } from './request-limits';
import { definitions, handle, list, names } from './schemas';

const files = list(handle, REQUEST_LIMITS.batchEntries);

export const BATCH_REQUESTS = {
  describeBatch: v.strictObject({ files }),
};

export const exportHeadersRequest = <Selection extends v.GenericSchema>(selection: Selection) =>
  v.strictObject({
    files: v.pipe(files, v.minLength(1)),
    output: handle,
    /** `single` has no file column; `apart` writes a table for each file into the output folder. */
    form: v.picklist(['single', 'together', 'apart']),
    fields: names,
    /** For every file of a batch, in place of any of its own that have these names. */
    definitions: v.optional(definitions),
    delimiter: v.picklist([',', ';', '\t', ' ', '|']),
    selection,
  });

export interface BatchContents {
  /** A file that is listed twice, as itself and in a folder, counts once. */
  fileCount: number;
  /** How many files each folder holds, by its handle. */
  folders: Record<string, number>;
  /** The files that have custom fields of their own. */
  defining: { name: string; definitions: FieldDefinition[] }[];
}

export interface BatchAnswers {
  describeBatch: BatchContents;
}
