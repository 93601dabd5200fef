// The window's remembered settings. Any value that is missing or not understood falls back to its default.
import * as v from 'valibot';
import { COLOUR_MAPS, DEFAULT_LOOK, DISPLAY_MODES } from '../display/settings';

const names = v.pipe(v.array(v.pipe(v.string(), v.maxLength(100))), v.maxLength(5000));
const within = (low: number, high: number, fallback: number) =>
  v.fallback(v.pipe(v.number(), v.minValue(low), v.maxValue(high)), fallback);
const flag = (fallback: boolean) => v.fallback(v.boolean(), fallback);

export const preferencesSchema = v.object({
  theme: v.fallback(v.picklist(['system', 'light', 'dark']), 'system'),
  scaled: flag(false),
  mode: v.fallback(v.picklist(DISPLAY_MODES), DEFAULT_LOOK.mode),
  colourMap: v.fallback(v.picklist(COLOUR_MAPS), DEFAULT_LOOK.colourMap),
  reverseColours: flag(false),
  clipPercentile: within(50, 100, DEFAULT_LOOK.clipPercentile),
  timingLines: flag(true),
  showGraph: flag(true),
  columns: v.fallback(v.nullable(names), null),
  /** Pixels, by field. */
  columnWidths: v.fallback(
    v.pipe(v.record(v.pipe(v.string(), v.maxLength(100)), within(20, 2000, 100)), v.maxEntries(5000)),
    {},
  ),
  /** What Bulk edit applied last, the latest first. */
  recentExpressions: v.fallback(v.pipe(v.array(v.pipe(v.string(), v.maxLength(20_000))), v.maxLength(50)), []),
  /** Named lists of fields for export. */
  fieldLists: v.fallback(
    v.pipe(v.array(v.object({ name: v.pipe(v.string(), v.maxLength(100)), fields: names })), v.maxLength(200)),
    [],
  ),
  /** Pane sizes, in percent. */
  leftPane: within(0, 60, 17),
  rightPane: within(0, 60, 19),
  bottomPane: within(0, 90, 30),
});

export type Preferences = v.InferOutput<typeof preferencesSchema>;
