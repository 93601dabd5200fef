// The window's remembered settings. Any value that is missing or not understood falls back to its default.
import * as v from 'valibot';
import { COLOUR_MAPS, DEFAULT_LOOK, DISPLAY_MODES } from '../display/settings';

const names = v.pipe(v.array(v.pipe(v.string(), v.maxLength(100))), v.maxLength(5000));
const within = (low: number, high: number, fallback: number) =>
  v.fallback(v.pipe(v.number(), v.minValue(low), v.maxValue(high)), fallback);
const flag = (fallback: boolean) => v.fallback(v.boolean(), fallback);

export const SIDES = ['summary', 'text', 'binary', 'history'] as const;

export const preferencesSchema = v.object({
  theme: v.fallback(v.picklist(['system', 'light', 'dark']), 'system'),
  scaled: flag(false),
  mode: v.fallback(v.picklist(DISPLAY_MODES), DEFAULT_LOOK.mode),
  colourMap: v.fallback(v.picklist(COLOUR_MAPS), DEFAULT_LOOK.colourMap),
  reverseColours: flag(false),
  clipPercentile: within(50, 100, DEFAULT_LOOK.clipPercentile),
  timingLines: flag(true),
  showGraph: flag(false),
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
  /** How the last tables were imported, the latest first. A table is known by its headings. */
  tableMappings: v.fallback(
    v.pipe(
      v.array(
        v.object({
          columns: names,
          mapping: names,
          keys: v.pipe(v.array(v.number()), v.maxLength(8)),
          meaning: v.optional(v.picklist(['scaled', 'raw'])),
          interpolate: v.boolean(),
          spread: v.boolean(),
        }),
      ),
      v.maxLength(50),
    ),
    [],
  ),
  /** What the left pane shows, unless it is folded away. */
  side: v.fallback(v.nullable(v.picklist(SIDES)), null),
  showRight: flag(true),
  showBottom: flag(true),
  /** Pane sizes, in percent. The left pane is wider for the text header. */
  leftPane: within(0, 60, 24),
  textPane: within(0, 60, 45),
  rightPane: within(0, 60, 14.5),
  bottomPane: within(0, 90, 18),
  mapPane: within(0, 100, 38),
});

export type Preferences = v.InferOutput<typeof preferencesSchema>;
