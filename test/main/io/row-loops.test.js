// The addon's row loops, against Buffer's own readers and plain arithmetic.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { workingMemory } from '../../../main/io/memory';
import { HeaderBlock } from '../../../shared/format/header-block';
import { sequence } from '../../../shared/ranges';
import { rowLoops } from '../../../shared/row-loops';
import { addon } from '../../support/addon.js';

const READERS = { int16: 'Int16', uint16: 'UInt16', int32: 'Int32', uint32: 'UInt32' };
const rowsOf = (count, valueOf) => Float64Array.from({ length: count }, (_, row) => valueOf(row));

describe.runIf(addon)("the addon's row loops", () => {
  it('serve long columns, and leave short ones to script', () => {
    expect([rowLoops(63), rowLoops(64)]).toEqual([undefined, addon]);
  });

  it('decode each kind of integer at any byte, in a block that starts anywhere', () => {
    const agree = (all, type, little, byte, count) => {
      const bytes = Buffer.from(all).subarray(3, 3 + 9 * count);
      const block = new HeaderBlock(
        rowsOf(count, (row) => 2 ** 40 + 3 * row),
        bytes,
        9,
        little,
      );
      const read = (row) => bytes[`read${READERS[type]}${little ? 'LE' : 'BE'}`](9 * row + byte - 1);
      expect(block.column({ byte, type })).toEqual(rowsOf(count, read));
      expect(block.traceNumbers()).toEqual(rowsOf(count, (row) => 2 ** 40 + 3 * row + 1));
    };
    const bytes = fc.uint8Array({ minLength: 903, maxLength: 903 });
    const [byte, count] = [fc.integer({ min: 1, max: 6 }), fc.integer({ min: 60, max: 100 })];
    fc.assert(fc.property(bytes, fc.constantFrom(...Object.keys(READERS)), fc.boolean(), byte, count, agree), {
      seed: 17,
    });
  });

  it('count past 2^32', () => {
    expect(sequence(3600, 100, 2 ** 33 + 1)).toEqual(rowsOf(100, (row) => 3600 + row * (2 ** 33 + 1)));
  });

  it('find the next row with another word', () => {
    const bytes = Buffer.alloc(600, 'aaaafffffffe', 'hex');
    bytes[6 * 40 + 5] = 0;
    const found = [0, 40, 41].map((from) => addon.firstOtherWord(bytes, 2, 6, -2, from, 100));
    expect(found).toEqual([40, 40, 100]);
  });

  it('check every bound', () => {
    const decode = (start, width, rows) => () =>
      addon.decodeIntegers(new Uint8Array(16), start, 8, width, true, true, new Float64Array(rows));
    expect(decode(4, 4, 2)).not.toThrow();
    for (const call of [
      decode(5, 4, 2),
      decode(-1, 4, 2),
      decode(0, 4, 3),
      decode(0, 3, 2),
      () => addon.fillLinear(new Float64Array(2), 0, 1, new Float64Array(1)),
      () => addon.firstOtherWord(new Uint8Array(16), 5, 8, 0, 0, 2),
    ])
      expect(call).toThrow(RangeError);
  });
});

it.each([100, 5 << 20])('hands out %i bytes of working memory, on which numbers can be laid', (length) => {
  const { buffer, byteOffset, length: given } = workingMemory(length, SharedArrayBuffer);
  expect([buffer.constructor, byteOffset % 8, given]).toEqual([SharedArrayBuffer, 0, length]);
});
