// A header's bytes, read at any position as any type.
import { spanOf, type Field } from '../../shared/format/field';
import { ibmToNumber, numberToIbm } from '../../shared/format/ibm';
import { decodeRun, VALUE_TYPES, viewOf, type FieldType, type Value } from '../../shared/format/value-types';
import type { HeaderBytes } from '../../shared/protocol/bytes';

export type Header = Pick<HeaderBytes, 'bytes' | 'little'>;

/** A way to read some bytes: a field without a name. */
export interface Place {
  /** 1-based. */
  byte: number;
  type: FieldType;
}

export const SHOWN_TYPES = ['int16', 'int32', 'ibm32', 'float32'] as const;

const TYPE_NAMES: Partial<Record<FieldType, string>> = { ibm32: 'IBM', float32: 'IEEE', float64: 'IEEE double' };

export function typeName(type: FieldType): string {
  return TYPE_NAMES[type] ?? type;
}

/** Undefined where the type would run past the end. */
export function valueAt({ bytes, little }: Header, { byte, type }: Place): Value | undefined {
  if (byte - 1 + VALUE_TYPES[type].bytes > bytes.length) return undefined;
  return decodeRun({ view: viewOf(bytes), type, little, start: byte - 1, stride: 0, count: 1 })[0];
}

/** The greatest of some marks, one a byte, over a place. */
export function markAt(marks: Uint8Array, { byte, type }: Place): number {
  return Math.max(...marks.subarray(byte - 1, byte - 1 + VALUE_TYPES[type].bytes));
}

/** The fewest digits that would be stored as the same value. */
export function valueText(value: Value, type: FieldType): string {
  if (typeof value === 'bigint' || VALUE_TYPES[type].integer || type === 'float64' || !Number.isFinite(value))
    return String(value);
  const stored = (number: number): number =>
    type === 'ibm32' ? ibmToNumber(numberToIbm(number)) : Math.fround(number);
  let digits = 1;
  while (digits < 17 && stored(Number(value.toPrecision(digits))) !== value) digits++;
  const shortest = Number(value.toPrecision(digits));
  return Math.abs(shortest) >= 1e10 ? shortest.toExponential() : String(shortest);
}

/** False for zero, and for the specks and giants that come of reading integers as floats. */
export function isTelling(value: Value): boolean {
  const size = Math.abs(Number(value));
  return size >= 1e-9 && size < 1e12;
}

export function fieldsAt(fields: readonly Field[], byte: number): Field[] {
  return fields.filter((field) => field.byte <= byte && byte < field.byte + spanOf(field).width);
}

export function isPlaceOf(field: Field, { byte, type }: Place): boolean {
  const [a, b] = [VALUE_TYPES[field.type], VALUE_TYPES[type]];
  return field.byte === byte && (field.type === type || (a.integer && b.integer && a.bytes === b.bytes));
}

/** A name that no field has yet. */
export function freeName({ byte, type }: Place, taken: (name: string) => boolean): string {
  let name = taken(`byte${byte}`) ? `byte${byte}_${type}` : `byte${byte}`;
  for (let copy = 2; taken(name); copy++) name = `byte${byte}_${copy}`;
  return name;
}
