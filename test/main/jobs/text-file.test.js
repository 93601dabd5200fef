import { expect, it } from 'vitest';
import { parseTextFile } from '../../../main/jobs/text/text-file';
import { textRecord } from '../../support/segy.js';

const lines = ['C 1 LINE 7', '', `C 3 ${'X'.repeat(76)}`];
const cards = (fill) =>
  lines
    .map((line) => line.padEnd(80, fill))
    .join('')
    .padEnd(3200, fill);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const ebcdic = (line) => textRecord(line).subarray(0, line.length);

it.each([
  ['ASCII', Buffer.from(lines.join('\n'))],
  ['CRLF with empty lines after it', Buffer.from(lines.join('\r\n') + '\r\n'.repeat(50))],
  ['CR', Buffer.from(lines.join('\r'))],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${lines.join('\n')}`)],
  ['UTF-16', utf16(`\ufeff${lines.join('\r\n')}`)],
  ['UTF-16 of 3200 bytes', utf16(`\ufeff${lines.join('\r\n')}`.padEnd(1600))],
  ['big-endian UTF-16 with no mark', utf16(lines.join('\n')).swap16()],
  ['3200 bytes of ASCII', Buffer.from(cards(' '))],
  ['3200 bytes of ASCII and a line end', Buffer.from(`${cards(' ')}\r\n`)],
  ['3200 bytes of ASCII filled with NULs', Buffer.from(cards('\0'))],
  ['3200 bytes of EBCDIC', textRecord(cards(' '))],
  ['3200 bytes of EBCDIC filled with NULs', textRecord(cards('\0'))],
  ['lines of EBCDIC', Buffer.concat(lines.flatMap((line) => [ebcdic(line), Buffer.of(0x15)]))],
])('reads %s', (_, bytes) => {
  expect(parseTextFile(bytes).lines).toEqual(lines);
});

it('says what it had to guess', () => {
  expect(parseTextFile(Buffer.from('C 1 61\xb0N', 'latin1'))).toEqual({
    lines: ['C 1 61°N'],
    notes: [expect.stringContaining('Windows-1252')],
  });
  expect(parseTextFile(Buffer.from('C 1\tX'))).toEqual({
    lines: ['C 1     X'],
    notes: [expect.stringContaining('tabs')],
  });
});

it.each([
  [`A\n${'B'.repeat(81)}`, 'line 2 has 81 characters'],
  ['A\n'.repeat(41), 'line 41 is past the 40 lines'],
  ['A'.repeat(3201), 'line 41 is past the 40 lines'],
  ['', 'the file is empty'],
  ['\0\0\0\x01'.repeat(800), 'a binary file'],
])('refuses what does not fit (%#)', (text, message) => {
  expect(() => parseTextFile(Buffer.from(text))).toThrow(message);
});
