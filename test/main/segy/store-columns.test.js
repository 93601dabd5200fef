import fc from 'fast-check';
import { expect, it } from 'vitest';
import { packColumn, unpackColumn, unpackRows } from '../../../main/segy/store/column';
import { times } from '../../support/segy.js';

const word = fc.oneof(fc.integer(), fc.constantFrom(0, 1, -1, 2 ** 31 - 1, -(2 ** 31)));

/** A steady rise, with noise of any width and a few jumps. */
const columns = fc
  .record({
    length: fc.oneof(fc.integer({ min: 1, max: 200 }), fc.constant(5000)),
    first: word,
    step: word,
    noiseBits: fc.integer({ min: 0, max: 32 }),
    jumps: fc.array(fc.tuple(fc.nat(199), word)),
  })
  .map(({ length, first, step, noiseBits, jumps }) => {
    const noise = (row) => (noiseBits === 0 ? 0 : Math.imul(row ** 2 + step, 0x9e3779b1) >> (32 - noiseBits));
    const values = Int32Array.from({ length }, (_, row) => first + Math.imul(step, row) + noise(row));
    for (const [row, value] of jumps) values[row % length] = value;
    return values;
  });

it('gives back every value, whole or by any rows in any order', () =>
  fc.assert(
    fc.property(columns, fc.array(fc.nat(4999), { size: 'medium' }), (values, picked) => {
      const column = packColumn(values);
      expect(unpackColumn(column, values.length).join()).toBe(values.join());
      const rows = Int32Array.from(picked, (row) => row % values.length);
      const out = new Int32Array(rows.length);
      unpackRows(column, rows, out);
      expect(out).toEqual(rows.map((row) => values[row]));
    }),
    { numRuns: 300 },
  ));

it('takes no bytes for a counter, and under a third of a byte a trace for a channel number', () => {
  expect(packColumn(Int32Array.from(times(5000, (row) => 7 + 3 * row)))).toEqual({ first: 7, step: 3 });
  expect(packColumn(Int32Array.from(times(5000, (row) => row % 120))).byteLength).toBeLessThan(5000 / 3);
});
