// Text files as people save them: with byte order marks, in UTF-16, or in a Windows code page.
import { UserError } from '../../shared/errors';
import { formatBytes } from '../../shared/wording';
import fs from './fs';
import fsp from './fs-promises';

const LARGEST_SMALL_FILE = 4 << 20;
const CHUNK_BYTES = 1 << 16;

export type UserEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** `start` is the beginning of the file. Unless it is the whole, it may end inside a character. */
export function detectUserEncoding(start: Uint8Array, isWhole: boolean): UserEncoding {
  const magic = Buffer.from(start.subarray(0, 4)).toString('hex');
  if (magic === '504b0304' || magic === 'd0cf11e0')
    throw new UserError('this is a workbook or an archive, not text. Save the sheet as CSV.');
  if (magic === 'fffe0000' || magic === '0000feff') throw new UserError('this is UTF-32 text. Save it as UTF-8.');
  const zerosAt = (parity: number): number =>
    start.subarray(0, 4096).filter((byte, at) => byte === 0 && at % 2 === parity).length / Math.min(start.length, 4096);
  if (magic.startsWith('fffe') || (zerosAt(1) > 0.3 && zerosAt(0) < 0.1)) return 'utf-16le';
  if (magic.startsWith('feff') || (zerosAt(0) > 0.3 && zerosAt(1) < 0.1)) return 'utf-16be';
  if (zerosAt(0) + zerosAt(1) > 0.05)
    throw new UserError('this is a binary file, not text. Check that it is the file you meant.');
  return continuesUtf8(new TextDecoder('utf-8', { fatal: true }), start, isWhole) ? 'utf-8' : 'windows-1252';
}

function continuesUtf8(decoder: InstanceType<typeof TextDecoder>, bytes: Uint8Array, isLast: boolean): boolean {
  try {
    decoder.decode(bytes, { stream: !isLast });
    return true;
  } catch {
    return false;
  }
}

/** A UTF-8 byte order mark is no text, even where later bytes show that the file is not UTF-8. */
function withoutUtf8Mark(bytes: Uint8Array): Uint8Array {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** A file's text in pieces, each valid until the next. `reached` is told the bytes read so far. */
export function* readChunks(filePath: string, reached: (bytes: number) => void): Generator<Uint8Array> {
  const fd = fs.openSync(filePath, 'r');
  try {
    const buffer = new Uint8Array(CHUNK_BYTES);
    for (let byteOffset = 0, count; (count = fs.readSync(fd, buffer)) > 0; byteOffset += count) {
      reached(byteOffset + count);
      yield byteOffset === 0 ? withoutUtf8Mark(buffer.subarray(0, count)) : buffer.subarray(0, count);
    }
  } finally {
    fs.closeSync(fd);
  }
}

/** For a file too large to hold, whose first byte of another encoding may come anywhere. */
export function isUtf8File(filePath: string, reached: (bytes: number) => void): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  for (const chunk of readChunks(filePath, reached)) if (!continuesUtf8(decoder, chunk, false)) return false;
  return continuesUtf8(decoder, new Uint8Array(), true);
}

/** Nothing in a file says which code page it is in, so the user is told of the guess. */
export function encodingNote(encoding: UserEncoding): string | undefined {
  return encoding === 'windows-1252'
    ? 'the text is not UTF-8 or UTF-16, so it is read as Windows-1252 (Western European). If it is in another encoding, save it as UTF-8.'
    : undefined;
}

/** Streaming, even of a whole file: Node 20's one-shot decoder mistakes Windows-1252 for Latin-1. */
export function decodeUserText(bytes: Uint8Array, encoding: UserEncoding): string {
  return new TextDecoder(encoding).decode(withoutUtf8Mark(bytes), { stream: true });
}

/** `tell` is given a note if the encoding is a guess. */
export async function readUserText(filePath: string, tell?: (note: string) => void): Promise<string> {
  const { size } = await fsp.stat(filePath);
  if (size > LARGEST_SMALL_FILE)
    throw new UserError(`at ${formatBytes(size)} this is far too large. Check that it is the file you meant.`);
  const bytes = await fsp.readFile(filePath);
  const encoding = detectUserEncoding(bytes, true);
  const note = encodingNote(encoding);
  if (note) tell?.(note);
  // DOS editors end a file with Ctrl-Z.
  return decodeUserText(bytes, encoding).replaceAll('\x1a', '');
}
