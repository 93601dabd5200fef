import fc from 'fast-check';
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Evidence } from '../../../main/segy/detect/evidence';
import { detectLayout } from '../../../main/segy/detect/detect';
import { openSource } from '../../../main/segy/open';
import { TraceReader } from '../../../main/segy/trace-reader';
import { UserError } from '../../../shared/errors';
import { scratch, scratchFile } from '../../support/scratch.js';
import { segyBytes, segyFile, sparseFile, WIDTHS } from '../../support/segy.js';

const codesOf = (source) => source.warnings.map(({ code }) => code);
const reused = scratch('line.sgy');
const opened = (bytes) => (fs.writeFileSync(reused, bytes), openSource(reused));

const layouts = fc.record({
  traces: fc.integer({ min: 6, max: 70 }),
  samples: fc.integer({ min: 8, max: 200 }),
  format: fc.constantFrom(1, 1, 2, 3, 5, 6, 7, 8, 9, 16),
  little: fc.boolean(),
  label: fc.constantFrom(false, false, true),
  extended: fc.constantFrom([], [], ['((SEG: one))'], ['((SEG: one))', '((SEG: EndText))']),
  extensions: fc.constantFrom(0, 0, 0, 1),
  trailer: fc.constantFrom([], [], [], ['((SEG: EndText))']),
  encoding: fc.constantFrom('ebcdic', 'ascii'),
});

/** Each changes a declaration, or harms the file, and may change what the truth is. */
const FAULTS = {
  binaryCountZero: (spec) => (spec.binary.hns = 0),
  binaryCountStale: (spec, number) => (spec.binary.hns = spec.samples + 1 + number),
  // With twice the trace length, the size still divides and every second header is in place.
  binaryCountDoubles: (spec) =>
    (spec.binary.hns = 2 * spec.samples + Math.floor((240 * (1 + spec.extensions)) / WIDTHS[spec.format])),
  traceCountStale: (spec, number) => (spec.ns = spec.samples + 2 + 2 * number),
  intervalZero: (spec) => (spec.binary.hdt = 0),
  extendedCountFalse: (spec, number) => (spec.binary.exth = spec.extended.length + 1 + (number % 3)),
  extendedCountZero: (spec) => (spec.binary.exth = spec.extended.length > 0 ? 0 : 2),
  revisionJunk: (spec) => Object.assign(spec.binary, { major: 0x4c, minor: 0x49 }),
  lastTraceCut: (spec, number) => Object.assign(spec, { trailer: [], cut: 1 + (number % 200) }),
  headerDamaged: (spec, number) =>
    Object.assign(spec, { traces: Math.min(24, spec.traces), damaged: 1 + (number % 3) }),
};

describe('layout detection', () => {
  it('finds any sound layout, with no warning but for a tape label', () =>
    fc.assert(
      fc.asyncProperty(layouts, async (spec) => {
        const source = await opened(
          segyBytes({
            ...spec,
            sample: spec.format === 1 || spec.format === 5 ? (index, at) => 91.7 * Math.sin(at + index) : undefined,
          }),
        );
        expect(source.layout).toMatchObject({
          traceCount: spec.traces,
          samplesPerTrace: spec.samples,
          format: spec.format,
          byteOrder: spec.little ? 'little' : 'big',
          textEncoding: spec.encoding,
        });
        expect(codesOf(source)).toEqual(spec.label ? ['tape-label'] : []);
      }),
      { numRuns: 150 },
    ));

  it('finds the truth, and warns, when one or two declarations are broken', () =>
    fc.assert(
      fc.asyncProperty(
        layouts,
        fc.shuffledSubarray(Object.keys(FAULTS), { minLength: 1, maxLength: 2 }),
        fc.nat(1500),
        async (layout, faults, number) => {
          const spec = { ...layout, binary: {} };
          for (const fault of faults) FAULTS[fault](spec, number);
          const patch = (bytes, index) =>
            index === spec.damaged &&
            bytes.subarray(0, 240).forEach((_, at) => (bytes[at] = 1 + ((at * 197 + number) % 255)));
          const bytes = segyBytes({ ...spec, patch, header: () => (spec.ns ? { ns: spec.ns } : {}) });
          const source = await opened(bytes.subarray(0, bytes.length - (spec.cut ?? 0)));
          expect(source.layout).toMatchObject({
            traceCount: spec.traces - (spec.cut ? 1 : 0),
            samplesPerTrace: spec.samples,
            format: spec.format,
            sampleIntervalUs: 2000,
            headerBytes: 240 * (1 + spec.extensions),
            firstTraceOffset: 3600 + (spec.label ? 128 : 0) + 3200 * spec.extended.length,
            variableLength: false,
          });
          expect(codesOf(source).filter((code) => code !== 'tape-label')).not.toEqual([]);
        },
      ),
      { numRuns: Number(process.env.TEST_RUNS ?? 400) },
    ));

  it('finds varying lengths wherever they start, flagged or not', () =>
    fc.assert(
      fc.asyncProperty(
        layouts,
        fc.nat(100),
        fc.integer({ min: 1, max: 300 }),
        fc.boolean(),
        async (spec, place, more, flagged) => {
          const from = 1 + (place % (spec.traces - 1));
          const samples = (index) => spec.samples + (index >= from ? more + (index % 2) : 0);
          const source = await opened(segyBytes({ ...spec, samples, binary: { trflag: Number(!flagged) } }));
          expect(source.layout).toMatchObject({ variableLength: true, traceCount: spec.traces, format: spec.format });
          expect(codesOf(source).includes('variable-length')).toBe(!flagged);
        },
      ),
      { numRuns: Number(process.env.TEST_RUNS ?? 200) },
    ));

  it.each([
    ['a format of the wrong width', { format: 3, binary: { format: 1 } }, { format: 3 }, 'format-code'],
    [
      'no format at all',
      { format: 5, little: true, binary: { format: 0 }, sample: (index, at) => 9.3 * Math.sin(at + index) },
      { format: 5, byteOrder: 'little' },
      'format-code',
    ],
    [
      'a count wrapped past 65535',
      { traces: 3, samples: 70_000, format: 8, binary: { major: 1, mark: 0, exthns: 0 } },
      { samplesPerTrace: 70_000 },
      'sample-count-wrapped',
    ],
    [
      'samples in the other byte order',
      { format: 5, sampleLittle: true, sample: (index, at) => 9.3 * Math.sin(at + index) },
      { sampleByteOrder: 'big' },
      'sample-byte-order',
    ],
    [
      'a false first-trace offset',
      { binary: { major: 2, firsttrace: 3600 + 880 } },
      { firstTraceOffset: 3600, traceCount: 12 },
      'first-trace-offset',
    ],
    ['a false trailer count', { traces: 40, binary: { major: 2, ntrailer: 1 } }, { traceCount: 40 }, 'trailer-count'],
    [
      'a stale count that takes a mute for headers',
      {
        samples: 260,
        binary: { hns: 100 },
        header: () => ({ ns: 100 }),
        sample: (index, at) => (at < 200 ? 0 : Math.sin(at + index)),
      },
      { traceCount: 12 },
      'binary-sample-count',
    ],
    ['integers under format 1', { format: 2, binary: { format: 1 } }, { format: 1 }, 'format-suspect'],
    ['a false trace count', { binary: { major: 2, ntraces: 99 } }, { traceCount: 12 }, 'trace-count'],
    [
      'two readings that fit alike',
      { format: 3, binary: { hns: 100 }, header: () => ({ ns: 100 }) },
      { traceCount: 12 },
      'layout-ambiguous',
    ],
  ])('reports %s', async (_, spec, layout, code) => {
    const source = await opened(segyBytes(spec));
    expect(source.layout).toMatchObject(layout);
    expect(codesOf(source)).toContain(code);
  });

  it('does not count long padding as traces, and finds one long trace in a small file', async () => {
    expect((await opened(Buffer.concat([segyBytes(), Buffer.alloc(2000)]))).layout.traceCount).toBe(12);
    expect(
      (await opened(segyBytes({ traces: 200, samples: (index) => (index === 77 ? 260 : 100) }))).layout.traceCount,
    ).toBe(200);
  });

  it.each([
    [false, 50],
    [true, 50],
    [false, 257],
    [true, 257],
  ])('reads Seismic Unix (little-endian %s, %d samples), whatever its name', async (little, samples) => {
    const source = await opened(
      segyBytes({ su: true, little, samples, sample: (index, at) => 9.3 * Math.sin(at + index) }),
    );
    expect(source.layout).toMatchObject({
      container: 'su',
      traceCount: 12,
      samplesPerTrace: samples,
      byteOrder: little ? 'little' : 'big',
    });
    expect(codesOf(source)).toEqual([]);
  });

  it('ends extended text at its stanza, and honours a first-trace offset', async () => {
    const bytes = segyBytes({
      extended: ['((a)) one', 'more of it', '((seg: endtext))'],
      binary: { major: 2, exth: -1, firsttrace: 13_300 },
    });
    const source = await opened(
      Buffer.concat([bytes.subarray(0, 13_200), Buffer.alloc(100, 0xaa), bytes.subarray(13_200)]),
    );
    expect([source.layout.extendedTextCount, source.layout.traceCount, codesOf(source)]).toEqual([3, 12, []]);
  });

  it('reads no more of a 4 TB file than of a small one', () => {
    const reads = [1000, 1e9].map((traceCount) => {
      const file = sparseFile(traceCount, 1000);
      const evidence = new Evidence(fs.openSync(file, 'r'), fs.statSync(file).size);
      const read = evidence.bytes.bind(evidence);
      let total = 0;
      evidence.bytes = (offset, length) => ((total += Math.max(0, length)), read(offset, length));
      expect(detectLayout(evidence, {}, false).layout.traceCount).toBe(traceCount);
      return total;
    });
    expect(reads[1]).toBeLessThan(1.2 * reads[0]);
  });
});

describe('the layout stanza', () => {
  const withStanza = (xml) =>
    openSource(segyFile({ extended: [`((SEG:Layout:text/xml))${xml}`], binary: { major: 2, minor: 1 } }));

  it('moves standard fields and adds its own', async () => {
    const { fields, warnings } = await withStanza(
      '<segy-layout><entry name="iline" byte="9" type="int4"/><entry name="dip" byte="233" type="ibmfp"/></segy-layout>',
    );
    expect(fields.filter(({ name }) => ['iline', 'fldr', 'dip'].includes(name))).toMatchObject([
      { name: 'iline', byte: 9 },
      { name: 'dip', type: 'ibm32' },
    ]);
    expect(warnings).toEqual([]);
  });

  it.each([
    ['<segy-layout><entry', /not well-formed/],
    ['<!DOCTYPE a [<!ENTITY b "c">]><segy-layout/>', /entities/],
    [`<segy-layout>${'<a>'.repeat(200)}${'</a>'.repeat(200)}</segy-layout>`, /nest/i],
    [`<segy-layout>${'<a/>'.repeat(300_000)}</segy-layout>`, /longer than the limit/],
    ['<segy-layout><entry name="x" byte="239" type="int4"/></segy-layout>', /outside the header/],
  ])('falls back to the standard layout, with a warning (%#)', async (xml, reason) => {
    const { fields, warnings } = await withStanza(xml);
    expect(warnings).toEqual([{ code: 'layout-stanza', message: expect.stringMatching(reason) }]);
    expect(fields.find(({ name }) => name === 'iline').byte).toBe(189);
  });
});

describe('what cannot be opened', () => {
  const padded = (start) =>
    Buffer.concat([
      Buffer.from(start, 'latin1'),
      Buffer.from(Array.from({ length: 9000 }, (_, at) => (at * at * 31 + 7 * at) % 251)),
    ]);

  it.each([
    [padded('\x1f\x8b\x08'), /gzip/],
    [padded('PK\x03\x04'), /zip archive/],
    [padded('\x55\x3a\x01\x00'), /SEG-2/],
    [padded('\x00\x01\x80\x58'), /SEG-D/],
    [padded('anything'), /not SEG-Y or Seismic Unix/],
    ['version https://git-lfs.github.com/spec/v1\n', /Git LFS/],
    ['<html>', /web page/],
    ['trace,cdp\n'.repeat(900), /text file/],
    ['', /empty/],
    [segyBytes().subarray(0, 3300), /too short/],
    [segyBytes({ format: 4 }), /format 4 .* not supported/],
    [segyBytes({ traces: 0, binary: { major: 2, exthns: 2 ** 30 } }), /past Segysmith's limit of 4,194,304/],
    [segyBytes({ extended: ['text '.repeat(640 * 2049)] }), /more than 2,048 extended/],
  ])('is named (%#)', (content, message) => expect(openSource(scratchFile('x.sgy', content))).rejects.toThrow(message));

  it('is refused in words, or else reads from end to end, whatever bytes of its headers are changed', () => {
    const places = fc.oneof(
      fc.integer({ min: 3200, max: 3310 }),
      fc.integer({ min: 3500, max: 3535 }),
      fc.integer({ min: 3710, max: 3720 }),
      fc.nat(9000),
    );
    const seeds = [
      {},
      { extensions: 1 },
      { samples: (index) => 20 + index },
      { su: true },
      { extended: ['((SEG:Layout))<segy-layout><entry name="cdp" byte="9" type="int4"/></segy-layout>'] },
    ].map(segyBytes);
    return fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...seeds),
        fc.array(fc.tuple(places, fc.oneof(fc.constantFrom(0, 1, 2, 127, 255), fc.nat(255))), {
          minLength: 1,
          maxLength: 30,
          size: 'max',
        }),
        async (seed, changes) => {
          const bytes = Buffer.from(seed);
          for (const [at, value] of changes) bytes[at] = value;
          const source = await opened(bytes).catch((error) => void expect(error).toBeInstanceOf(UserError));
          if (!source || source.layout.traceCount === 0) return;
          const reader = new TraceReader(source, 'view');
          const ends = Float64Array.of(0, source.layout.traceCount - 1);
          expect(reader.headers(ends).count).toBe(2);
          expect(reader.samples(ends)[1].length).toBeLessThan(bytes.length);
          reader.close();
        },
      ),
      { numRuns: Number(process.env.TEST_RUNS ?? 600) },
    );
  });
});

it('judges the samples only from traces that stand where they were guessed to', async () => {
  const stride = 240 + 4 * 50;
  const sound = segyBytes({ traces: 240, sample: (index, at) => 900 * Math.sin(0.37 * at + 0.11 * index) });
  const [lost, gained] = [100, 150].map((index) => 3600 + index * stride + 300);
  const parts = [sound.subarray(0, lost), sound.subarray(lost + 100, gained), Buffer.alloc(100, 0x11)];
  expect(codesOf(await opened(Buffer.concat([...parts, sound.subarray(gained)])))).toEqual(['lost-alignment']);
});
