// Files of over 16 MiB are only probed on opening, so each fault here is met by the command itself.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CLI, json, numbers, output, run } from '../../support/cli.js';
import { irregularFile } from '../../support/irregular.js';
import { scratch, scratchFile } from '../../support/scratch.js';
import { differingOffsets, segyBytes, segyFile, sparseFile, times, usualHeader } from '../../support/segy.js';

const TRACES = 6000;
const SAMPLES = 700;
const STRIDE = 240 + 4 * SAMPLES;
const large = (spec) => irregularFile({ traces: TRACES, lengths: () => SAMPLES, format: 5, ...spec });
const codes = (text) => [...text.matchAll(/\[([a-z-]+)\]$/gm)].map((match) => match[1]);

const FILES = {
  'slips that cancel': large({
    faults: [
      { index: 5100, lost: 400 },
      { index: 5120, gained: 400, fill: 0 },
    ],
  }),
  'a trace as long as two, with a muted tail and no interval': large({
    lengths: (index) => (index === 5100 ? 2 * SAMPLES + 60 : SAMPLES),
    header: () => ({ dt: 0 }),
    live: [0, 0.2],
  }),
  'several slips and a reel header': large({
    faults: [
      { index: 1, lost: 7, share: 0.5 },
      { index: 900, reel: true },
      { index: 3000, gained: 12, fill: 9 },
      { index: 5100, lost: 1001 },
    ],
  }),
  'Seismic Unix with a slip': large({ su: true, little: true, faults: [{ index: 700, lost: 400 }] }),
};

describe.each(Object.entries(FILES))('%s', (name, { bytes, whole }) => {
  const fresh = () => scratchFile(name.includes('Unix') ? 'line.su' : 'line.sgy', bytes);
  const rows = whole.map(({ index }, at) => [at + 1, index + 1]);

  it('is exported whole and once, to a pipe, with a warning', () => {
    const { stdout, stderr, status } = run('headers', fresh(), '--fields', 'tracl');
    expect([status, numbers(stdout)]).toEqual([0, rows]);
    expect(codes(stderr)).toContain(name.includes('long') ? 'variable-length' : 'lost-alignment');
  });

  it('is exported among other files', () => {
    const table = output('headers', fresh(), segyFile(), '--fields', 'tracl');
    expect(numbers(table).map((row) => row.slice(1))).toEqual([...rows, ...times(12, (at) => [at + 1, at + 1])]);
  });

  it.each([[[]], [['--traces', '5102-5110']]])('is edited in its headers alone (%j)', (range) => {
    const file = fresh();
    output('set', file, 'uint2 = -1', ...range, '--define', 'uint2=237:int32');
    const edited = range.length > 0 ? whole.slice(5101, 5110) : whole;
    expect(differingOffsets(bytes, fs.readFileSync(file))).toEqual(
      edited.flatMap(({ offset }) => times(4, (at) => offset + 236 + at)),
    );
    output('undo', file);
    expect(fs.readFileSync(file).equals(bytes)).toBe(true);
  });

  it('is repaired to its whole traces', () => {
    const copy = scratch(name.includes('Unix') ? 'copy.su' : 'copy.sgy');
    output('copy', fresh(), copy, '--repair');
    const traces = fs.readFileSync(copy).subarray(name.includes('Unix') ? 0 : 3600);
    expect(traces.equals(Buffer.concat(whole.map((trace) => trace.bytes)))).toBe(true);
    expect(run('stats', copy).status).toBe(0);
    expect(json('info', copy).warnings).toEqual([]);
  });
});

describe('lost alignment', () => {
  it('is one finding, at the place, and the repair says what it dropped', () => {
    const file = scratchFile('line.sgy', large({ faults: [{ index: 700, lost: 400 }] }).bytes);
    expect(json('check', file).files[0].findings).toMatchObject([{ code: 'lost-alignment', count: 1, traces: [701] }]);
    expect(run('copy', file, scratch('copy.sgy'), '--repair').stderr).toContain(
      `note: Dropped: 2,640 bytes after trace 700, from byte ${(3601 + 700 * STRIDE).toLocaleString('en')} on`,
    );
  });

  it('is remembered through an edit, but not past a change by another program', () => {
    const file = scratchFile('line.sgy', FILES['slips that cancel'].bytes);
    const count = () => json('info', file).traceCount;
    expect(count()).toBe(TRACES);
    output('stats', file);
    output('set', file, 'cdp = 1', '--traces', '1');
    expect(count()).toBe(TRACES - 1);
    fs.writeFileSync(file, large({}).bytes);
    expect(count()).toBe(TRACES);
  });

  it('stops the samples of a short trace from being printed', () => {
    const { bytes, whole } = FILES['slips that cancel'];
    const printed = output('samples', scratchFile('line.sgy', bytes), '--traces', 5101);
    expect(numbers(printed, false)[0]).toEqual(times(SAMPLES, (at) => whole[5100].bytes.readFloatBE(240 + 4 * at)));
  });

  it.each([-24, 24])('drops a trace whose header has %d bytes more, and keeps the one before', (change) => {
    const bytes = segyBytes({ traces: 30 });
    const at = 3600 + 440 * 10 + 44;
    const parts = [
      bytes.subarray(0, at),
      Buffer.alloc(Math.max(0, change), 7),
      bytes.subarray(at - Math.min(0, change)),
    ];
    const table = output('headers', scratchFile('line.sgy', Buffer.concat(parts)), '--fields', 'tracl');
    expect(numbers(table).map(([, tracl]) => tracl)).toEqual(times(30, (index) => index + 1).toSpliced(10, 1));
  });

  it('drops a cut trace before a second file, whatever that has in front of its traces', () => {
    const second = segyBytes({ traces: 20, extended: ['((SEG: one))'] });
    const file = scratchFile('line.sgy', Buffer.concat([segyBytes({ traces: 20 }).subarray(0, -100), second]));
    expect(numbers(output('headers', file, '--fields', 'tracl')).map(([, tracl]) => tracl)).toEqual([
      ...times(19, (index) => index + 1),
      ...times(20, (index) => index + 1),
    ]);
  });

  it('ends at a second file of another format, and copies the first only when told to', () => {
    const file = scratchFile(
      'line.sgy',
      Buffer.concat([segyBytes({ traces: 20 }), segyBytes({ traces: 20, format: 5 })]),
    );
    expect(json('info', file)).toMatchObject({ traceCount: 20, warnings: [{ code: 'traces-unreachable' }] });
    expect(run('copy', file, scratch('copy.sgy'), '--repair')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/--traces 1-20/),
    });
    expect(output('copy', file, scratch('copy.sgy'), '--traces', '1-20')).toMatch(/Wrote 20 traces/);
  });
});

describe('a header that is written', () => {
  const blank = { patch: (bytes) => bytes.fill(0, 0, 240) };

  it('may be blank, in a file of blank headers or far from any other', () => {
    const file = segyFile({ traces: 40, ...blank });
    for (const edit of [['cdp = 5', '--traces', '20-22'], ['tracl = trace'], ['cdp = 6']]) output('set', file, ...edit);
    expect(numbers(output('headers', file, '--fields', 'tracl,cdp'))).toEqual(times(40, (at) => [at + 1, at + 1, 6]));
    expect(output('set', sparseFile(1e9, 1000), 'cdp = 5', '--traces', 500_000_000)).toBe('Changed 1 trace.\n');
  });

  it('may be noise between two headers, but not samples, unless it is named and forced', () => {
    const noise = (bytes) => bytes.subarray(0, 240).forEach((_, at) => (bytes[at] = 1 + ((at * 197) % 255)));
    expect(output('set', segyFile({ patch: (bytes, index) => index === 4 && noise(bytes) }), 'cdp = 5')).toMatch(
      /12 traces/,
    );
    // The header claims the usual length, so the trace's second half passes for a damaged trace.
    const spec = { traces: 40, samples: (index) => (index === 20 ? 260 : 100), header: () => ({ ns: 100 }) };
    const file = segyFile(spec);
    for (const more of [[], ['--force']])
      expect(run('set', file, 'cdp = 5', ...more).stderr).toMatch(/trace 22: .*cannot be told from samples/);
    expect(fs.readFileSync(file).equals(segyBytes(spec))).toBe(true);
    expect(output('set', file, 'cdp = 5', '--where', 'trace != 22')).toMatch(/40 traces/);
    expect(output('set', file, 'cdp = 5', '--traces', 22, '--force')).toMatch(/1 trace/);
  });

  it('is never samples under a wrong override, forced or not', () => {
    const file = segyFile();
    expect(run('set', file, 'cdp = 1', '--samples', 33, '--force').stderr).toMatch(/would land on samples/);
    expect(fs.readFileSync(file).equals(segyBytes())).toBe(true);
  });
});

describe('an edit', () => {
  it('is refused if the file would then be read in another way, unless forced', () => {
    // Only the trace headers show that the binary header's count is stale.
    const spec = { binary: { hns: 160 }, header: () => ({ ns: 0 }) };
    const file = segyFile(spec);
    const wipe = [...Object.keys(usualHeader(0)), 'dt'].map((name) => `${name} = 0`);
    expect(run('set', file, ...wipe).stderr).toMatch(
      /would be read in another way: as 6 traces of 160 samples.*--force/,
    );
    expect(fs.readFileSync(file).equals(segyBytes(spec))).toBe(true);
    expect(output('set', file, ...wipe, '--force')).toMatch(/12 traces/);
  });

  it.each([
    ['set', 'cdp = 5'],
    ['import', scratchFile('t.csv', 'trace,cdp\n1,5\n')],
  ])('by %s is saved and exits 0, though its output cannot be written', (command, argument) => {
    const file = segyFile();
    // A descriptor that is open for reading refuses every write.
    const stdio = ['ignore', fs.openSync(scratchFile('out.txt', ''), 'r'), 'pipe'];
    expect(spawnSync(process.execPath, [CLI, command, file, argument], { stdio }).status).toBe(0);
    expect(fs.readFileSync(file).readInt32BE(3620)).toBe(5);
    expect(spawnSync(process.execPath, [CLI, 'undo', file], { stdio }).status).toBe(0);
    expect(fs.readFileSync(file).equals(segyBytes())).toBe(true);
  });
});

it('takes a stated length for every trace, though the last would fit the count in its header', () => {
  const { traceCount, variableLength, warnings } = json('info', segyFile({ traces: 11, samples: 4 }), '--samples', 68);
  expect([traceCount, variableLength]).toEqual([5, false]);
  expect(warnings.map(({ code }) => code)).toContain('last-trace-cut');
});

describe('a repair', () => {
  it('waits for an override where two readings fit', () => {
    const file = segyFile({ format: 3, binary: { hns: 100 }, header: () => ({ ns: 100 }) });
    const copy = scratch('copy.sgy');
    expect(run('copy', file, copy, '--repair')).toMatchObject({ status: 1, stderr: expect.stringMatching(/in doubt/) });
    expect(fs.existsSync(copy)).toBe(false);
    output('copy', file, copy, '--format', 3);
    expect(json('info', copy)).toMatchObject({ samplesPerTrace: 50, format: 3, warnings: [] });
  });

  it('is not made from headers that cannot be told from samples, unless the length is stated', () => {
    const file = segyFile({ traces: 40, samples: (index) => (index === 20 ? 260 : 100), header: () => ({ ns: 100 }) });
    const copy = scratch('copy.sgy');
    expect(run('copy', file, copy, '--repair').stderr).toMatch(/trace 22: .*--samples 100\. Nothing was written/);
    expect(fs.existsSync(copy)).toBe(false);
    expect(output('copy', file, copy, '--samples', 100)).toMatch(/41 traces/);
  });

  it('is not made past the limit of extension headers', () => {
    const file = segyFile({ extensions: 33 });
    expect(run('check', file, '--fix').stderr).toMatch(/33 extension headers, which is past Segysmith's limit of 32/);
    expect(fs.readFileSync(file).equals(segyBytes({ extensions: 33 }))).toBe(true);
  });
});

describe('a sound file that looks like a damaged one', () => {
  const noFields = Object.fromEntries([...Object.keys(usualHeader(0)), 'ns', 'dt'].map((name) => [name, 0]));
  const isAux = (index) => index % 48 < 2;
  const SOUND = {
    'quiet integer samples, and traces of zeros': {
      format: 2,
      sample: (index, at) => Math.round(4 * Math.sin(0.37 * at + index)),
      header: (index) => ({ ...noFields, tracl: index + 1, ns: 250, dt: 2000 }),
      patch: (bytes, index) => index % 30 > 22 && bytes.fill(0),
    },
    'auxiliary traces among headers with a stale count': {
      header: (index) => (isAux(index) ? { ...noFields, trid: 6, tracf: -1, ns: 250, dt: 2000 } : { ns: 750 }),
    },
    'two headers unlike the rest, and no counts': {
      header: (index) => ({ ...noFields, tracl: index + 1, cdp: index + 1, trid: Number(index < 2) }),
    },
    'traces with no samples': { samples: (index) => (index % 50 === 7 ? 0 : 250) },
  };

  it.each(Object.entries(SOUND))('keeps every trace, and is edited in its headers alone: %s', (_, own) => {
    const spec = { traces: 300, samples: 250, format: 5, ...own };
    const file = segyFile(spec);
    const { stdout, stderr } = run('set', file, 'ep = trace');
    expect([stdout, codes(stderr).includes('lost-alignment')]).toEqual(['Changed 300 traces.\n', false]);
    const patch = (bytes, index) => {
      own.patch?.(bytes, index);
      bytes.writeInt32BE(index + 1, 16);
    };
    expect(differingOffsets(segyBytes({ ...spec, patch }), fs.readFileSync(file))).toEqual([]);
  });

  it('loses one trace to a slip among auxiliary traces and stale counts', () => {
    const { header } = SOUND['auxiliary traces among headers with a stale count'];
    const spec = {
      traces: 300,
      lengths: () => 250,
      format: 5,
      header,
      faults: [{ index: 120, lost: 512, share: 0.5 }],
    };
    const { bytes, whole } = irregularFile(spec);
    const rows = numbers(output('headers', scratchFile('line.sgy', bytes), '--fields', 'tracl'));
    expect(rows.map(([, tracl]) => tracl)).toEqual(whole.map(({ index }) => (isAux(index) ? 0 : index + 1)));
  });
});
