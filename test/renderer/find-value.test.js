import { expect, it } from 'vitest';
import { findValue, scaleText } from '../../renderer/bytes/find-value';
import { freeName, valueAt, valueText } from '../../renderer/bytes/readings';
import { TRACE_FIELDS } from '../../shared/format/trace-fields';

function header(fill, { length = 240, little = false } = {}) {
  const bytes = Buffer.alloc(length);
  fill(bytes);
  return { bytes, little };
}

const find = (within, text) =>
  findValue(within, TRACE_FIELDS, text).map((hit) => `${hit.byte} ${hit.type} ${scaleText(hit)}`);

it.each([
  ['452045.32', ['233 int32 ÷ 100']],
  ['452045.3', ['233 int32 ÷ 100, rounded']],
  ['452045', ['233 int32 ÷ 100, rounded']],
  ['452,045.32', ['233 int32 ÷ 100']],
  ['452 045,32', ['233 int32 ÷ 100']],
  ['4.520453e5', ['233 int32 ÷ 100, rounded']],
  ['452045.321', ['233 int32 ÷ 100, rounded']],
  ['45204532', ['233 int32 as stored']],
  ['452045.4', []],
  ['452045.30', []],
  ['-452045.3', []],
])('looks for %s to the precision that was typed', (text, hits) => {
  expect(
    find(
      header((bytes) => bytes.writeInt32BE(45204532, 232)),
      text,
    ),
  ).toEqual(hits);
});

it('finds any type at any byte, in either byte order, and in an extension header', () => {
  const first = (fill, text, options) => find(header(fill, options), text)[0];
  // The standard's own example of an IBM float.
  expect(first((bytes) => bytes.writeUInt32BE(0xc276a000, 201), '-118.625')).toBe('202 ibm32 as stored');
  expect(first((bytes) => bytes.writeFloatBE(6789012.34, 232), '6789012.34')).toBe('233 float32 as stored, rounded');
  expect(first((bytes) => bytes.writeUInt16BE(54321, 238), '54321')).toMatch(/^23[79] u?int(16|32) as stored/);
  expect(first((bytes) => bytes.writeInt32LE(-1234567, 236), '-1.234567', { little: true })).toBe(
    '237 int32 ÷ 1,000,000',
  );
  expect(first((bytes) => bytes.writeInt32BE(4520, 232), '452000')).toBe('233 int32 × 100');
  expect(first((bytes) => bytes.writeDoubleBE(61.234567891, 336), '61.234567891', { length: 480 })).toBe(
    '337 float64 as stored',
  );
  const wide = (bytes) => bytes.writeBigInt64BE(2n ** 62n + 1n, 232);
  expect(first(wide, '4611686018427387905')).toBe('233 int64 as stored');
  expect(first(wide, '4611686018427387906')).toBeUndefined();
});

it('puts a whole field before a part of one, and a scale that the scalar gives before one that it does not', () => {
  const shot = header((bytes) => bytes.writeInt32BE(1234, 8));
  expect(find(shot, '1234').slice(0, 2)).toEqual(['9 int32 as stored', '11 int16 as stored']);
  const scaled = header((bytes) => {
    bytes.writeInt32BE(4520453, 20);
    bytes.writeInt16BE(-100, 70);
    bytes.writeInt32BE(45204530, 180);
  });
  expect(find(scaled, '452045.3')).toEqual(['181 int32 ÷ 100', '21 int32 ÷ 10']);
});

it('refuses what is no number', () => {
  expect(() =>
    find(
      header(() => undefined),
      '12 m',
    ),
  ).toThrow('"12 m" is not a number');
});

it('shows a float in the fewest digits that store the same, and reads nothing past the end', () => {
  expect(valueText(Math.fround(0.1), 'float32')).toBe('0.1');
  expect(valueText(0x19999a / 2 ** 24, 'ibm32')).toBe('0.1');
  expect(valueText(16777215, 'float32')).toBe('16777215');
  expect(
    valueAt(
      header(() => undefined),
      { byte: 239, type: 'int32' },
    ),
  ).toBeUndefined();
  expect(freeName({ byte: 9, type: 'int16' }, (name) => name === 'byte9')).toBe('byte9_int16');
});
