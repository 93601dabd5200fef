import fc from 'fast-check';
import { expect, it } from 'vitest';
import { likeness, resembles } from '../../../main/segy/chain/likeness';

it('takes a header for like another exactly when their likeness is above 0, filler included', () => {
  // Runs of a few values around the sample count and the interval, over a header that is blank or full.
  const run = fc.tuple(fc.integer({ min: 53, max: 59 }), fc.integer({ min: 1, max: 6 }), fc.constantFrom(0, 500, 2000));
  const header = fc.tuple(fc.constantFrom(0, 0, 77), fc.array(run, { maxLength: 3 })).map(([usual, runs]) => {
    const pairs = new Uint16Array(120).fill(usual).fill(500, 57, 58).fill(2000, 58, 59);
    for (const [from, length, value] of runs) pairs.fill(value, from, from + length);
    return new Uint8Array(pairs.buffer);
  });
  const verdicts = new Set();
  fc.assert(
    fc.property(header, header, (known, other) => {
      verdicts.add(resembles(known, other));
      expect(resembles(known, other)).toBe(likeness(known, other) > 0);
    }),
    { numRuns: 3000 },
  );
  expect(verdicts.size).toBe(2);
});
