// The parts of a zip archive, each unpacked as a stream and held to its declared size.
import { buf as crc32 } from 'crc-32';
import { Inflate } from 'fflate';
import { UserError } from '../../../../shared/errors';
import { formatBytes } from '../../../../shared/wording';
import fs from '../../../io/fs';
import { readAt, withDescriptor } from '../../../io/positional';

const END_MARK = Buffer.from('PK\x05\x06', 'latin1');
const END_BYTES = 22;
const LONGEST_COMMENT = 0xffff;
const LARGEST_DIRECTORY = 4 << 20;
/** In a 32-bit place, this says that the number is among the Zip64 ones. */
const ELSEWHERE = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
/** Deflate unpacks to at most about a thousand times its size, so this bounds one piece. */
const PACKED_CHUNK = 1 << 13;
/** Sheets pack to about a tenth. A small part may pack as tightly as it likes. */
const TIGHTEST_PACKING = 200;
const SMALL_PART = 16 << 20;

export interface Part {
  name: string;
  encrypted: boolean;
  method: number;
  checksum: number;
  packedBytes: number;
  bytes: number;
  headerOffset: number;
}

export function damaged(reason: string): UserError {
  return new UserError(`the workbook is damaged: ${reason}. Save it again, or save the sheet as CSV.`);
}

export function pastLimit(reason: string): UserError {
  return new UserError(`the workbook is past the limits: ${reason}. If it is sound, save the sheet as CSV.`);
}

function bufferAt(fd: number, offset: number, length: number): Buffer {
  const within = offset >= 0 && offset + length <= fs.fstatSync(fd).size;
  if (!within) throw damaged('it is cut short');
  const bytes = readAt(fd, offset, length);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function readDirectory(fd: number): Buffer {
  const { size } = fs.fstatSync(fd);
  const tailOffset = Math.max(0, size - END_BYTES - LONGEST_COMMENT);
  const tail = bufferAt(fd, tailOffset, size - tailOffset);
  const end = tail.length < END_BYTES ? -1 : tail.lastIndexOf(END_MARK, tail.length - END_BYTES);
  if (end < 0) throw damaged('it is cut short');
  let [length, offset] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  if (length === ELSEWHERE || offset === ELSEWHERE) {
    const locator = bufferAt(fd, tailOffset + end - 20, 20);
    const wide = bufferAt(fd, Number(locator.readBigUInt64LE(8)), 56);
    [length, offset] = [Number(wide.readBigUInt64LE(40)), Number(wide.readBigUInt64LE(48))];
  }
  if (length > LARGEST_DIRECTORY) throw pastLimit(`its list of parts is over ${formatBytes(LARGEST_DIRECTORY)}`);
  return bufferAt(fd, offset, length);
}

function zip64Numbers(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const data = extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2));
    return Array.from({ length: Math.floor(data.length / 8) }, (_, own) => Number(data.readBigUInt64LE(8 * own)));
  }
  return [];
}

/** By name, in lower case. */
export function listParts(zipPath: string): Map<string, Part> {
  const directory = withDescriptor(zipPath, 'r', readDirectory);
  const parts = new Map<string, Part>();
  for (let at = 0; at < directory.length;) {
    const entry = directory.subarray(at);
    if (entry.length < 46 || entry.readUInt32LE(0) !== 0x02014b50) throw damaged('its list of parts cannot be read');
    const nameEnd = 46 + entry.readUInt16LE(28);
    const extraEnd = nameEnd + entry.readUInt16LE(30);
    const wide = zip64Numbers(entry.subarray(nameEnd, extraEnd));
    const [bytes, packedBytes, headerOffset] = [24, 20, 42]
      .map((place) => entry.readUInt32LE(place))
      .map((number) => (number === ELSEWHERE ? (wide.shift() ?? number) : number));
    const name = entry.toString('utf8', 46, nameEnd).replaceAll('\\', '/');
    parts.set(name.toLowerCase(), {
      name,
      encrypted: (entry.readUInt16LE(8) & 1) === 1,
      method: entry.readUInt16LE(10),
      checksum: entry.readInt32LE(16),
      packedBytes,
      bytes,
      headerOffset,
    });
    at += extraEnd + entry.readUInt16LE(32);
  }
  return parts;
}

function requireReadable({ name, encrypted, method, bytes, packedBytes }: Part, mostBytes: number): void {
  if (encrypted) throw new UserError('this workbook is encrypted. Save a copy without a password.');
  if (method !== STORED && method !== DEFLATED) throw damaged(`${name} is packed by an unknown method`);
  if (bytes > mostBytes)
    throw pastLimit(`${name} unpacks to ${formatBytes(bytes)}, and ${formatBytes(mostBytes)} is the most`);
  if (bytes > SMALL_PART && bytes > packedBytes * TIGHTEST_PACKING)
    throw pastLimit(`${name} unpacks to over ${TIGHTEST_PACKING} times its size, as a zip bomb does`);
}

/** A part's bytes in pieces. Its checksum is proved after the last. */
export function* unpack(zipPath: string, part: Part, mostBytes: number): Generator<Uint8Array> {
  requireReadable(part, mostBytes);
  const fd = fs.openSync(zipPath, 'r');
  try {
    const header = bufferAt(fd, part.headerOffset, 30);
    const start = part.headerOffset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
    const pieces: Uint8Array[] = [];
    const inflate = new Inflate((piece) => pieces.push(piece));
    let [bytes, checksum, idleBytes] = [0, 0, 0];
    for (let at = 0; at < part.packedBytes; at += PACKED_CHUNK) {
      const packed = bufferAt(fd, start + at, Math.min(PACKED_CHUNK, part.packedBytes - at));
      try {
        if (part.method === STORED) pieces.push(packed);
        else inflate.push(packed, at + packed.length === part.packedBytes);
      } catch {
        throw damaged(`${part.name} cannot be unpacked`);
      }
      // The inflater hoards whatever follows the end of its stream.
      idleBytes = pieces.some(({ length }) => length > 0) ? 0 : idleBytes + packed.length;
      if (idleBytes > 1 << 20) throw damaged(`${part.name} cannot be unpacked`);
      for (const piece of pieces.splice(0)) {
        bytes += piece.length;
        if (bytes > part.bytes) throw damaged(`${part.name} unpacks to more than it declares, as a zip bomb does`);
        checksum = crc32(piece, checksum);
        yield piece;
      }
    }
    if (bytes !== part.bytes || checksum !== part.checksum) throw damaged(`${part.name} fails its checksum`);
  } finally {
    fs.closeSync(fd);
  }
}
