// The user's word on which column is which field.
import { usageError } from '../../../shared/errors';
import type { FieldSet } from '../../../shared/format/field-set';
import { TRACE_KEY } from './columns';
import { withoutBrackets } from './units';

/** A heading or a number from 1, and its field. No field leaves the column out. */
export type ColumnMap = [column: string, field: string][];

function comparable(title: string): string {
  return title.normalize('NFKC').toLowerCase().replace(/\s+/g, '');
}

/** The unit in a heading's brackets need not be repeated. */
export function namesColumn(given: string, title: string): boolean {
  return [title, withoutBrackets(title)].some((form) => comparable(form) === comparable(given));
}

function columnOf(given: string, titles: readonly string[]): number {
  const named = [...titles.keys()].filter((at) => namesColumn(given, titles[at]));
  const exact = named.filter((at) => comparable(titles[at]) === comparable(given));
  const found = exact.length > 0 ? exact : named;
  if (found.length > 1)
    throw usageError(`columns ${found.map((at) => at + 1).join(' and ')} are both "${given}". Map one by its number.`);
  if (found.length === 1) return found[0];
  if (/^[1-9]\d*$/.test(given) && Number(given) <= titles.length) return Number(given) - 1;
  throw usageError(`there is no column "${given}" to map. The columns are: ${titles.join(', ')}.`);
}

/** Other columns keep what their titles stand for, unless the map gives that field to another. */
export function applyMap(
  map: ColumnMap,
  titles: readonly string[],
  byTitle: readonly string[],
  fields: FieldSet,
): string[] {
  const mapped = new Map<number, string>();
  for (const [column, name] of map) {
    const at = columnOf(column, titles);
    if (mapped.has(at)) throw usageError(`column ${at + 1} ("${titles[at]}") is mapped twice. Give it one field.`);
    mapped.set(at, name === '' || name.toLowerCase() === TRACE_KEY ? name.toLowerCase() : fields.get(name).name);
  }
  const taken = new Set(mapped.values());
  return byTitle.map((name, at) => mapped.get(at) ?? (taken.has(name) ? '' : name));
}
