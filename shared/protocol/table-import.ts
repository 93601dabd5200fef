// The requests that import a table and their answers.
import * as v from 'valibot';
import type { ImportChanges, MatchReport, TablePreview } from './reports';
import { handle, list, name, names, text } from './schemas';

const tableChoice = { file: handle, table: handle, sheet: v.optional(text(255)), noHeader: v.optional(v.boolean()) };

export const TABLE_REQUESTS = {
  previewTable: v.strictObject(tableChoice),
  matchTable: v.strictObject({
    ...tableChoice,
    mapping: names,
    on: list(name, 8),
    decimal: v.optional(v.picklist(['point', 'comma'])),
    scaled: v.boolean(),
    raw: v.optional(v.boolean()),
    interpolate: v.optional(v.boolean()),
    spread: v.optional(v.boolean()),
  }),
};

export interface TableAnswers {
  previewTable: TablePreview;
  matchTable: MatchReport & ImportChanges & { scopeTraces: number };
}
