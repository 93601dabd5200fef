// The addon converts and compares samples in bulk, and the script is its oracle.
import fc from 'fast-check';
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { chooseBackend } from '../../../main/io/mapped-backend';
import { SCRIPT_KERNELS } from '../../../main/io/sample-runs';
import { convertRuns } from '../../../main/jobs/copy/convert-samples';
import { copyDataset } from '../../../main/jobs/copy/copy';
import { diffDatasets } from '../../../main/jobs/diff/diff';
import { sampleFormat, sampleRun } from '../../../shared/format/samples';
import { decodeRun } from '../../../shared/format/value-types';
import { addon } from '../../support/addon.js';
import { datasetOf, newJob } from '../../support/engine.js';
import { scratch } from '../../support/scratch.js';
import { segyFile, WIDTHS } from '../../support/segy.js';

const BACKENDS = addon ? ['mapped', 'read'] : ['read'];
const FORMATS = [1, 5, 2, 3, 8, 6];
/** Zeros, ties, the ends of the ranges, and what only one of IBM and IEEE can hold. */
// prettier-ignore
const EDGES = [
  0, 0x80000000, 0x40000000, 1, 0x00800000, 0x1b800000, 0x1b400000, 0x26ffffff, 0x27000001, 0x60ffffff, 0x61100000, 0x7fffffff,
  0x7f800000, 0xff800000, 0x7fc00001, 0x7f7fffff, 0x3f000000, 0xbf000000, 0x3effffff, 0x3f800004, 0x3f80000c, 0x417fffff,
  0x42ff0000, 0xc3008000, 0x46ffff00, 0xc7000080, 0x4f000000, 0xcf000000, 0x427f8000, 0xc2808000, 0x01000001, 0x0ffffff8,
];

async function opened(file, backend) {
  const dataset = await datasetOf(file);
  return { ...dataset, source: { ...dataset.source, backend } };
}

/** The copy's path, with its notes or the refusal. */
async function copied(file, backend, options) {
  const target = scratch('copy.sgy');
  const all = { selection: { scaled: false }, clip: false, repair: true, replace: false, ...options };
  const said = await copyDataset(newJob(), await opened(file, backend), target, all).then(
    ({ notes }) => notes,
    ({ message }) => message,
  );
  return { target, said, bytes: fs.existsSync(target) ? fs.readFileSync(target) : undefined };
}

const diffed = async (one, other, backend) =>
  diffDatasets(newJob(), await opened(one, backend), await opened(other, backend), false);

/** After twelve plain traces, which settle the layout, each trace repeats a list of words. */
function fileOf({ format, little, samples, lists }) {
  const width = Math.min(4, WIDTHS[format]);
  const patch = (bytes, index) => {
    const words = lists[index - 12];
    for (let at = 240, next = 0; words && at < bytes.length; at += width)
      bytes[little ? 'writeUIntLE' : 'writeUIntBE'](words[next++ % words.length] >>> (32 - 8 * width), at, width);
  };
  return segyFile({ format, little, samples, traces: 12 + lists.length, patch });
}

describe.runIf(addon)('both backends', () => {
  const word = fc.oneof(
    fc.constantFrom(...EDGES),
    fc.integer({ min: 0, max: 2 ** 32 - 1 }),
    fc.integer({ min: 0x3e000000, max: 0x44000000 }),
  );
  const source = fc.record({
    format: fc.constantFrom(1, ...FORMATS),
    little: fc.boolean(),
    samples: fc.oneof(fc.integer({ min: 10, max: 70 }), fc.constant(1100)),
    lists: fc.array(fc.array(word, { minLength: 1, maxLength: 3 }), { minLength: 6, maxLength: 10 }),
  });
  const options = fc.record({
    format: fc.constantFrom(5, ...FORMATS),
    byteOrder: fc.constantFrom('big', 'little'),
    clip: fc.constantFrom(true, true, true, false),
    timeMs: fc.constantFrom(undefined, undefined, [4, 16]),
  });

  it('convert alike between every two formats, and match no runs whose values differ', () => {
    const { kernels } = chooseBackend();
    const form = fc.record({ format: fc.constantFrom(1, 5, 2, 3, 8), little: fc.boolean() });
    const runOf = ({ format, little }, count) => ({
      bytes: Buffer.alloc(1 + count * WIDTHS[format]),
      starts: Float64Array.of(1),
      encoding: { type: sampleFormat(format).type, little },
    });
    const valuesOf = ({ bytes, encoding }) =>
      Array.from(decodeRun(sampleRun(bytes.subarray(1), encoding)), (value) => value + 0);
    const seen = { settled: 0, matched: 0 };
    const agree = (old, now, words, count) => {
      const [from, width, counts] = [runOf(old, count), WIDTHS[old.format], Uint32Array.of(count)];
      const write = old.little ? 'writeUIntLE' : 'writeUIntBE';
      for (let at = 0; at < count; at++)
        from.bytes[write](words[at % words.length] >>> (32 - 8 * width), 1 + at * width, width);
      const [native, script] = [kernels, SCRIPT_KERNELS].map((chosen) => {
        const [to, losses] = [runOf(now, count), { clipped: 0, silenced: 0 }];
        convertRuns(chosen, { traces: [0], counts, from, to }, true, losses);
        return { to, losses };
      });
      expect([native.to.bytes.toString('hex'), native.losses]).toEqual([
        script.to.bytes.toString('hex'),
        script.losses,
      ]);
      seen.settled += kernels.convert(from, runOf(now, count), counts)[0];
      if (!kernels.match(from, script.to, counts)[0]) return;
      seen.matched++;
      expect(valuesOf(script.to)).toEqual(valuesOf(from));
    };
    const words = fc.array(word, { minLength: 1, maxLength: 3 });
    fc.assert(fc.property(form, form, words, fc.nat(40), agree), { seed: 17, numRuns: 5000 });
    expect(Math.min(seen.settled, seen.matched)).toBeGreaterThan(2000);
  });

  it('write the same copy, say the same about it, and find the same differences', async () => {
    let written = 0;
    const agree = async (form, asked) => {
      const file = fileOf(form);
      const [native, script] = [await copied(file, 'mapped', asked), await copied(file, 'read', asked)];
      expect(native.said).toEqual(script.said);
      expect(native.bytes?.toString('hex')).toBe(script.bytes?.toString('hex'));
      if (!native.bytes) return;
      written++;
      const pair = form.samples % 2 ? [file, native.target] : [native.target, file];
      expect(await diffed(...pair, 'mapped')).toEqual(await diffed(...pair, 'read'));
    };
    await fc.assert(fc.asyncProperty(source, options, agree), { seed: 17, numRuns: 20 });
    expect(written).toBeGreaterThan(12);
  });
});

describe.each(BACKENDS)('the %s backend', (backend) => {
  it('puts each task of a long copy in its place, and finds one changed sample and one changed field in it', async () => {
    const shape = { traces: 80, samples: 60_000 };
    // Building each sample is slow, so the traces are grown from short ones.
    const build = (format, word) => {
      const short = fs.readFileSync(segyFile({ ...shape, samples: 1, format, binary: { hns: shape.samples } }));
      const traces = Array.from({ length: shape.traces }, (_, index) => {
        const bytes = Buffer.alloc(240 + 4 * shape.samples);
        short.copy(bytes, 0, 3600 + 244 * index, 3840 + 244 * index);
        bytes.writeUInt16BE(shape.samples, 114);
        bytes.writeUInt32BE(word, 240 + 4 * 700 * index);
        return bytes;
      });
      return Buffer.concat([short.subarray(0, 3600), ...traces]);
    };
    const file = scratch('long.sgy');
    // 32, as an IBM float and as an IEEE one.
    fs.writeFileSync(file, build(1, 0x42200000));
    const { target, bytes } = await copied(file, backend, { format: 5 });
    expect(bytes.equals(build(5, 0x42000000))).toBe(true);

    bytes.writeFloatBE(3, bytes.length - 4);
    bytes.writeInt32BE(-7, 3600 + 41 * (240 + 4 * shape.samples) + 20);
    fs.writeFileSync(target, bytes);
    expect(await diffed(file, target, backend)).toMatchObject({
      fields: [{ field: 'cdp', count: 1, first: [{ trace: 42, new: '-7' }] }],
      samples: { traces: 1, largest: { difference: 3, trace: 80, sample: 60_000 } },
    });
  });

  it('counts a trace as lost to zeros only if it had something else', async () => {
    // A zero with an exponent, and 2^-200.
    const file = fileOf({ format: 1, little: false, samples: 50, lists: [[0x40000000], [0x0f100000]] });
    expect((await copied(file, backend, { format: 5 })).said).toEqual([expect.stringMatching(/^1 trace had only/)]);
  });
});
