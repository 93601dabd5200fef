// The revision that a file's form calls for, and the header fields whose meaning depends on it.
import { BINARY_FIELDS, BYTE_ORDER_MARK, isRevision2Field } from '../../../shared/format/binary-fields';
import { bytesOfField } from '../../../shared/format/field';
import { BINARY_FIELD_SET } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { TRACE_HEADER_BYTES, type Layout } from '../../../shared/format/layout';
import { viewOf } from '../../../shared/format/value-types';
import { LARGEST_SHORT } from './conversion';

const FORMATS_BY_REVISION = [
  [1, 2, 3, 4],
  [5, 8],
];
/** Revision 2.0 has the count of extension headers here as an int32. In 2.1 it is an int16, and the survey type follows. */
export const EXTENSION_COUNT_OFFSET = 3506;
export const HEADER_NAME_OFFSET = 232;
export const HEADER_NAME_BYTES = 8;
/** `SEG00000`, in ASCII and in EBCDIC. */
const STANDARD_HEADER_NAMES = ['5345473030303030', 'e2c5c7f0f0f0f0f0'].map((hex) => Buffer.from(hex, 'hex'));

export type Form = Pick<
  Layout,
  'format' | 'byteOrder' | 'headerBytes' | 'samplesPerTrace' | 'variableLength' | 'extendedTextCount' | 'trailerCount'
>;

export function extensionCount({ headerBytes }: Pick<Layout, 'headerBytes'>): number {
  return headerBytes / TRACE_HEADER_BYTES - 1;
}

/** The first revision in which a file of this form exists. */
export function revisionNeeded(form: Form): number {
  const ofFormat = FORMATS_BY_REVISION.findIndex((formats) => formats.includes(form.format));
  const needs2 =
    ofFormat < 0 ||
    form.byteOrder === 'little' ||
    form.samplesPerTrace > LARGEST_SHORT ||
    extensionCount(form) > 0 ||
    form.trailerCount > 0;
  return needs2 ? 2 : Math.max(ofFormat, Number(form.variableLength || form.extendedTextCount > 0));
}

/** Whether the revision 2 fields are meant as such, and are not a vendor's own bytes. */
export function hasRevision2Fields(fileHeader: HeaderBlock, layout: Layout): boolean {
  return layout.revision >= 2 || Number(fileHeader.column(BINARY_FIELD_SET.get('byteorder'))[0]) === BYTE_ORDER_MARK;
}

/** Whether an older file keeps something of its own where revision 2 has fields. */
export function hasVendorBytes(fileHeader: HeaderBlock, layout: Layout): boolean {
  const offsets = BINARY_FIELDS.filter(isRevision2Field).flatMap(bytesOfField);
  return !hasRevision2Fields(fileHeader, layout) && offsets.some((at) => fileHeader.bytes[at] !== 0);
}

/** Whether the file has the int16 count and the survey type of 2.1, as many do that declare 2.0. */
export function hasShortExtensionCount(fileHeader: HeaderBlock, layout: Layout): boolean {
  if (layout.revision > 2) return true;
  const view = viewOf(fileHeader.bytes);
  return (
    hasRevision2Fields(fileHeader, layout) &&
    view.getInt16(EXTENSION_COUNT_OFFSET, fileHeader.little) === extensionCount(layout) &&
    view.getInt32(EXTENSION_COUNT_OFFSET, fileHeader.little) !== extensionCount(layout)
  );
}

/** Revision 2 may end a trace header with its name, which is text. Otherwise those bytes hold two numbers. */
export function endsWithName({ bytes, stride }: HeaderBlock, row: number): boolean {
  const start = row * stride + HEADER_NAME_OFFSET;
  return STANDARD_HEADER_NAMES.some((name) => name.every((byte, at) => bytes[start + at] === byte));
}
