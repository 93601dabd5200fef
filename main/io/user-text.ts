// Text files as people save them: with byte order marks, in UTF-16, or in a Windows code page.
import fsp from 'node:fs/promises';
import { UserError } from '../../shared/errors';
import { formatBytes } from '../../shared/wording';

const LARGEST_SMALL_FILE = 4 << 20;

export type UserEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** `start` is the beginning of the file, and may end inside a character. */
export function detectUserEncoding(start: Uint8Array): UserEncoding {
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
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(start, { stream: true });
    return 'utf-8';
  } catch {
    return 'windows-1252';
  }
}

/** Streaming, even of a whole file: Node 20's one-shot decoder mistakes Windows-1252 for Latin-1. */
export function decodeUserText(bytes: Uint8Array, encoding: UserEncoding): string {
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

export async function readUserText(filePath: string): Promise<string> {
  const { size } = await fsp.stat(filePath);
  if (size > LARGEST_SMALL_FILE)
    throw new UserError(`at ${formatBytes(size)} this is far too large. Check that it is the file you meant.`);
  const bytes = await fsp.readFile(filePath);
  // DOS editors end a file with Ctrl-Z.
  return decodeUserText(bytes, detectUserEncoding(bytes)).replaceAll('\x1a', '');
}
