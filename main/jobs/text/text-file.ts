// A text header as a file of its own: typed in an editor, or cut from a tape as 3200 bytes.
import { isUtf8 } from 'node:buffer';
import { EOL } from 'node:os';
import { UserError } from '../../../shared/errors';
import { TEXT_BYTES } from '../../../shared/format/layout';
import { decodeText, detectTextEncoding, looksLikeText, TEXT_COLUMNS, TEXT_ROWS } from '../../../shared/format/text';
import type { Answer } from '../../../shared/protocol/protocol';
import { TAB_COLUMNS, withoutTabs } from '../../../shared/tabs';
import { formatBytes, printable } from '../../../shared/wording';
import fsp from '../../io/fs-promises';
import { decodeUserText, detectUserEncoding, encodingNote } from '../../io/user-text';

const LARGEST_FILE = 1 << 16;
const EBCDIC_SPACE = 0x40;
const ASCII_SPACE = 0x20;
const LINE_END = /\r*\n|[\r\x85\u2028]/;

function isEbcdic(bytes: Uint8Array): boolean {
  // Its letters and digits are never valid UTF-8, but a blank header is.
  const possible = !isUtf8(bytes) || (bytes.length === TEXT_BYTES && bytes.every((byte) => byte === EBCDIC_SPACE));
  return possible && looksLikeText(bytes) && detectTextEncoding(bytes) === 'ebcdic';
}

function decode(bytes: Uint8Array, notes: string[]): string {
  // Some programs fill the cards of a header with NULs, which elsewhere mean UTF-16 or a binary file.
  const filled = (space: number): Uint8Array => bytes.map((byte) => byte || space);
  const cutOut = bytes.length === TEXT_BYTES && bytes[0] !== 0 && bytes[1] !== 0 && bytes[0] < 0xfe;
  if (isEbcdic(cutOut ? filled(EBCDIC_SPACE) : bytes) && detectTextEncoding(bytes) === 'ebcdic') {
    notes.push('the file is read as EBCDIC.');
    return decodeText(bytes, 'ebcdic');
  }
  const plain = cutOut && looksLikeText(filled(ASCII_SPACE)) ? filled(ASCII_SPACE) : bytes;
  const encoding = detectUserEncoding(plain, true);
  const note = encodingNote(encoding);
  if (note) notes.push(note);
  return decodeUserText(plain, encoding);
}

function cardsOf(text: string, notes: string[]): string[] {
  // DOS editors end a file with Ctrl-Z.
  const lines = text.replaceAll('\x1a', ' ').normalize('NFC').split(LINE_END);
  const unbroken = [...lines[0]].length >= TEXT_BYTES && lines.slice(1).every((line) => line.trim() === '');
  if (!unbroken && text.includes('\t')) notes.push(`tabs are set every ${TAB_COLUMNS} columns.`);
  const cards = (unbroken ? (lines[0].match(/.{1,80}/gsu) ?? []) : lines.map(withoutTabs)).map((line) =>
    printable(line, ' ').replace(/(?<! ) +$/, ''),
  );
  return cards.slice(0, cards.findLastIndex((card) => card !== '') + 1);
}

export function parseTextFile(bytes: Uint8Array): Answer<'loadText'> {
  if (bytes.length === 0) throw new UserError('the file is empty.');
  const notes: string[] = [];
  const lines = cardsOf(decode(bytes, notes), notes);
  for (const [row, line] of lines.entries()) {
    const { length } = [...line];
    if (row >= TEXT_ROWS && length > 0)
      throw new UserError(`line ${row + 1} is past the ${TEXT_ROWS} lines that a text header holds. Shorten the text.`);
    if (length > TEXT_COLUMNS)
      throw new UserError(`line ${row + 1} has ${length} characters, and a line holds ${TEXT_COLUMNS}. Shorten it.`);
  }
  return { lines, notes };
}

async function readSmallFile(filePath: string): Promise<Uint8Array> {
  const { size } = await fsp.stat(filePath);
  if (size > LARGEST_FILE)
    throw new UserError(
      `at ${formatBytes(size)} this is far more than a text header. Check that it is the file you meant.`,
    );
  return fsp.readFile(filePath);
}

export async function readTextFile(filePath: string): Promise<Answer<'loadText'>> {
  return parseTextFile(await readSmallFile(filePath));
}

/** The same as one text, which is empty only if the file is. Its size is checked where it is written. */
export async function readCards(filePath: string, tell: (note: string) => void): Promise<string> {
  const bytes = await readSmallFile(filePath);
  if (bytes.length === 0) return '';
  const notes: string[] = [];
  const cards = cardsOf(decode(bytes, notes), notes);
  notes.forEach((note) => tell(note));
  return `${cards.join('\n')}\n`;
}

/** UTF-8, with the system's line ends. */
export function textFileBytes(text: string): Uint8Array {
  return Buffer.from(text.replaceAll('\n', EOL) + EOL);
}
