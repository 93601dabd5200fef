// What the addon does for whole-file scans.
import fc from 'fast-check';
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { mappedBackend } from '../../../main/io/mapped-backend';
import { addon } from '../../support/addon.js';
import { scratchFile } from '../../support/scratch.js';

const IBM = { type: 'ibm32', little: false };

describe.runIf(addon)('block reads', () => {
  const SIZE = 3_000_000;
  const bytes = Buffer.from(Uint32Array.from({ length: SIZE / 4 }, (_, at) => Math.imul(at, 2654435761)).buffer);
  const openAll = (file) => mappedBackend(addon).open(fs.openSync(file, 'r'), 0, SIZE, { access: 'sequential' });

  it('fetch slices that are dense, far apart, reversed or repeated, and map nothing', () => {
    const region = openAll(scratchFile('data', bytes));
    const mappedBefore = addon.usage().windows;
    const step = fc.oneof(fc.integer({ min: -30_000, max: 60_000 }), fc.constantFrom(0, 4240, -4240, 1_000_003));
    fc.assert(
      fc.property(fc.array(step, { minLength: 8, maxLength: 300, size: 'max' }), fc.nat(240), (steps, width) => {
        let at = 0;
        const offsets = Float64Array.from(steps, (by) => (at = (at + by + SIZE - 300) % (SIZE - 300)));
        const rows = Buffer.alloc(offsets.length * width);
        region.gather({ offsets, skip: 7, width }, rows, width);
        return rows.equals(Buffer.concat([...offsets].map((offset) => bytes.subarray(offset + 7, offset + 7 + width))));
      }),
    );
    expect(addon.usage().windows).toBe(mappedBefore);
  });

  it.each([200_000, 5_000_000])('measure a trace of %d samples, longer than a block', (count) => {
    // 0x42200000 is 32 as an IBM float, and 0xc1100000 is -1.
    const trace = Buffer.concat([Buffer.alloc(4 * count, '42200000', 'hex'), Buffer.from('c1100000', 'hex')]);
    const [header, measures] = [new Uint8Array(4), new Float64Array(4)];
    const traces = { offsets: Float64Array.of(0), headerBytes: 4, sampleCounts: Uint32Array.of(count), encoding: IBM };
    mappedBackend(addon).measure(fs.openSync(scratchFile('data', trace), 'r'), traces, header, measures);
    expect([...header, ...measures]).toEqual([0x42, 0x20, 0, 0, -1, 32, 1024 * (count - 1) + 1, 0]);
  });

  // Windows cannot map past the end of a file, and says that instead.
  it.runIf(process.platform !== 'win32')('give an error, not old bytes, when the file has been cut', () => {
    const file = scratchFile('data', bytes);
    const region = openAll(file);
    const offsets = Float64Array.from({ length: 10 }, (_, row) => 1000 * row);
    const traces = { offsets, headerBytes: 240, sampleCounts: new Uint32Array(10).fill(190), encoding: IBM };
    const reads = [
      () => region.gather({ offsets, skip: 0, width: 240 }, new Uint8Array(2400), 240),
      () => mappedBackend(addon).measure(fs.openSync(file, 'r'), traces, new Uint8Array(2400), new Float64Array(40)),
    ];
    reads.forEach((read) => read());
    fs.truncateSync(file, 9100);
    for (const read of reads) expect(read).toThrow(/shorter than when it was opened/);
  });

  it('check every bound', () => {
    const fd = fs.openSync(scratchFile('data', bytes), 'r');
    const two = Float64Array.of(0, 100);
    const measure = (counts, headerRoom, measureRoom) => () =>
      addon.measureTraces(
        fd,
        two,
        8,
        new Uint32Array(counts),
        'ibm32',
        false,
        new Uint8Array(headerRoom),
        new Float64Array(measureRoom),
      );
    const compare = (firstBytes, column, endRoom) => () =>
      addon.compareHeaders(
        new Uint8Array(16),
        new Uint8Array(firstBytes),
        new Uint8Array(8),
        Uint32Array.from(column),
        new Float64Array(endRoom),
      );
    expect(measure(2, 16, 8)()).toBe(true);
    expect(compare(8, [4, 4, 1, 0], 2)).not.toThrow();
    for (const call of [
      measure(1, 16, 8),
      measure(2, 15, 8),
      measure(2, 16, 7),
      () => addon.readSlices(fd, two, 0, 4, new Uint8Array(7), 4),
      ...[-1, NaN, 0.5, 2 ** 64].map(
        (offset) => () => addon.readSlices(fd, Float64Array.of(offset), 0, 4, new Uint8Array(4), 4),
      ),
      () => addon.writeCsvRows(new Uint8Array(40), 30, new Uint8Array(), [two], 44),
      () => addon.writeCsvRows(new Uint8Array(400), 0, new Uint8Array(), [two, new Float64Array(1)], 44),
      compare(8, [5, 4, 1, 0], 2),
      compare(8, [0, 3, 1, 0], 2),
      compare(8, [0, 4, 1, 0], 1),
      compare(7, [0, 4, 1, 0], 2),
      () => addon.addMeasures(new Float64Array(7), new Uint32Array(2), new Float64Array(5)),
      () => addon.addMeasures(new Float64Array(8), new Uint32Array(2), new Float64Array(4)),
    ])
      expect(call).toThrow(RangeError);
  });
});

describe.runIf(addon)("the addon's CSV rows", () => {
  const written = (columns, prefix = '') => {
    const out = Buffer.alloc(200, '#');
    const end = addon.writeCsvRows(
      out,
      1,
      Buffer.from(prefix),
      columns.map((column) => Float64Array.from(column)),
      59,
    );
    return end && out.toString('utf8', 0, end);
  };

  it('follow what is there, with a prefix and a delimiter', () => {
    expect(
      written(
        [
          [1, 2],
          [-0, -0.05],
        ],
        'é;',
      ),
    ).toBe('#é;1;0\né;2;-0.05\n');
  });

  it('have every number of digits', () => {
    const values = Array.from({ length: 10 }, (_, power) => [10 ** power - 1, 10 ** power, -1 - 10 ** power]).flat();
    for (const value of [...values, 2 ** 31 - 1]) expect(written([[value], [7]])).toBe(`#${value};7\n`);
  });

  it('hold every scaled header value as JavaScript prints it', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1 - 2 ** 31 }),
        fc.nat(4),
        (raw, places) => written([[raw / 10 ** places]]) === `#${raw / 10 ** places}\n`,
      ),
      { numRuns: 10_000 },
    );
  });

  it('decline any other number, and never misprint it', () => {
    for (const value of [NaN, Infinity, 2 ** 31, 1 / 3, 1e-5, 0.99999]) expect(written([[value]])).toBeUndefined();
    fc.assert(
      fc.property(fc.oneof(fc.double(), fc.double({ min: -9, max: 9 })), (value) =>
        [undefined, `#${value}\n`].includes(written([[value]])),
      ),
      { numRuns: 10_000 },
    );
  });
});
