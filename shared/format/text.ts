import { UserError } from '../errors';
import { printable } from '../wording';

export type TextEncoding = 'ebcdic' | 'ascii';

export const TEXT_COLUMNS = 80;
export const TEXT_ROWS = 40;

/** Code page 037 as Latin-1 code points. */
const EBCDIC_TO_LATIN1 = Uint8Array.from(
  (
    '000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f' +
    '80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a' +
    '20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293bac' +
    '2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22' +
    'd8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4' +
    'b57e737475767778797aa1bfd0dddeae5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d7' +
    '7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff' +
    '5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f'
  ).match(/../g) ?? [],
  (hex) => parseInt(hex, 16),
);

/** Code page 1047 has its brackets where 037 has Ý and ¨, which no header means. */
const OTHER_BRACKETS: Partial<Record<number, string>> = { 0xad: '[', 0xbd: ']' };

function characterOf(byte: number, encoding: TextEncoding): string {
  return encoding === 'ebcdic'
    ? (OTHER_BRACKETS[byte] ?? String.fromCharCode(EBCDIC_TO_LATIN1[byte]))
    : String.fromCharCode(byte);
}

const CHARACTERS: Partial<Record<TextEncoding, string[]>> = {};

/** One character a byte, control characters included. */
export function decodeText(bytes: Uint8Array, encoding: TextEncoding): string {
  const characters = (CHARACTERS[encoding] ??= Array.from({ length: 256 }, (_, byte) => characterOf(byte, encoding)));
  let text = '';
  for (let at = 0; at < bytes.length; at++) text += characters[bytes[at]];
  return text;
}

/** The card images as they are shown: 80 columns each, with a space for every control byte. */
export function textLines(bytes: Uint8Array, encoding: TextEncoding): string[] {
  return (
    printable(decodeText(bytes, encoding), ' ')
      .replaceAll('\n', ' ')
      .match(/.{1,80}/gs) ?? []
  );
}

/** By sorting: a loop over a few text records is just long enough to start the engine's compiler, which costs more. */
function histogramOf(bytes: Uint8Array): Uint32Array {
  const counts = new Uint32Array(256);
  const sorted = new Uint8Array(bytes).sort();
  for (let end = sorted.length; end > 0; end -= counts[sorted[end - 1]])
    counts[sorted[end - 1]] = end - sorted.indexOf(sorted[end - 1]);
  return counts;
}

function countMatching(histogram: Uint32Array, encoding: TextEncoding, pattern: RegExp): number {
  return histogram.reduce(
    (sum, count, byte) => (count > 0 && pattern.test(characterOf(byte, encoding)) ? sum + count : sum),
    0,
  );
}

/** A header with nothing to go by is taken as EBCDIC, the standard's default. */
export function detectTextEncoding(bytes: Uint8Array, histogram = histogramOf(bytes)): TextEncoding {
  const wordy = /[A-Za-z0-9 ]/;
  return countMatching(histogram, 'ascii', wordy) > countMatching(histogram, 'ebcdic', wordy) ? 'ascii' : 'ebcdic';
}

/** True for text in either encoding, allowing NUL padding at the end and a few stray bytes. */
export function looksLikeText(bytes: Uint8Array): boolean {
  const used = bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1);
  // A trace header is full of NULs, and fails here without the cost of decoding.
  if (used.length < 8 || used.subarray(0, 240).filter((byte) => byte === 0).length > 24) return false;
  const histogram = histogramOf(used);
  const encoding = detectTextEncoding(used, histogram);
  // Bytes above 127 may be UTF-8, but text is never mostly made of them.
  const plain = countMatching(histogram, encoding, /[ -~\t\r\n\x85]/);
  const accented = encoding === 'ascii' ? countMatching(histogram, encoding, /[\x80-\xff]/) : 0;
  return plain >= 0.75 * used.length && plain + accented >= 0.96 * used.length;
}

/** Writes lines over a text header. A byte whose character reads the same as before is left as it was. */
export function encodeTextHeader(original: Uint8Array, text: string, encoding: TextEncoding): Uint8Array {
  const lines = splitCards(text);
  const shown = textLines(original, encoding).join('');
  const bytes = new Uint8Array(original);
  for (let row = 0; row < TEXT_ROWS; row++) {
    const characters = [...(lines[row] ?? '')];
    if (characters.length > TEXT_COLUMNS) {
      throw new UserError(
        `line ${row + 1} of the text has ${characters.length} characters, and a line holds ${TEXT_COLUMNS}.`,
      );
    }
    for (let column = 0; column < TEXT_COLUMNS; column++) {
      const character = characters[column] ?? ' ';
      const at = row * TEXT_COLUMNS + column;
      if (character === shown[at]) continue;
      bytes[at] = byteOf(character, encoding, `line ${row + 1}, column ${column + 1}`);
    }
  }
  return bytes;
}

function splitCards(text: string): string[] {
  // Not trimEnd, which would take a no-break space too, and so change its byte.
  const trim = (part: string): string => part.slice(0, part.search(/(?<![ \t\r\n])[ \t\r\n]*$/));
  const body = trim(text.normalize('NFC'));
  const unbroken = !/[\r\n]/.test(body) && text.length >= TEXT_COLUMNS * TEXT_ROWS;
  const lines = unbroken ? (body.match(/.{1,80}/gu) ?? []) : body.split(/\r\n|\r|\n/);
  if (lines.length > TEXT_ROWS)
    throw new UserError(`the text has ${lines.length} lines, and a text header holds ${TEXT_ROWS}.`);
  return lines.map(trim);
}

function byteOf(character: string, encoding: TextEncoding, place: string): number {
  const code = character.codePointAt(0) ?? 0;
  const byte = encoding === 'ebcdic' ? EBCDIC_TO_LATIN1.indexOf(code) : code < 128 ? code : -1;
  if (byte >= 0 && characterOf(byte, encoding) === character && printable(character) === character) return byte;
  const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  throw new UserError(
    `${place}: "${printable(character)}" (${name}) cannot be stored in an ${encoding.toUpperCase()} text header.`,
  );
}

/** A new text header with its lines numbered C 1 to C40. */
export function newTextHeader(lines: readonly string[]): Uint8Array {
  const cards = Array.from({ length: TEXT_ROWS }, (_, row) => `C${String(row + 1).padStart(2)} ${lines[row] ?? ''}`);
  return encodeTextHeader(new Uint8Array(TEXT_COLUMNS * TEXT_ROWS).fill(0x40), cards.join('\n'), 'ebcdic');
}
