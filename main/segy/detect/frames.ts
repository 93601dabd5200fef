import { BYTE_ORDER_MARK } from '../../../shared/format/binary-fields';
import { BINARY_FIELD_SET } from '../../../shared/format/field-set';
import { HeaderBlock } from '../../../shared/format/header-block';
import { FILE_HEADER_BYTES, TAPE_LABEL_BYTES, type Container, type Overrides } from '../../../shared/format/layout';
import { findSampleFormat, FIXED_POINT_FORMAT, SU_FORMAT } from '../../../shared/format/samples';
import { decodeText, detectTextEncoding } from '../../../shared/format/text';
import type { ByteOrder } from '../../../shared/format/value-types';
import type { Evidence } from './evidence';
import { passcalClaim } from './passcal';

const KNOWN_REVISIONS: Record<number, number> = { 0x000: 0, 0x100: 1, 0x200: 2, 0x201: 2.1 };
/** A header with PASSCAL's own count outweighs Seismic Unix, whose headers would stand in the same places. */
const PASSCAL_COST = { signed: -1.5, unsigned: 0.5 };

/** One way to read the start of the file: which container, where its headers are, and in which byte order. */
export interface Frame {
  container: Container;
  textOffset: number;
  /** Where the binary header ends. */
  headerEnd: number;
  byteOrder: ByteOrder;
  little: boolean;
  /** A binary header field, by name. All are 0 for Seismic Unix, and all but the interval for PASSCAL. */
  declared(name: string): number;
  format: number;
  /** Undefined when the field holds no revision that exists. */
  revision: number | undefined;
  /** Whether the revision 2 fields are meant as such, and are not a vendor's own bytes. */
  modern: boolean;
  /** The binary header's sample count, the extended one where that applies. */
  sampleCount: number;
  cost: number;
}

export function isFormatCode(code: number): boolean {
  return code === FIXED_POINT_FORMAT || findSampleFormat(code) !== undefined;
}

export function proposeFrames(evidence: Evidence, overrides: Overrides, namedSu: boolean): Frame[] {
  const orders: ByteOrder[] = overrides.byteOrder ? [overrides.byteOrder] : ['big', 'little'];
  const label = evidence.bytes(0, TAPE_LABEL_BYTES);
  const labelled = /^.{4}SY\d\.\d/s.test(decodeText(label, detectTextEncoding(label)));
  const frames: Frame[] = [];
  for (const textOffset of [0, TAPE_LABEL_BYTES]) {
    const bytes = evidence.bytes(textOffset, FILE_HEADER_BYTES);
    if (bytes.length < FILE_HEADER_BYTES) continue;
    const all = orders.map((order) => frameOf('segy', bytes, textOffset, order));
    // A format code is below 256, so it is one in a single byte order.
    const coded = all.filter((frame) => isFormatCode(frame.format));
    if (textOffset > 0 && !labelled && coded.length === 0) continue;
    for (const frame of coded.length > 0 ? coded : all) {
      frame.cost = (labelled === textOffset > 0 ? 0 : 2) + (coded.length > 0 ? 0 : 2);
      frames.push(frame);
    }
  }
  for (const order of orders) {
    const frame = frameOf('su', new Uint8Array(FILE_HEADER_BYTES), 0, order);
    frames.push({ ...frame, headerEnd: 0, format: SU_FORMAT, cost: namedSu ? 0 : 1 });
    const claim = passcalClaim(evidence, frame.little, namedSu);
    if (!claim) continue;
    frames.push({
      ...frame,
      container: 'passcal',
      headerEnd: 0,
      declared: (name) => (name === 'hdt' ? claim.intervalUs : 0),
      format: claim.format,
      sampleCount: claim.sampleCount,
      cost: claim.signed ? PASSCAL_COST.signed : PASSCAL_COST.unsigned,
    });
  }
  return frames;
}

export function frameOf(
  container: Frame['container'],
  bytes: Uint8Array,
  textOffset: number,
  byteOrder: ByteOrder,
): Frame {
  const little = byteOrder === 'little';
  const block = HeaderBlock.ofFileHeader(bytes, little);
  const declared = (name: string): number => Number(block.column(BINARY_FIELD_SET.get(name))[0]);
  const word = declared('rev');
  // Little-endian writers often store the two revision bytes as one swapped number.
  const revision = KNOWN_REVISIONS[word] ?? (little ? KNOWN_REVISIONS[((word & 0xff) << 8) | (word >> 8)] : undefined);
  const modern = (revision ?? 0) >= 2 || declared('byteorder') === BYTE_ORDER_MARK;
  const sampleCount = (modern && Math.max(0, declared('exthns'))) || declared('hns');
  const headerEnd = textOffset + FILE_HEADER_BYTES;
  return {
    container,
    textOffset,
    headerEnd,
    byteOrder,
    little,
    declared,
    format: declared('format'),
    revision,
    modern,
    sampleCount,
    cost: 0,
  };
}
