import { decode } from 'fast-png';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { CLI, json, numbers, output, run } from '../../support/cli.js';
import { scratch, scratchFile } from '../../support/scratch.js';
import {
  segyBytes,
  segyFile,
  sparseFile,
  times,
  UNSIGNED_FORMATS,
  usualHeader,
  usualSample,
  WIDTHS,
} from '../../support/segy.js';

it('info has the keys of the contract', () => {
  expect(json('info', segyFile({ little: true, encoding: 'ascii' }))).toMatchObject({
    traceCount: 12,
    samplesPerTrace: 50,
    sampleIntervalUs: 2000,
    format: 1,
    byteOrder: 'little',
    textEncoding: 'ascii',
    revision: 1,
    firstTraceOffset: 3600,
    warnings: [],
  });
  expect(JSON.parse(output('info', segyFile(), '--json', { env: { SEGYSMITH_BACKEND: 'read' } })).backend).toBe('read');
});

it.each(
  Object.keys(WIDTHS)
    .map(Number)
    .filter((format) => format !== 4),
)('reads sample format %d in both byte orders', (format) => {
  const lift = UNSIGNED_FORMATS.includes(format) ? 100 : 0;
  for (const little of [false, true]) {
    expect(numbers(output('samples', segyFile({ format, little }), '--traces', '12,2'), false)).toEqual(
      [11, 1].map((index) => times(50, (at) => usualSample(index, at) + lift)),
    );
  }
});

it('prints 64-bit integers in full, and IBM floats beyond float32', () => {
  expect(output('samples', segyFile({ format: 12, samples: 1, sample: () => 2n ** 64n - 1n }), '--traces', '1')).toBe(
    '18446744073709551615\n',
  );
  const huge = segyFile({ samples: 20, sample: (_, at) => (at === 3 ? -(2 ** 200) : 1) });
  expect(numbers(output('samples', huge, '--traces', '1'), false)[0][3]).toBe(-(2 ** 200));
  expect(json('stats', huge).samples.min).toBe(-(2 ** 200));
});

it.each([
  ['a 4 TB file', 1e9, 1000],
  ['more than 2^32 traces', 2 ** 32 + 5, 10],
])('shows and edits the last trace of %s', (_, count, samples) => {
  const file = sparseFile(count, samples);
  const last = () => output('headers', file, '--fields', 'cdp', '--traces', count);
  expect(json('info', file)).toMatchObject({ traceCount: count, warnings: [] });
  expect(last()).toBe(`trace,cdp\n${count},777777\n`);
  output('set', file, 'cdp = trace % 1000', '--traces', count);
  expect(last()).toBe(`trace,cdp\n${count},${count % 1000}\n`);
  expect(decode(run('plot', file, '-o', '-', '--width', 400, { encoding: 'buffer' }).stdout).width).toBe(400);
});

it('prints text headers as UTF-8, with no control character', () => {
  const text = output(
    'text',
    segyFile({ encoding: 'ascii', text: 'C 1 \x1b[2J caf\xe9\x9b\x07', extended: ['((SEG: more))'] }),
  ).split('\n');
  expect([text[0], text[40]]).toEqual(['C 1  [2J café', '((SEG: more))']);
});

it('prints the binary header with meanings, and lists the fields', () => {
  expect(output('binary', segyFile({ binary: { tsort: 4 } }))).toMatch(
    /^tsort +4 +3229-3230 +Trace sorting: horizontally stacked$/m,
  );
  expect(output('fields')).toMatch(/^sx +73-76 +int32 +Source X/m);
});

describe('headers', () => {
  it('selects, filters, sorts, thins and scales', () => {
    const file = segyFile({ traces: 18 });
    const traces = (...options) =>
      numbers(output('headers', file, '--fields', 'cdp', ...options)).map(([trace]) => trace);
    expect(output('headers', file, '--fields', 'FFID,sy', '--scaled', '--traces', '7', '--delimiter', 'tab')).toBe(
      'trace\tFFID\tsy\n7\t102\t6789012.34\n',
    );
    expect(traces('--where', 'tracf > 4', '--sort', '-offset')).toEqual([6, 12, 18, 5, 11, 17]);
    expect(traces('--where', 'tracf > 2', '--every', 5)).toEqual([3, 10, 17]);
    expect(traces('--first-of', 'fldr', '--sort', '-tracf')).toEqual([6, 12, 18]);
  });

  it('gives the same on worker threads and on either backend', () => {
    const file = scratch('big.sgy');
    output('demo', file, '--traces', 110_000, '--samples', 60);
    const [mapped, read] = ['', 'read'].map((backend) =>
      output('headers', file, '--fields', 'tracl,tracf', { env: { SEGYSMITH_BACKEND: backend } }),
    );
    expect(
      mapped ===
        `trace,tracl,tracf\n${times(110_000, (index) => `${index + 1},${index + 1},${(index % 120) + 1}\n`).join('')}`,
    ).toBe(true);
    expect(read === mapped).toBe(true);
  });

  it('reads custom fields, from the command line or a saved layout, and extension headers', () => {
    const file = segyFile({
      extensions: 1,
      patch: (bytes) => (
        bytes.writeFloatBE(-2.5, 201),
        bytes.writeBigInt64BE(-(2n ** 62n) - 1n, 240),
        bytes.writeDoubleBE(1234.5678, 336)
      ),
    });
    const layout = scratch('vendor.json');
    output('fields', '--define', 'dip=202:float32', '--save-layout', layout);
    expect(
      output(
        'headers',
        file,
        '--layout',
        layout,
        '--define',
        'iline=9:int32',
        '--fields',
        'dip,inline,ext1.tracl,sx',
        '--scaled',
        '--traces',
        1,
      ),
    ).toBe('trace,dip,inline,ext1.tracl,sx\n1,-2.5,101,-4611686018427387905,1234.5678\n');
    expect(run('headers', file, '--layout', scratchFile('new.json', '{"version": 2}')).stderr).toMatch(
      /a newer Segysmith/,
    );
  });

  it('reads a variable-length file to its end, from its cached index too', () => {
    const file = segyFile({ traces: 6000, format: 6, samples: (index) => 330 + (index % 9), sample: () => 1 });
    for (let round = 0; round < 2; round++)
      expect(numbers(output('headers', file, '--fields', 'tracl,ns'))).toEqual(
        times(6000, (index) => [index + 1, index + 1, 330 + (index % 9)]),
      );
    expect(
      fs.readdirSync(`${process.env.SEGYSMITH_HOME}/cache/index`).filter((name) => name.startsWith('chain')),
    ).toHaveLength(1);
  });

  it('ends quietly when its pipe closes', async () => {
    const child = spawn(process.execPath, [CLI, 'headers', sparseFile(1e9, 10)]);
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    child.stdout.once('data', () => child.stdout.destroy());
    expect([await once(child, 'close'), stderr]).toEqual([[0, null], '']);
  });

  it('takes many files, goes on past a bad one, and keeps a file name from being a formula', () => {
    const cwd = scratch();
    for (const [name, content] of [
      ['=cmd.sgy', segyBytes({ traces: 1 })],
      ['bad.sgy', 'x'],
      ['c.segy', segyBytes({ traces: 1 })],
      ['notes.txt', ''],
    ])
      fs.writeFileSync(path.join(cwd, name), content);
    expect(run('headers', '.', '--fields', 'cdp', { cwd })).toMatchObject({
      status: 1,
      stdout: "file,trace,cdp\n'=cmd.sgy,1,1000\nc.segy,1,1000\n",
      stderr: expect.stringMatching(/bad\.sgy: the file is too short/),
    });
    output('headers', '=cmd.sgy', 'c.segy', '--fields', 'cdp', '--output-dir', 'out', { cwd });
    expect(fs.readFileSync(path.join(cwd, 'out/c.csv'), 'utf8')).toBe('trace,cdp\n1,1000\n');
  });

  it('never replaces an input, replaces another file only with --force, and leaves nothing after a failure', () => {
    const file = segyFile();
    const other = path.join(path.dirname(file), 'old.csv');
    fs.writeFileSync(other, 'old');
    expect(run('headers', file, '-o', file, '--force').stderr).toMatch(/never replaces/);
    expect(run('headers', file, { stdio: ['ignore', fs.openSync(file, 'a'), 'pipe'] }).stderr).toMatch(
      /redirected into this same file/,
    );
    expect(run('headers', file, '-o', other).stderr).toMatch(/--force/);
    expect(run('headers', file, '-o', other, '--force', '--fields', 'nope').status).toBe(2);
    expect([fs.readdirSync(path.dirname(file)).sort(), fs.readFileSync(other, 'utf8'), fs.readFileSync(file)]).toEqual([
      ['line.sgy', 'old.csv'],
      'old',
      segyBytes(),
    ]);
  });
});

it.each(['', 'read'])('stats agree with arithmetic (backend "%s")', (backend) => {
  const sample = (index, at) => (index === 3 && at < 2 ? [NaN, Infinity][at] : usualSample(index, at) / 4);
  const finite = times(12, (index) => times(50, (at) => sample(index, at)))
    .flat()
    .filter(Number.isFinite);
  const { samples, fields } = JSON.parse(
    output('stats', segyFile({ format: 5, sample }), '--json', { env: { SEGYSMITH_BACKEND: backend } }),
  );
  expect(samples).toMatchObject({
    min: Math.min(...finite),
    max: Math.max(...finite),
    nonFinite: 2,
    rms: expect.closeTo(Math.hypot(...finite) / Math.sqrt(finite.length), 10),
  });
  expect([fields.cdp, fields.scalco, fields.iline]).toEqual([
    { min: 1000, max: usualHeader(11).cdp },
    { min: -100, max: -100 },
    { min: 0, max: 0 },
  ]);
});

it.each([false, true])(
  'stats see a field that changes only late, or only through its scalar (little-endian: %s)',
  (little) => {
    const late = (index) => (index >= 5000 && index < 10_000 ? { gstat: -300, scalco: 10 } : {});
    const header = (index) => ({ gelev: index === 10_999 ? -(2 ** 31) : 70_000, ...late(index) });
    const file = segyFile({ traces: 11_000, samples: 4, little, header });
    for (const SEGYSMITH_BACKEND of ['', 'read']) {
      const { fields } = JSON.parse(output('stats', file, '--json', '--scaled', { env: { SEGYSMITH_BACKEND } }));
      expect([fields.gstat, fields.gelev, fields.scalco, fields.sy]).toEqual([
        { min: -300, max: 0 },
        { min: -(2 ** 31), max: 70_000 },
        { min: -100, max: 10 },
        { min: 6_789_012.34, max: 6_789_012_340 },
      ]);
    }
  },
);

it('plot puts a spike where its trace and time are', () => {
  const image = scratch('a.png');
  output(
    'plot',
    segyFile({ traces: 5, samples: 101, sample: (index, at) => (index === 3 && at === 25 ? 9 : 0.001) }),
    '-o',
    image,
    '--clip',
    100,
    '--width',
    632,
    '--height',
    444,
    '--axis',
    'cdp',
    '--no-timing-lines',
  );
  const { data, width } = decode(fs.readFileSync(image));
  // The picture starts 52 pixels in and 33 down, and is 522 by 393.
  const grey = (xShare, yShare) => data[4 * (Math.floor(33 + yShare * 393) * width + Math.floor(52 + xShare * 522))];
  expect(grey(0.7, 0.25)).toBeLessThan(20);
  expect([grey(0.3, 0.25), grey(0.7, 0.5)]).toEqual([128, 128]);
});

it.each([
  [['info', 'missing.sgy'], 1, /missing\.sgy: no such file/],
  [['info', '.'], 1, /folder/],
  [['headers', 'FILE', '--fields', 'cdp,ofset'], 2, /line\.sgy: unknown field "ofset"\. Did you mean offset\?/],
  [['samples', 'FILE', '--traces', '13'], 2, /trace 13 is out of range: the file has 12 traces/],
  [['headers', 'FILE', '--define', 'x=239:int32'], 2, /cannot start at byte 239/],
  [['headers', 'FILE', '--fileds', 'cdp'], 2, /Did you mean --fields/],
  [['haeders', 'FILE'], 2, /Did you mean headers/],
])('%j gets one clear message', (args, status, message) => {
  const result = run(...args.map((argument) => (argument === 'FILE' ? segyFile() : argument)));
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/\n\s+at /);
});
