import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FieldExtents } from '../../../main/jobs/stats/field-extents';
import { FieldSet } from '../../../shared/format/field-set';
import { HeaderBlock } from '../../../shared/format/header-block';

// The addon compares rows in strips of 80 bytes, and the rest byte by byte.
const STRIDE = 84;
const STARTS = [1, 4, 78, 81];
const READERS = { int16: 'Int16', uint16: 'UInt16', int32: 'Int32', uint32: 'UInt32', int8: 'Int8' };

it('finds the ends of every kind of integer at any byte, however rarely it changes', () => {
  const fields = Object.keys(READERS).flatMap((type) =>
    STARTS.map((byte) => ({ name: `${type}_${byte}`, byte, type, alwaysBig: byte === 4 })),
  );
  // A change lasts for some rows, so that it can fill whole tiles and blocks, or touch one row of them.
  const used = fc.constantFrom(...STARTS.flatMap((byte) => [byte - 1, byte, byte + 1, byte + 2]));
  const change = fc.tuple(fc.nat(399), fc.constantFrom(1, 128, 400), used, fc.nat(255));
  const agree = (little, cut, changes) => {
    const bytes = Buffer.alloc(400 * STRIDE, 7);
    for (const [from, rows, at, value] of changes)
      for (let row = from; row < Math.min(400, from + rows); row++) bytes[row * STRIDE + at] = value;
    const blockOf = (from, to) =>
      new HeaderBlock(new Float64Array(to - from), bytes.subarray(from * STRIDE, to * STRIDE), STRIDE, little);
    const extents = new FieldExtents(blockOf(0, 1), new FieldSet(fields), false);
    extents.add(blockOf(0, cut));
    extents.add(blockOf(cut, 400));
    for (const field of fields) {
      const order = field.type === 'int8' ? '' : little && !field.alwaysBig ? 'LE' : 'BE';
      const values = Array.from({ length: 400 }, (_, row) =>
        bytes[`read${READERS[field.type]}${order}`](row * STRIDE + field.byte - 1),
      );
      expect(extents.of(field)).toEqual({ min: Math.min(...values), max: Math.max(...values) });
    }
  };
  const cut = fc.oneof(fc.integer({ min: 1, max: 399 }), fc.constant(128));
  fc.assert(fc.property(fc.boolean(), cut, fc.array(change, { maxLength: 6 }), agree), { seed: 17, numRuns: 300 });
});
