// The request that reads navigation files, and its answer.
import * as v from 'valibot';
import type { EditPreview } from './operations';
import { handle, list, name, text } from './schemas';

export const NAVIGATION_REQUESTS = {
  readNavigation: v.strictObject({
    file: handle,
    sources: v.pipe(list(handle, 100), v.minLength(1)),
    on: list(name, 2),
    line: v.optional(name),
    /** As typed: X.record=5-12. */
    columns: v.optional(text(1000)),
    divisor: v.optional(v.picklist([1, 10, 100, 1000])),
  }),
};

export interface NavigationAnswers {
  readNavigation: { report: string[]; on: string[]; preview: EditPreview };
}
