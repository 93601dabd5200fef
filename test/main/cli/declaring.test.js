// A rewritten copy declares the revision that it needs, and diff sees no difference in that.
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { json, numbers, output, run } from '../../support/cli.js';
import { scratch, scratchFile } from '../../support/scratch.js';
import { segyBytes, segyFile } from '../../support/segy.js';

const LITTLE = ['--to-byte-order', 'little'];
const BIG = ['--to-byte-order', 'big'];

function copied(file, ...options) {
  const target = scratch('copy.sgy');
  const { status, stdout, stderr } = run('copy', file, target, ...options);
  expect(status, stderr).toBe(0);
  const bytes = fs.readFileSync(target);
  const hex = (first, last) => bytes.toString('hex', first - 1, last);
  return { target, bytes, hex, said: stdout + stderr };
}

it.each([
  [0, ['--to-format', 3], '0000', '00000000'],
  [0, ['--to-format', 5], '0100', '00000000'],
  [0, ['--to-format', 8], '0100', '00000000'],
  [0, ['--to-format', 6], '0200', '01020304'],
  [1, ['--to-format', 7], '0200', '01020304'],
  [1, LITTLE, '0200', '04030201'],
  [2, ['--to-format', 3], '0200', '01020304'],
])('revision %d copied with %j declares %s and the mark %s', (major, options, revision, mark) => {
  const file = segyFile({ binary: { major } });
  const { target, hex } = copied(file, ...options);
  expect([hex(3501, 3502), hex(3297, 3300)]).toEqual([revision, mark]);
  expect(json('info', target).warnings).toEqual([]);
  expect(json('diff', file, target)).toMatchObject({ same: true, binary: [] });
});

it.each([
  ['2.0', false, '0200', '00000001', '0200', '01000000'],
  ['2.0', true, '0200', '01000000', '0200', '00000001'],
  ['2.1', false, '0201', '00010005', '0201', '01000500'],
  ['2.1', true, '0201', '01000500', '0201', '00010005'],
  ['2.1 that says 2.0', false, '0200', '00010000', '0201', '01000000'],
])('counts the extension headers of %s in the other byte order (little: %s)', (_, little, rev, count, ...expected) => {
  const bytes = segyBytes({ extensions: 1, little });
  bytes.write(rev, 3500, 'hex');
  bytes.write(count, 3506, 'hex');
  const file = scratchFile('a.sgy', bytes);
  const { target, hex } = copied(file, ...(little ? BIG : LITTLE));
  expect([hex(3501, 3502), hex(3507, 3510)]).toEqual(expected);
  expect(json('info', target)).toMatchObject({ warnings: [], traceCount: 12 });
  expect(json('diff', file, target).same).toBe(true);
  expect(copied(file, '--repair').hex(3507, 3510)).toBe(count);
});

it("clears a vendor's bytes from the fields of revision 2, says so, and keeps the rest", () => {
  const file = scratchFile('a.sgy', segyBytes().fill(0x41, 3260, 3500).fill(0x41, 3506, 3600));
  const { target, hex, said } = copied(file, ...LITTLE);
  expect([hex(3261, 3296), hex(3507, 3532), hex(3301, 3500), hex(3533, 3600)]).toEqual([
    '00'.repeat(36),
    '00'.repeat(26),
    '41'.repeat(200),
    '41'.repeat(68),
  ]);
  expect(said).toMatch(/vendor's values there are cleared/);
  expect(json('diff', file, target)).toMatchObject({
    same: true,
    notes: expect.arrayContaining([expect.stringMatching(/Not compared: a vendor's bytes/)]),
  });
});

it("does not let a vendor's bytes of revision 0 become a time scalar", () => {
  const file = segyFile({ binary: { major: 0 }, header: (index) => ({ sctrh: 1234, delrt: index === 0 ? 8 : 0 }) });
  const { target, said } = copied(file, '--to-format', 5);
  expect(numbers(output('headers', target, '--fields', 'delrt,sctrh', '--scaled', '--traces', '1-2'))).toEqual([
    [1, 8, 0],
    [2, 0, 1234],
  ]);
  expect(said).toMatch(/bytes 215-216/);
});

it("swaps numbers at the end of a trace header both ways, and never a header's name", () => {
  const file = segyFile({
    header: () => ({ uint1: 7, uint2: 9 }),
    patch: (bytes, index) => index === 1 && bytes.write('SEG00000', 232, 'latin1'),
  });
  const { target, hex } = copied(file, ...LITTLE);
  expect([hex(3833, 3840), hex(4273, 4280)]).toEqual(['0700000009000000', Buffer.from('SEG00000').toString('hex')]);
  expect(json('diff', file, target).same).toBe(true);
  expect(copied(target, ...BIG).bytes.subarray(3600)).toEqual(fs.readFileSync(file).subarray(3600));
});

it('still reports a revision that nothing calls for', () => {
  expect(json('diff', segyFile(), segyFile({ binary: { major: 0 } })).binary).toEqual([
    { field: 'rev', old: '256', new: '0' },
  ]);
});
