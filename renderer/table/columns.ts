import { VALUE_TYPES } from '../../shared/format/value-types';
import type { Field } from '../../shared/format/field';
import type { Tab } from '../state/tab.svelte';

const USUAL_COLUMNS = [
  'tracl',
  'fldr',
  'tracf',
  'cdp',
  'offset',
  'scalco',
  'sx',
  'sy',
  'gx',
  'gy',
  'iline',
  'xline',
  'cdpx',
  'cdpy',
  'delrt',
  'ns',
  'dt',
];

/** Until the user chooses, the usual fields and their own. */
export function columnsOf(tab: Tab): string[] {
  return tab.known(tab.app.preferences.columns ?? [...tab.file.definitions.map(({ name }) => name), ...USUAL_COLUMNS]);
}

/** Wide enough for its name and its longest value, so that no digit is ever cut off. */
export function columnWidthPx(field: Field, longestValue: number): number {
  const usual = VALUE_TYPES[field.type].bytes > 2 ? 7 : 5;
  return Math.ceil(7.8 * Math.max(field.name.length, usual, longestValue)) + 14;
}
