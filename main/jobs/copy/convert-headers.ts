import { tidy } from '../../../shared/format/axis';
import { BINARY_FIELDS, BYTE_ORDER_MARK, isRevision2Field } from '../../../shared/format/binary-fields';
import { fieldsOverlap, spanOf, type Field } from '../../../shared/format/field';
import { BINARY_FIELD_SET, FieldSet } from '../../../shared/format/field-set';
import { HeaderBlock } from '../../../shared/format/header-block';
import { CONTAINER_NAMES, FILE_HEADER_BYTES, TEXT_BYTES, type Layout } from '../../../shared/format/layout';
import { newTextHeader } from '../../../shared/format/text';
import { headerScaleOf } from '../../../shared/format/timing';
import { TRACE_FIELDS } from '../../../shared/format/trace-fields';
import { viewOf } from '../../../shared/format/value-types';
import { LARGEST_SHORT, shortInterval, type Conversion } from './conversion';
import {
  endsWithName,
  EXTENSION_COUNT_OFFSET,
  extensionCount,
  hasRevision2Fields,
  hasShortExtensionCount,
  hasVendorBytes,
  HEADER_NAME_BYTES,
  HEADER_NAME_OFFSET,
  revisionNeeded,
} from './revision';

const SORTING_CODES: Record<string, number> = { fldr: 5, ep: 5, sx: 5, sy: 5, cdp: 2, gx: 6, gy: 6, offset: 7 };
const STACKED = 4;
const OTHER_SORTING = -1;

/** Reverses each field's bytes in place. Where fields overlap, the later one (the user's own) decides. */
function swapFields({ bytes, stride, count }: HeaderBlock, fields: readonly Field[]): void {
  const chosen: Field[] = [];
  for (const field of [...fields].reverse())
    if (!chosen.some((other) => fieldsOverlap(field, other))) chosen.push(field);
  for (const { offset, width } of chosen.filter((field) => !field.alwaysBig).map(spanOf)) {
    for (let start = offset; start < count * stride; start += stride) {
      for (let low = start, high = start + width - 1; low < high; low++, high--) {
        const byte = bytes[low];
        bytes[low] = bytes[high];
        bytes[high] = byte;
      }
    }
  }
}

export function swapTraceHeaders(block: HeaderBlock, fields: FieldSet, layout: Layout): void {
  const nameAt = (row: number): number => row * block.stride + HEADER_NAME_OFFSET;
  const named = [...block.traces.keys()].filter((row) => endsWithName(block, row));
  const names = named.map((row) => Uint8Array.from(block.bytes.subarray(nameAt(row), nameAt(row) + HEADER_NAME_BYTES)));
  // Seismic Unix leaves its last bytes unnamed, and a file that came from SEG-Y has SEG-Y's fields there.
  swapFields(block, [...(layout.container === 'su' ? TRACE_FIELDS : []), ...fields.all]);
  named.forEach((row, at) => block.bytes.set(names[at], nameAt(row)));
}

/** True where a revision 0 file has a vendor's bytes in the place of the time scalar, or PASSCAL its trigger's minute. */
export function lacksTimeScalar(fields: FieldSet, layout: Layout): boolean {
  return layout.container !== 'su' && layout.revision === 0 && fields.find('delrt')?.scalar === undefined;
}

/** Later revisions would multiply a trace's times by those bytes, so they stay only where it has no times. */
export function clearFalseTimeScalars(block: HeaderBlock, fields: FieldSet): void {
  const times = TRACE_FIELDS.filter(({ scalar }) => scalar === 'sctrh').map((field) => block.column(field));
  const scalar = fields.find('sctrh') ?? new FieldSet(TRACE_FIELDS).get('sctrh');
  for (let row = 0; row < block.count; row++)
    if (times.some((column) => column[row] !== 0)) block.write(scalar, row, 0);
}

export interface CopyShape {
  traceCount: number;
  longest: number;
  extendedTextCount: number;
  trailerCount: number;
  /** The name of the first sort key, if the traces were sorted. */
  sortedBy?: string;
  /** The first trace's, as the headers count it. The file's if undefined. */
  intervalUs?: number;
  /** Whether the start of a crop is given through the time scalar. */
  usesTimeScalar?: boolean;
}

/**
 * The interval that the binary header must be given, where the original's will not do. A copy of only the traces that
 * differ from the file's interval would otherwise look as if their headers were stale.
 */
export function newInterval(original: HeaderBlock | undefined, layout: Layout, shape: CopyShape): number | undefined {
  const usual = tidy(layout.sampleIntervalUs / headerScaleOf(layout));
  const { intervalUs = usual } = shape;
  return !original || layout.stated || intervalUs !== usual ? intervalUs : undefined;
}

/** What a SEG-Y copy declares: what its form needs, and never less than the original did. */
export function revisionOfCopy(
  original: HeaderBlock | undefined,
  layout: Layout,
  conversion: Conversion,
  shape: CopyShape,
): number {
  const needed = revisionNeeded({
    ...shape,
    ...conversion,
    headerBytes: layout.headerBytes,
    samplesPerTrace: shape.longest,
    variableLength: conversion.sampleCount === undefined,
  });
  const interval = newInterval(original, layout, shape) ?? 0;
  // Picoseconds in the extended field would be no truer than in the short one.
  const extended = interval > LARGEST_SHORT || (!Number.isInteger(interval) && headerScaleOf(layout) === 1);
  const revision = Math.max(needed, original ? layout.revision : 1, shape.usesTimeScalar ? 1 : 0, extended ? 2 : 0);
  return revision === 2 && original && hasShortExtensionCount(original, layout) ? 2.1 : revision;
}

/** What a later revision costs a copy. */
export function revisionNotes(
  original: HeaderBlock | undefined,
  fields: FieldSet,
  layout: Layout,
  revision = 0,
): string[] {
  const clearsVendorBytes = revision >= 2 && original !== undefined && hasVendorBytes(original, layout);
  return [
    clearsVendorBytes &&
      "The copy is revision 2, which has fields at bytes 3261-3300 and 3507-3532, so a vendor's values there are cleared.",
    revision > 0 &&
      original !== undefined &&
      lacksTimeScalar(fields, layout) &&
      `The copy is revision ${revision}, which scales times by bytes 215-216, so a vendor's values there are cleared in traces that have times.`,
  ].filter((note) => note !== false);
}

/** The text and binary headers of a rewritten file, with every field that depends on the rewrite brought in line. */
export function convertFileHeader(
  original: HeaderBlock | undefined,
  layout: Layout,
  conversion: Conversion,
  shape: CopyShape,
): Uint8Array {
  const bytes = new Uint8Array(FILE_HEADER_BYTES);
  bytes.set(
    original?.bytes ??
      newTextHeader([`CONVERTED FROM ${CONTAINER_NAMES[layout.container].toUpperCase()} BY SEGYSMITH`]),
  );
  const block = HeaderBlock.ofFileHeader(bytes, layout.byteOrder === 'little');
  const get = (name: string): number => Number(block.column(BINARY_FIELD_SET.get(name))[0]);
  const set = (name: string, value: number): void => block.write(BINARY_FIELD_SET.get(name), 0, value);
  const wasModern = hasRevision2Fields(block, layout);
  const revision = revisionOfCopy(original, layout, conversion, shape);
  const modern = wasModern || revision >= 2;

  if (modern && !wasModern) for (const field of BINARY_FIELDS.filter(isRevision2Field)) block.write(field, 0, 0);
  set('format', conversion.format);
  set('hns', shape.longest > LARGEST_SHORT ? 0 : shape.longest);
  const interval = newInterval(original, layout, shape);
  if (interval === undefined) set('hdt', get('hdt') || Math.min(LARGEST_SHORT, Math.round(layout.sampleIntervalUs)));
  else set('hdt', shortInterval(interval));
  if (modern && interval !== undefined && (get('exthdt') !== 0 || interval !== get('hdt'))) set('exthdt', interval);
  set('rev', Math.floor(revision) * 256 + Math.round((revision % 1) * 10));
  set('exth', shape.extendedTextCount);
  if (conversion.sampleCount === undefined) set('trflag', 0);
  else if (!original || layout.variableLength || ![0, 1].includes(get('trflag'))) set('trflag', 1);
  if (shape.sortedBy && get('tsort') !== STACKED) set('tsort', SORTING_CODES[shape.sortedBy] ?? OTHER_SORTING);
  if (get('ntrpr') > shape.traceCount) set('ntrpr', shape.traceCount);
  if (modern) {
    set('byteorder', BYTE_ORDER_MARK);
    set('nthe', extensionCount(layout));
    set('ntrailer', shape.trailerCount);
    if (get('exthns') !== 0 || shape.longest > LARGEST_SHORT) set('exthns', shape.longest);
    if (get('ntraces') !== 0) set('ntraces', shape.traceCount);
    if (get('firsttrace') !== 0) set('firsttrace', FILE_HEADER_BYTES + shape.extendedTextCount * TEXT_BYTES);
  }
  if (conversion.byteOrder !== layout.byteOrder)
    swapFields(
      block,
      BINARY_FIELDS.filter((field) => modern || !isRevision2Field(field)),
    );
  if (revision === 2)
    viewOf(bytes).setInt32(EXTENSION_COUNT_OFFSET, extensionCount(layout), conversion.byteOrder === 'little');
  return bytes;
}
