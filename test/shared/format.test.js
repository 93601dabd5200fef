import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { csvText, writeCsvRows } from '../../shared/format/csv';
import { bytesOfField } from '../../shared/format/field';
import { FieldSet } from '../../shared/format/field-set';
import { applyScalar } from '../../shared/format/header-block';
import { encodeTextHeader, textLines } from '../../shared/format/text';
import { TRACE_FIELDS } from '../../shared/format/trace-fields';
import { parseRanges } from '../../shared/ranges';
import { textRecord, times } from '../support/segy.js';

describe('the field table', () => {
  const fields = new FieldSet(TRACE_FIELDS);

  it('covers each of the 240 bytes once, under names that never clash', () => {
    expect(TRACE_FIELDS.flatMap(bytesOfField)).toEqual(times(240, (at) => at));
    for (const field of TRACE_FIELDS)
      for (const name of [field.name, ...(field.aliases ?? [])]) expect(fields.get(name.toUpperCase())).toBe(field);
  });

  it.each([
    ['ofset', 'offset'],
    ['cpd', 'cdp'],
    ['inlne', 'inline'],
  ])('suggests the nearest name for %s', (typed, meant) => {
    expect(() => fields.get(typed)).toThrow(`Did you mean ${meant}?`);
  });
});

describe('CSV', () => {
  const written = (value) => {
    const out = new Uint8Array(40);
    return Buffer.from(
      out.subarray(0, writeCsvRows(out, 0, new Uint8Array(), [Float64Array.of(value)], 44)),
    ).toString();
  };

  it('writes any number as JavaScript would print it', () => {
    const decimals = fc
      .tuple(fc.integer(), fc.constantFrom(1, 10, 100, 1000, 10_000, 3))
      .map(([whole, divisor]) => whole / divisor);
    fc.assert(
      fc.property(fc.oneof(fc.double(), decimals), (value) => written(value) === `${value}\n`),
      { numRuns: 20_000 },
    );
  });

  it('prints a scaled value as its exact decimal', () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 1, max: 4 }), (raw, places) => {
        const digits = String(raw).padStart(places + 1, '0');
        return (
          written(applyScalar(raw, -(10 ** places))) ===
          `${`${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0*$/, '')}\n`
        );
      }),
      { numRuns: 5000 },
    );
  });

  it('keeps text from running as a formula or breaking its row', () => {
    expect(['=1+1.sgy', '@x', '-2', 'a,"b"', 'plain'].map((text) => csvText(text, ','))).toEqual([
      "'=1+1.sgy",
      "'@x",
      "'-2",
      '"a,""b"""',
      'plain',
    ]);
  });
});

describe('the text header', () => {
  it('keeps every byte whose character was not edited, in either encoding', () => {
    fc.assert(
      fc.property(
        fc.uint8Array({ minLength: 3200, maxLength: 3200 }),
        fc.constantFrom('ascii', 'ebcdic'),
        (bytes, encoding) => {
          const lines = textLines(bytes, encoding);
          lines[3] = `Q${lines[3].slice(1)}`;
          expect(
            Buffer.from(encodeTextHeader(bytes, lines.join('\n'), encoding)).equals(
              Buffer.from(bytes).fill(encoding === 'ascii' ? 0x51 : 0xd8, 240, 241),
            ),
          ).toBe(true);
        },
      ),
      { numRuns: 50 },
    );
  });

  it("reads the brackets of both EBCDIC code pages, and writes 037's", () => {
    const header = Buffer.concat([Buffer.from([0xad, 0xbd, 0xba, 0xbb]), textRecord('')], 3200);
    expect(textLines(header, 'ebcdic')[0].trim()).toBe('[][]');
    expect([...encodeTextHeader(header, '[]  []', 'ebcdic').subarray(0, 6)]).toEqual([
      0xad, 0xbd, 0x40, 0x40, 0xba, 0xbb,
    ]);
    expect(() => encodeTextHeader(header, 'Ý', 'ebcdic')).toThrow(/cannot be stored/);
  });

  it.each([
    ['é', /line 1, column 1: "é" \(U\+00E9\) cannot be stored in an ASCII/],
    ['x'.repeat(81), /81 characters/],
    ['x\n'.repeat(41), /41 lines/],
  ])('refuses what does not fit (%#)', (text, message) => {
    expect(() => encodeTextHeader(textRecord('', 'ascii'), text, 'ascii')).toThrow(message);
  });
});

it('reads trace ranges 1-based and inclusive, past 2^32 too', () => {
  expect(parseRanges('1-3, 250,4294967297-', 2 ** 32 + 2)).toEqual([
    { first: 0, count: 3 },
    { first: 249, count: 1 },
    { first: 2 ** 32, count: 2 },
  ]);
  for (const text of ['0', '11', '5-2', 'a', '']) expect(() => parseRanges(text, 10)).toThrow(/range/);
});
