// The requests that import a table, their answers, and the edit that they make.
import * as v from 'valibot';
import type { TraceRange } from '../ranges';
import type { ImportChanges, MatchReport, TablePreview } from './reports';
import { handle, list, name, names } from './schemas';

/** An imported table, already matched to traces and stored in `patchPath`. */
export interface TableEdit {
  kind: 'table';
  fields: string[];
  patchPath: string;
  ranges: TraceRange[];
}

export const TABLE_REQUESTS = {
  previewTable: v.strictObject({ file: handle, table: handle }),
  matchTable: v.strictObject({
    file: handle,
    table: handle,
    mapping: names,
    on: list(name, 8),
    decimal: v.optional(v.picklist(['point', 'comma'])),
    scaled: v.boolean(),
    raw: v.optional(v.boolean()),
  }),
};

export interface TableAnswers {
  previewTable: TablePreview;
  matchTable: MatchReport & ImportChanges & { scopeTraces: number };
}
