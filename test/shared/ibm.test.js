import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ibmToNumber, numberToIbm } from '../../shared/format/ibm';

/** By the definition, in exact arithmetic: one rounding, of a decimal string. */
function exactly(word) {
  const [fraction, power] = [BigInt(word % 2 ** 24), 4 * (Math.floor(word / 2 ** 24) % 128) - 280];
  const size = power >= 0 ? Number(fraction << BigInt(power)) : Number(`${fraction * 5n ** BigInt(-power)}e${power}`);
  return word >= 2 ** 31 ? -size : size;
}

it('decodes every exponent exactly, unnormalised fractions and zero included', () => {
  const words = [...Array(256).keys()].flatMap((top) =>
    [0, 1, 0x0fffff, 0x100000, 0x76a000, 0xffffff].map((fraction) => top * 2 ** 24 + fraction),
  );
  expect(words.map(ibmToNumber)).toEqual(words.map(exactly));
  expect(ibmToNumber(0xc276a000)).toBe(-118.625);
});

it('encodes a number as an IBM float that neither neighbour is nearer than', () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-70, max: 1e70, noNaN: true }), (value) => {
      const word = numberToIbm(value);
      const error = (other) => Math.abs(exactly(other) - value);
      expect(word % 2 ** 24).toBeGreaterThanOrEqual(0x100000);
      expect(error(word)).toBeLessThanOrEqual(Math.min(error(word - 1), error(word + 1)));
    }),
    { numRuns: 2000 },
  );
});

it('rounds a tie to the even fraction, and carries into the exponent', () => {
  expect([1 + 2 ** -21, 1 + 3 * 2 ** -21, 16 - 2 ** -22, -0].map(numberToIbm)).toEqual([
    0x41100000, 0x41100002, 0x42100000, 0x80000000,
  ]);
});
