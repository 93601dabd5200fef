import { usageError } from '../errors';
import { splitList } from '../lists';
import type { TraceRange } from '../ranges';
import { parseValue } from './numbers';

export interface SortKey {
  field: string;
  descending: boolean;
}

export interface GatherChoice {
  field: string;
  value: number;
}

/** Which traces a job takes, and in what order. The parts apply in the order in which they stand here. */
export interface Selection {
  ranges?: TraceRange[];
  /** For a picture: the gather that `ranges` are taken to be. A trace whose header says otherwise is not drawn. */
  unconfirmed?: GatherChoice;
  where?: string;
  sort?: SortKey[];
  /** Keeps the first trace for each value of this field. */
  firstOf?: string;
  every?: number;
  /** Whether `where`, the keys and any output are real-world values. */
  scaled: boolean;
}

export function parseNames(text: string): string[] {
  const names = splitList(text).filter(Boolean);
  if (names.length === 0) throw usageError('no field is named. Write the names like fldr,cdp,offset.');
  return names;
}

export function parseGather(text: string): GatherChoice {
  const [, field, digits = ''] = /^\s*([^=\s]+)\s*==?\s*(\S+)\s*$/.exec(text) ?? [];
  const value = parseValue(digits);
  if (typeof value === 'number') return { field, value };
  throw usageError('write the field and its value, like iline=1200.');
}

export function parseSortKeys(text: string): SortKey[] {
  const names = parseNames(text.replace(/([+-])\s+/g, '$1'));
  return names.map((name) => ({ field: name.replace(/^[+-]/, ''), descending: name.startsWith('-') }));
}
