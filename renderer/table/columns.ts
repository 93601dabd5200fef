import type { Field } from '../../shared/format/field';
import { clamp } from '../../shared/ranges';
import { app } from '../state/app.svelte';
import type { Tab } from '../state/tab.svelte';
import { shortNameAndBytes } from '../widgets/field-search';
import { moved } from './column-rules';
import { fieldsInUse } from './fields-in-use.svelte';

const WIDTH_PX = { least: 40, most: 2000, digit: 7.8, padding: 14, sortMark: 14 };

/** Until the user chooses, the fields in use. */
export function columnsOf(tab: Tab): string[] {
  const { columns } = tab.app.preferences;
  return columns ? tab.known(columns) : fieldsInUse(tab);
}

/** The choice serves every file, so names that this one lacks stay in it. */
export function chooseColumns(tab: Tab, names: readonly string[]): void {
  const foreign = app.preferences.columns?.filter((name) => !tab.fields.find(name)) ?? [];
  app.prefer({ columns: [...names, ...foreign] });
}

export function showFieldsInUse(): void {
  app.prefer({ columns: null });
}

export function toggleColumn(tab: Tab, name: string): void {
  const names = columnsOf(tab);
  chooseColumns(tab, names.includes(name) ? names.filter((other) => other !== name) : [...names, name]);
}

export function moveColumn(tab: Tab, name: string, gap: number): void {
  const before = columnsOf(tab);
  const after = moved(before, name, gap);
  if (after.some((other, at) => other !== before[at])) chooseColumns(tab, after);
}

/** Without a width, the column fits its contents again. */
export function resizeColumn(name: string, widthPx?: number): void {
  const widths = Object.entries(app.preferences.columnWidths).filter(([other]) => other !== name);
  if (widthPx !== undefined) widths.push([name, clamp(Math.round(widthPx), WIDTH_PX.least, WIDTH_PX.most)]);
  app.prefer({ columnWidths: Object.fromEntries(widths) });
}

let ruler: CanvasRenderingContext2D | null | undefined;

function textWidthPx(text: string): number {
  ruler ??= document.createElement('canvas').getContext('2d');
  if (!ruler) return WIDTH_PX.digit * text.length;
  ruler.font = '600 11px Inter, system-ui, sans-serif';
  // The page's digits are all as wide as a zero.
  return ruler.measureText(text.replace(/\d/g, '0')).width;
}

/** The user's width, or else one that holds the heading and every digit of the longest value. */
export function columnWidthPx(field: Field, longestValue: number): number {
  const chosen: unknown = app.preferences.columnWidths[field.name];
  if (typeof chosen === 'number') return chosen;
  const heading = Math.max(textWidthPx(field.label) + 2, textWidthPx(shortNameAndBytes(field)) + WIDTH_PX.sortMark);
  return Math.ceil(Math.max(heading, WIDTH_PX.digit * longestValue)) + WIDTH_PX.padding;
}
