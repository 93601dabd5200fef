import fc from 'fast-check';
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { mappedBackend } from '../../../main/io/mapped-backend';
import { readBackend } from '../../../main/io/read-backend';
import { TraceWindows } from '../../../main/io/trace-windows';
import { addon } from '../../support/addon.js';
import { scratchFile } from '../../support/scratch.js';

const STRIDE = 244;
const WINDOW_BYTES = 5000 * STRIDE;

function open(limits) {
  const file = scratchFile('data', Buffer.alloc(6 * WINDOW_BYTES, 7));
  const fd = fs.openSync(file, 'r');
  const windows = new TraceWindows(
    fd,
    mappedBackend(addon),
    { traceCount: 30_000, offsetOf: (index) => index * STRIDE },
    limits,
    'random',
  );
  const others = addon.usage().windows;
  // On Linux the kernel's own list is the witness.
  const mapped = () =>
    process.platform === 'linux'
      ? fs.readFileSync('/proc/self/maps', 'utf8').split(file).length - 1
      : addon.usage().windows - others;
  return { file, windows, mapped, touch: (index) => windows.use(index, () => undefined) };
}

function byteAt(region, offset) {
  const out = new Uint8Array(1);
  region.gather({ offsets: Float64Array.of(offset), skip: 0, width: 1 }, out, 1);
  return out[0];
}

describe.runIf(addon)('mapped windows', () => {
  it('are mapped on first use, and really unmapped on eviction and on close', () => {
    const { windows, mapped, touch } = open({ windows: 2, bytes: 1e9 });
    const counts = [mapped(), ...[0, 0, 2, 4].map((index) => (touch(index), mapped()))];
    windows.releaseAll();
    expect([...counts, mapped()]).toEqual([0, 1, 1, 2, 2, 0]);
  });

  it('evict the least recently used', () => {
    const { windows, touch } = open({ windows: 2, bytes: 1e9 });
    const [first, second] = [0, 2].map((index) => windows.use(index, (region) => region));
    [0, 4].forEach(touch);
    expect(byteAt(first, 0)).toBe(7);
    expect(() => byteAt(second, 2 * WINDOW_BYTES)).toThrow(/unmapped/);
  });

  it.each([
    [1.5, 1],
    [0.5, 0],
  ])('are bounded by bytes too: a budget of %d windows keeps %d', (budget, kept) => {
    const { mapped, touch } = open({ windows: 10, bytes: budget * WINDOW_BYTES });
    [0, 2, 4].forEach(touch);
    expect(mapped()).toBe(kept);
  });

  it('stay mapped while in use, even when evicted', () => {
    const { windows, mapped, touch } = open({ windows: 1, bytes: 1e9 });
    expect(windows.use(0, (region) => (touch(3), [mapped(), byteAt(region, 5)]))).toEqual([2, 7]);
    expect(mapped()).toBe(1);
  });

  // Windows does not let a mapped file be cut.
  it.runIf(process.platform !== 'win32')(
    'give an error, not a crash or zeros, when the file is cut while mapped',
    () => {
      const { file, windows, touch } = open({ windows: 4, bytes: 1e9 });
      touch(0);
      const mapping = new addon.Mapping(fs.openSync(file, 'r'), 0, WINDOW_BYTES, false);
      fs.truncateSync(file, 100);
      for (const offset of [200, 500_000])
        expect(() => windows.use(0, (region) => byteAt(region, offset))).toThrow(/shorter than when it was opened/);
      expect(() => mapping.decode(500_000, true, false, new Float32Array(100))).toThrow(
        expect.objectContaining({ code: 'EPAGEFAULT' }),
      );
    },
  );

  it('check every bound', () => {
    const mapping = new addon.Mapping(fs.openSync(scratchFile('data', Buffer.alloc(9000)), 'r'), 1000, 4000, false);
    for (const offset of [999, 4997, -1, NaN, 1000.5, 2 ** 64])
      expect(() => mapping.gather(Float64Array.of(offset), 0, 4, new Uint8Array(4), 4)).toThrow(RangeError);
    expect(() => mapping.gather(Float64Array.of(1000, 1004), 0, 4, new Uint8Array(7), 4)).toThrow(RangeError);
    expect(() => mapping.decode(4000, true, false, new Float32Array(251))).toThrow(RangeError);
    expect(() => mapping.scatter(Float64Array.of(1000), 0, 1, new Uint8Array(1), 1)).toThrow(/read-only/);
    mapping.unmap();
  });

  it('return the same bytes, samples and measures as positional reads', () => {
    const tame = fc
      .array(fc.integer({ min: 0x3c000000, max: 0x46ffffff }), { minLength: 150, maxLength: 150 })
      .map((words) => new Uint8Array(Buffer.from(Uint32Array.from(words).buffer).swap32()));
    const encoding = fc.record({
      type: fc.constantFrom('ibm32', 'float32', 'int32', 'int16', 'int8', 'int24'),
      little: fc.boolean(),
    });
    fc.assert(
      fc.property(
        fc.oneof(tame, fc.uint8Array({ minLength: 600, maxLength: 600 })),
        encoding,
        fc.nat(40),
        fc.nat(100),
        (bytes, how, start, count) => {
          const fd = fs.openSync(scratchFile('data', bytes), 'r');
          const [native, script] = [mappedBackend(addon), readBackend].map((backend) => {
            const region = backend.open(fd, 0, 600, { access: 'sequential' });
            const got = {
              rows: new Uint8Array(300),
              samples: new Float32Array(count),
              header: new Uint8Array(8),
              measures: new Float64Array(4),
            };
            region.gather({ offsets: Float64Array.of(300, start), skip: 3, width: count }, got.rows, 150);
            region.decode(Float64Array.of(4 * start), how, [got.samples]);
            backend.measure(
              fd,
              {
                offsets: Float64Array.of(4 * start),
                headerBytes: 8,
                sampleCounts: Uint32Array.of(count),
                encoding: how,
              },
              got.header,
              got.measures,
            );
            region.release();
            // The sums are added in another order, and either zero may count as the lowest.
            return {
              ...got,
              measures: [...got.measures].map((value, at) => (at === 2 ? value.toPrecision(10) : value + 0)),
            };
          });
          fs.closeSync(fd);
          expect(native).toEqual(script);
        },
      ),
      { numRuns: 500 },
    );
  });
});
