import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { json, numbers, output, run } from '../../support/cli.js';
import { scratch } from '../../support/scratch.js';
import { segyBytes, segyFile, sparseFile, times, usualHeader, usualSample } from '../../support/segy.js';

const check = (file, ...options) => json('check', file, ...options).files[0];
const at40 = (change) => ({ traces: 90, header: (index) => (index === 39 ? change : {}) });
const samplesAt40 = (valueOf) => ({
  traces: 90,
  format: 5,
  sample: (index, at) => (index === 39 ? valueOf(at) : usualSample(index, at)),
});
const STACK = { fldr: 0, tracf: 0, offset: 0, sx: 0, sy: 0, gx: 0, gy: 0 };
const volume = (change = () => ({})) => ({
  traces: 90,
  header: (index) => ({
    ...STACK,
    cdp: index + 1,
    iline: 10 + 2 * Math.floor(index / 9),
    xline: 200 + (index % 9),
    cdpx: 100_000 + 2500 * (index % 9),
    cdpy: 500_000 + 2500 * Math.floor(index / 9),
    ...change(index),
  }),
});

describe('check', () => {
  it('finds nothing in a sound file, the demo survey, or a file that uses few fields', () => {
    const demo = scratch('demo.sgy');
    output('demo', demo, '--traces', 50_000, '--samples', 150);
    const bare = { header: () => ({ ...STACK, tracl: 0, cdp: 0, trid: 0, scalco: 0, ns: 0, dt: 0 }) };
    expect(run('check', demo, segyFile(), segyFile(volume()), segyFile(bare))).toMatchObject({ status: 0, stderr: '' });
    expect(check(demo).overview).toMatchObject({ dimensions: '2D', stacked: false, sortedBy: ['fldr', 'tracf'] });
  });

  it.each([
    ['dead-traces', samplesAt40(() => 0), [40]],
    ['constant-traces', samplesAt40(() => 3), [40]],
    ['non-finite-samples', samplesAt40((at) => 1 / (at - 7)), [40]],
    ['amplitude-outliers', samplesAt40((at) => 1e6 * Math.sin(at)), [40]],
    ['trace-sample-count', at40({ ns: 51 }), [40]],
    ['trace-interval', at40({ dt: 4000 }), [40]],
    ['zero-coordinates', at40({ gx: 0, gy: 0 }), [40]],
    ['outlying-coordinates', at40({ sy: 67_890_123 }), [40]],
    ['offset-mismatch', at40({ offset: 900 }), [40]],
    ['invalid-scalar', at40({ scalel: 7, gelev: 1 }), [40]],
    ['changing-scalar', { traces: 90, header: (index) => ({ gelev: 10, scalel: index < 39 ? 1 : -10 }) }, [40]],
    ['numbering-gap', { traces: 90, header: (index) => ({ tracl: index + (index < 39 ? 1 : 5) }) }, [40]],
    ['sorting-code', { traces: 90, binary: { tsort: 2 } }, []],
    ['duplicate-positions', volume((index) => (index === 44 ? { xline: 207 } : {})), [45]],
    ['missing-positions', volume((index) => (index === 44 ? { xline: 210 } : {})), [37]],
  ])('finds %s, and nothing else', (code, spec, traces) => {
    const result = run('check', segyFile(spec), '--json');
    expect([result.status, JSON.parse(result.stdout).files[0].findings]).toEqual([
      3,
      [expect.objectContaining({ code, traces })],
    ]);
  });

  it("gives a volume's ranges and corners, or proposes where its line numbers are", () => {
    const { grid, ...overview } = check(segyFile(volume())).overview;
    expect(overview).toMatchObject({
      dimensions: '3D',
      stacked: true,
      sortedBy: ['iline', 'xline'],
      fields: expect.arrayContaining([{ name: 'xline', bytes: '193-196', min: '200', max: '208' }]),
    });
    expect([grid.inline, grid.corners[2]]).toEqual([
      { min: 10, max: 28, step: 2 },
      { inline: 28, crossline: 208, x: 1200, y: 5225, trace: 90 },
    ]);
    const moved = segyFile(
      volume((index) => ({ iline: 0, xline: 0, uint1: 10 + Math.floor(index / 9), uint2: 200 + (index % 9) })),
    );
    expect(check(moved).overview.proposedLines).toEqual({
      inline: ['iline=233:int32'],
      crossline: ['xline=237:int32'],
    });
  });

  it('repairs what has one right answer, as one edit that can be undone', () => {
    const spec = { format: 3, binary: { format: 1, exth: 2, major: 9 } };
    const file = segyFile(spec);
    expect(run('check', file, '--fix', '--dry-run').status).toBe(3);
    expect(run('check', file, '--fix').status).toBe(0);
    expect(fs.readFileSync(file)).toEqual(segyBytes({ format: 3, binary: { major: 0 } }));
    output('undo', file);
    expect(fs.readFileSync(file)).toEqual(segyBytes(spec));
  });
});

describe('diff', () => {
  it('compares values, across formats and byte orders', () => {
    expect(run('diff', segyFile(), segyFile({ format: 3, little: true, encoding: 'ascii' }))).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/No differences/),
    });
  });

  it('reports text, binary fields, trace fields, samples and the trace count', () => {
    const other = segyFile({
      traces: 13,
      text: 'C 1 OTHER',
      binary: { jobid: 4 },
      header: (index) => (index > 9 ? { cdp: 1 } : {}),
      sample: (index, at) => usualSample(index, at) + (index === 4 && at === 9 ? 2.5 : 0),
    });
    const result = run('diff', segyFile(), other, '--json');
    expect(result.status).toBe(3);
    expect(JSON.parse(result.stdout)).toMatchObject({
      traceCount: { old: 12, new: 13 },
      text: [{ line: 1, old: 'C 1 TEST LINE 7', new: 'C 1 OTHER' }],
      binary: [{ field: 'jobid', old: '0', new: '4' }],
      fields: [
        { field: 'cdp', count: 2, first: [{ trace: 11, old: String(usualHeader(10).cdp), new: '1' }, { trace: 12 }] },
      ],
      samples: { traces: 1, largest: { difference: 2.5, trace: 5, sample: 10 } },
    });
  });
});

describe('copy', () => {
  const copied = (file, name, ...options) => {
    const target = scratch(name);
    output('copy', file, target, ...options);
    return target;
  };

  it('is byte-identical with no options, faults and all', () => {
    const spec = { label: true, binary: { hns: 9 }, trailer: ['END OF IT'] };
    expect(fs.readFileSync(copied(segyFile(spec), 'b.sgy'))).toEqual(segyBytes(spec));
  });

  it.each([6, 9, 10, 11, 12, 15, 16])('writes format %d as the standard has it', (format) => {
    const sample = (index, at) => Math.abs(usualSample(index, at));
    expect(fs.readFileSync(copied(segyFile({ sample }), 'b.sgy', '--to-format', format))).toEqual(
      segyBytes({ format, sample, binary: { major: 2, mark: 0x01020304 } }),
    );
  });

  it('converts to exactly the file that would have been written so', () => {
    expect(fs.readFileSync(copied(segyFile(), 'b.sgy', '--to-format', 7, '--to-byte-order', 'little'))).toEqual(
      segyBytes({ format: 7, little: true, binary: { major: 2, mark: 0x01020304 } }),
    );
    expect(fs.readFileSync(copied(segyFile({ format: 3 }), 'b.su'))).toEqual(
      segyBytes({ su: true, sample: (index, at) => usualSample(index, at) + 0 }),
    );
    expect(fs.readFileSync(copied(segyFile({ su: true, little: true }), 'b.sgy')).subarray(3600)).toEqual(
      segyBytes({ su: true }),
    );
    expect(
      fs.readFileSync(copied(segyFile({ label: true, binary: { hns: 9, exth: 3 } }), 'b.sgy', '--repair')),
    ).toEqual(segyBytes());
    expect(run('copy', segyFile({ label: true }), scratch('b.sgy'), '--repair').stderr).toContain(
      'Dropped: the tape label.',
    );
  });

  it('cuts by time with every dependent field, and sorts with its code', () => {
    const file = segyFile({
      binary: { major: 2, ntraces: 12 },
      header: (index) => ({ delrt: index === 1 ? 5 : 0, sctrh: -10 }),
    });
    const target = copied(file, 'b.sgy', '--time', '10-15', '--traces', '1-3', '--sort', '-cdp');
    expect(json('binary', target)).toMatchObject({ hns: 3, tsort: 2, ntraces: 3 });
    expect(numbers(output('headers', target, '--fields', 'tracl,ns,delrt', '--scaled'))).toEqual([
      [1, 3, 3, 10],
      [2, 2, 3, 10.5],
      [3, 1, 3, 10],
    ]);
    expect(numbers(output('samples', target), false)).toEqual(
      [2, 1, 0].map((index) => times(3, (at) => usualSample(index, 5 + at))),
    );
  });

  it('keeps varying lengths', () => {
    const spec = { samples: (index) => 10 + index };
    expect(fs.readFileSync(copied(segyFile(spec), 'b.sgy', '--to-format', 3))).toEqual(
      segyBytes({ ...spec, format: 3, binary: { hns: 21 } }),
    );
  });

  it('rounds IEEE to the nearest IBM float', () => {
    const target = copied(
      segyFile({ format: 5, samples: 2, sample: (_, at) => 1 + (at ? 5 : 3) * 2 ** -23 }),
      'b.sgy',
      '--to-format',
      1,
    );
    expect(numbers(output('samples', target, '--traces', 1), false)).toEqual([[1, 1 + 2 ** -20]]);
  });

  it('refuses to clip unless asked, checks the space first, and leaves no partial file', () => {
    const file = segyFile({ sample: (index, at) => (index === 10 && at === 1 ? -300 : 1) });
    const target = scratch('b.sgy');
    expect(run('copy', file, target, '--to-format', 8)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/trace 11: sample 2 is -300.*--clip/),
    });
    expect(run('copy', sparseFile(1e9, 1000), target, '--to-format', 6).stderr).toMatch(
      /this needs 8\.24 TB, and the drive has/,
    );
    expect(fs.readdirSync(path.dirname(target))).toEqual([]);
    expect(output('samples', copied(file, 'b.sgy', '--to-format', 8, '--clip'), '--traces', 11)).toMatch(/^1,-128,1,/);
  });
});
