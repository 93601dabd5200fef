// The request that exports files' outlines, and its answer.
import * as v from 'valibot';
import { counted } from '../wording';
import { crsChoice } from './reproject';
import { REQUEST_LIMITS } from './request-limits';
import { handle, list, real } from './schemas';

export const SHAPE_KINDS = ['line', 'area'] as const;
export type ShapeKind = (typeof SHAPE_KINDS)[number];

export const OUTLINE_REQUESTS = {
  /** The output's extension gives the format. */
  exportOutlines: v.strictObject({
    files: v.pipe(list(handle, REQUEST_LIMITS.batchEntries), v.minLength(1)),
    output: handle,
    crs: v.optional(crsChoice),
    shift: v.optional(
      v.pipe(
        list(real(), 7),
        v.check(({ length }) => length === 3 || length === 7, 'a datum shift has 3 or 7 numbers'),
      ),
    ),
    shape: v.optional(v.picklist(SHAPE_KINDS)),
  }),
};

export interface WrittenOutlines {
  file: string;
  lines: number;
  areas: number;
}

export interface OutlineAnswers {
  exportOutlines: { written: WrittenOutlines[]; skipped: string[] };
}

export function describeOutlines(written: readonly WrittenOutlines[]): string {
  const parts = written.map(({ file, lines, areas }) => {
    const counts = [areas > 0 && counted(areas, 'area'), lines > 0 && counted(lines, 'line')];
    return `${counts.filter(Boolean).join(' and ')} to ${file}`;
  });
  return `Wrote ${parts.join(', and ')}.${written.length > 1 ? ' A shapefile holds one kind of shape.' : ''}`;
}
