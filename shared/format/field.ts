import type { CodeTableName } from './codes';
import { VALUE_TYPES, type FieldType } from './value-types';

export interface Field {
  name: string;
  /** 1-based. Extension headers continue from 241, and the binary header starts at 3201. */
  byte: number;
  type: FieldType;
  label: string;
  aliases?: readonly string[];
  /** The field whose value scales this one. */
  scalar?: string;
  /** The extension field that holds the real-world value when it is not zero. */
  twin?: string;
  /** Set on a twin that holds the value even when it is zero. */
  holdsZero?: boolean;
  codes?: CodeTableName;
  /** Set on fields that define the file's layout: what a change does. */
  layoutEffect?: string;
  /** Stored most significant byte first whatever the file's byte order. */
  alwaysBig?: boolean;
}

/** A user's own trace header field. */
export interface FieldDefinition {
  name: string;
  byte: number;
  type: FieldType;
}

/** Bytes of a header, from a 0-based offset. */
export interface Span {
  offset: number;
  width: number;
}

/** Whether a twin with this stored value is the real-world value, in place of its standard field. */
export function twinHolds(twin: Field, stored: number | bigint): boolean {
  return twin.holdsZero === true || Number(stored) !== 0;
}

export function spanOf(field: FieldDefinition): Span {
  return { offset: field.byte - 1, width: VALUE_TYPES[field.type].bytes };
}

/** The 0-based offsets of a field's bytes. */
export function bytesOfField(field: FieldDefinition): number[] {
  const { offset, width } = spanOf(field);
  return Array.from({ length: width }, (_, at) => offset + at);
}

function spansOverlap(a: Span, b: Span): boolean {
  return a.offset < b.offset + b.width && b.offset < a.offset + a.width;
}

export function fieldsOverlap(a: FieldDefinition, b: FieldDefinition): boolean {
  return spansOverlap(spanOf(a), spanOf(b));
}

/** The one span that covers all the fields. */
export function coveringSpan(fields: readonly FieldDefinition[]): Span {
  if (fields.length === 0) return { offset: 0, width: 0 };
  const spans = fields.map(spanOf);
  const offset = Math.min(...spans.map((span) => span.offset));
  return { offset, width: Math.max(...spans.map((span) => span.offset + span.width)) - offset };
}

export function byteLabel(field: FieldDefinition): string {
  const { width } = spanOf(field);
  return width === 1 ? `${field.byte}` : `${field.byte}-${field.byte + width - 1}`;
}
