import { UserError } from '../../../shared/errors';
import { BINARY_FIELDS, BYTE_ORDER_MARK, isRevision2Field } from '../../../shared/format/binary-fields';
import { fieldsOverlap, spanOf, type Field } from '../../../shared/format/field';
import { BINARY_FIELD_SET, type FieldSet } from '../../../shared/format/field-set';
import { HeaderBlock, removeScalar } from '../../../shared/format/header-block';
import { FILE_HEADER_BYTES, TEXT_BYTES, TRACE_HEADER_BYTES, type Layout } from '../../../shared/format/layout';
import { newTextHeader } from '../../../shared/format/text';
import { TRACE_FIELDS } from '../../../shared/format/trace-fields';
import { fitsType } from '../../../shared/format/value-types';
import { LARGEST_SHORT, type Conversion } from './conversion';

const TIME_SCALARS = [1, -10, -100, -1000, 10];
const SORTING_CODES: Record<string, number> = { fldr: 5, ep: 5, sx: 5, sy: 5, cdp: 2, gx: 6, gy: 6, offset: 7 };
const STACKED = 4;
const OTHER_SORTING = -1;

/** Reverses each field's bytes in place. Where fields overlap, the later one (the user's own) decides. */
export function swapFields({ bytes, stride, count }: HeaderBlock, fields: readonly Field[]): void {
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

/** The fields to swap in trace headers. Revision 2 ends a header with a name, which is text. */
export function numericFields(fields: FieldSet, layout: Layout): Field[] {
  // Seismic Unix leaves its last bytes unnamed, and a file that came from SEG-Y has SEG-Y's fields there.
  return [...(layout.container === 'su' ? TRACE_FIELDS : []), ...fields.all].filter(
    ({ name }) => layout.revision < 2 || !/^uint[12]$/.test(name),
  );
}

/** Gives traces their new delays. Where the time scalar cannot express one, all the trace's times move to one that can. */
export function retime(
  block: HeaderBlock,
  fields: FieldSet,
  delaysMs: Float64Array,
  container: Conversion['container'],
): void {
  const delay = fields.find('delrt');
  if (!delay) return;
  const scalar = fields.find(delay.scalar);
  const timed = scalar ? fields.all.filter((field) => field.scalar === delay.scalar) : [delay];
  const times = timed.map((field) => (field === delay ? delaysMs : block.numbers(field, fields, true)));
  const scalars = scalar && block.column(scalar);
  for (let row = 0; row < block.count; row++) {
    const own = Number(scalars?.[row] ?? 0);
    const holds = (candidate: number): boolean =>
      timed.every((field, at) => {
        const stored = removeScalar(times[at][row], candidate);
        return Math.abs(stored - Math.round(stored)) < 1e-6 && fitsType(field.type, Math.round(stored));
      });
    // Seismic Unix knows no time scalar.
    const usable = (scalar && container === 'segy' ? [own, ...TIME_SCALARS] : [Math.abs(own) > 1 ? 1 : own]).find(
      holds,
    );
    if (usable === undefined) {
      throw new UserError(
        `trace ${block.traces[row] + 1}: its first sample would be at ${delaysMs[row]} ms, which delrt cannot hold. Start --time on a whole millisecond below 32768.`,
      );
    }
    timed.forEach((field, at) => block.write(field, row, Math.round(removeScalar(times[at][row], usable))));
    if (scalar) block.write(scalar, row, usable);
  }
}

export interface CopyShape {
  traceCount: number;
  longest: number;
  extendedTextCount: number;
  trailerCount: number;
  /** The name of the first sort key, if the traces were sorted. */
  sortedBy?: string;
}

/** The text and binary headers of a rewritten file, with every field that depends on the rewrite brought in line. */
export function convertFileHeader(
  original: HeaderBlock | undefined,
  layout: Layout,
  conversion: Conversion,
  shape: CopyShape,
): Uint8Array {
  const bytes = new Uint8Array(FILE_HEADER_BYTES);
  bytes.set(original?.bytes ?? newTextHeader(['CONVERTED FROM SEISMIC UNIX BY SEGYSMITH']));
  const block = HeaderBlock.ofFileHeader(bytes, layout.byteOrder === 'little');
  const get = (name: string): number => Number(block.column(BINARY_FIELD_SET.get(name))[0]);
  const set = (name: string, value: number): void => block.write(BINARY_FIELD_SET.get(name), 0, value);
  const extensions = layout.headerBytes / TRACE_HEADER_BYTES - 1;
  const wasModern = layout.revision >= 2 || get('byteorder') === BYTE_ORDER_MARK;
  const modern = wasModern || shape.longest > LARGEST_SHORT || extensions > 0 || shape.trailerCount > 0;
  const needsRevision1 = !original || shape.extendedTextCount > 0 || conversion.sampleCount === undefined;
  const revision = Math.max(layout.revision, modern && !wasModern ? 2 : 0, Number(needsRevision1));

  if (modern && !wasModern) for (const field of BINARY_FIELDS.filter(isRevision2Field)) block.write(field, 0, 0);
  set('format', conversion.format);
  set('hns', shape.longest > LARGEST_SHORT ? 0 : shape.longest);
  set('hdt', get('hdt') || Math.min(LARGEST_SHORT, Math.round(layout.sampleIntervalUs)));
  set('rev', Math.floor(revision) * 256 + Math.round((revision % 1) * 10));
  set('exth', shape.extendedTextCount);
  if (conversion.sampleCount === undefined) set('trflag', 0);
  else if (!original || layout.variableLength || ![0, 1].includes(get('trflag'))) set('trflag', 1);
  if (shape.sortedBy && get('tsort') !== STACKED) set('tsort', SORTING_CODES[shape.sortedBy] ?? OTHER_SORTING);
  if (get('ntrpr') > shape.traceCount) set('ntrpr', shape.traceCount);
  if (modern) {
    set('byteorder', BYTE_ORDER_MARK);
    if (layout.revision === 2 && get('nthe') === 0 && get('survey') === extensions) set('survey', 0);
    set('nthe', extensions);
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
  return bytes;
}
