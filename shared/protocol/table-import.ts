// The requests that import a table, their answers, and the edit that they make.
import * as v from 'valibot';
import type { TraceRange } from '../ranges';
import type { ImportChanges, MatchReport, TablePreview } from './reports';
import { handle, list, name, names, text } from './schemas';

/** How scalars and units follow a table's real-world values. */
export interface ScalarFitting {
  /** For each scalar that may be changed, the decimals that its new values have. */
  decimals: Record<string, number>;
  /** True if the coordinates are lengths, which a `counit` of 0 is then set to say. */
  lengths: boolean;
}

/** An imported table, already matched to traces and stored in `patchPath`. */
export interface TableEdit {
  kind: 'table';
  fields: string[];
  patchPath: string;
  ranges: TraceRange[];
  /** Without it, the values go through the scalars as they stand. */
  fitting?: ScalarFitting;
}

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
