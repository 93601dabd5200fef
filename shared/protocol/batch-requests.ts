// The requests that edit many files at once. Unlike a tab's edits, these are written at once.
import * as v from 'valibot';
import type { FileOutcome } from './batch-edit';
import { REPROJECT_REQUESTS } from './reproject';
import { REQUEST_LIMITS } from './request-limits';
import { expression, handle, list, text } from './schemas';
import { TABLE_REQUESTS } from './table-import';

const files = v.pipe(list(handle, REQUEST_LIMITS.batchEntries), v.minLength(1));

const recipe = v.variant('kind', [
  v.strictObject({
    kind: v.literal('set'),
    assignments: list(expression, 200),
    where: v.optional(expression),
    scaled: v.boolean(),
    template: v.optional(text(20_000)),
  }),
  v.strictObject({ kind: v.literal('table'), ...v.omit(TABLE_REQUESTS.matchTable, ['file']).entries }),
  v.strictObject({ kind: v.literal('reproject'), ...v.omit(REPROJECT_REQUESTS.prepareReprojection, ['file']).entries }),
]);
export type BatchRecipe = v.InferOutput<typeof recipe>;

export const BATCH_EDIT_REQUESTS = {
  editFiles: v.strictObject({ files, recipe, dryRun: v.boolean(), again: v.boolean(), force: v.boolean() }),
  stepFiles: v.strictObject({ files, action: v.picklist(['undo', 'redo']), dryRun: v.boolean() }),
};

export interface BatchEditAnswers {
  editFiles: FileOutcome[];
  stepFiles: { operation: string; outcomes: FileOutcome[] };
}
