import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { CLI, json, numbers, output, run } from '../../support/cli.js';
import { irregularFile } from '../../support/irregular.js';
import { scratch, scratchFile } from '../../support/scratch.js';
import { readField, segyBytes, segyFile, times } from '../../support/segy.js';

/** A folder of files, each given as bytes or as what to build. */
function folderOf(files) {
  const cwd = scratch();
  for (const [name, spec] of Object.entries(files))
    fs.writeFileSync(path.join(cwd, name), Buffer.isBuffer(spec) ? spec : segyBytes(spec));
  const at = (name) => path.join(cwd, name);
  return {
    at,
    read: (name) => fs.readFileSync(at(name)),
    list: (name = '') => fs.readdirSync(at(name)).sort(),
    run: (line) => run(...line.split(' '), { cwd }),
  };
}

function withShort(spec, byte, value) {
  const bytes = segyBytes(spec);
  bytes.writeInt16BE(value, byte - 1);
  return bytes;
}

describe('merge', () => {
  it("converts to the first file's format and byte order, and counts the traces in revision 2", () => {
    const first = { format: 2, binary: { major: 2, mark: 0x01020304, ntraces: 12 }, extended: ['((A))'] };
    const d = folderOf({
      'a.sgy': first,
      'b.sgy': { format: 3, little: true, extended: ['((B))'] },
      'c.su': { su: true, little: true },
    });
    expect(d.run('merge . -o all.sgy').stderr).toContain('extended text headers and trailers of b.sgy are left out');
    const traces = segyBytes(first).subarray(6800);
    const head = segyBytes({ ...first, traces: 0, binary: { ...first.binary, ntraces: 36 } });
    expect(d.read('all.sgy').equals(Buffer.concat([head, traces, traces, traces]))).toBe(true);
  });

  it.each([
    [{ binary: { hdt: 4000 }, header: () => ({ dt: 4000 }) }, 'intervals differ: 2000 µs in a.sgy; 4000 µs in b.sgy'],
    [{ header: () => ({ dt: 4000 }) }, '2000 µs in a.sgy; 4000 µs in b.sgy'],
    [{ samples: 60 }, 'lengths differ: 50 samples in a.sgy; 60 samples in b.sgy'],
    [{ extensions: 1 }, '0 extension headers in a.sgy; 1 extension header in b.sgy'],
    [withShort({}, 3255, 2), 'metres in a.sgy; feet in b.sgy'],
    [{ format: 5, sample: (index) => (index === 7 ? 1e6 : 1) }, 'b.sgy: trace 8: sample 1 is 1000000'],
  ])('refuses unlike files, and leaves nothing (%#)', (other, reason) => {
    const d = folderOf({ 'a.sgy': withShort({ format: 3 }, 3255, 1), 'b.sgy': other });
    const { status, stderr } = d.run('merge a.sgy b.sgy -o c.sgy');
    expect([status, stderr]).toEqual([1, expect.stringContaining(reason)]);
    expect(d.list()).toEqual(['a.sgy', 'b.sgy']);
  });

  it('leaves its earlier output out of a folder, and never replaces an input', () => {
    const d = folderOf({ 'a.sgy': {}, 'b.sgy': { traces: 6, sample: (index, at) => index + at } });
    d.run('merge . -o 0.sgy');
    const merged = d.read('0.sgy');
    expect(d.run('merge . -o 0.sgy').stderr).toContain('the file exists');
    expect(d.run('merge . -o 0.sgy --force').stdout).toContain('18 traces from 2 files');
    expect(d.read('0.sgy').equals(merged)).toBe(true);
    expect(d.run('merge 0.sgy a.sgy -o 0.sgy --force').stderr).toContain('this is an input file');
    fs.rmSync(d.at('0.sgy'));
    expect(d.run('merge . -o a.sgy --force').stderr).toContain('this is an input file');
    expect(d.read('a.sgy').equals(segyBytes())).toBe(true);
  });

  it("keeps each trace's delay, with a revision that has the time scalar where one is used", () => {
    const d = folderOf({
      'a.sgy': { traces: 2, binary: { major: 0 }, header: () => ({ delrt: 8, sctrh: 77 }) },
      'b.sgy': { traces: 2, header: () => ({ delrt: 125, sctrh: -10 }) },
    });
    expect(d.run('merge . -o c.sgy').stderr).toContain('The output is revision 1');
    expect(numbers(output('headers', d.at('c.sgy'), '--fields', 'trace delrt', '--scaled'))).toEqual(
      [8, 8, 12.5, 12.5].map((delay, at) => [at + 1, delay]),
    );
  });

  it('starts again where a later file has lost bytes, and says what it drops', () => {
    const faults = [
      { index: 5100, lost: 400 },
      { index: 5120, gained: 400, fill: 0 },
    ];
    const file = scratchFile(
      'slipped.sgy',
      irregularFile({ traces: 6000, lengths: () => 700, format: 5, faults }).bytes,
    );
    const [merged, repaired] = [scratch('all.sgy'), scratch('repaired.sgy')];
    const { stderr } = run('merge', segyFile({ samples: 700, format: 5 }), file, '-o', merged);
    expect(stderr).toContain(`${file}: Dropped:`);
    output('copy', file, repaired, '--repair');
    const rest = fs.readFileSync(merged).subarray(3600 + 12 * 3040);
    expect(rest.equals(fs.readFileSync(repaired).subarray(3600))).toBe(true);
  });
});

describe('split', () => {
  it('names negative and fractional values, and Seismic Unix', () => {
    const header = (index) => ({ sx: [-150, 0, 25][index % 3] });
    const d = folderOf({ 'a.su': { su: true, little: true, header } });
    d.run('split a.su --by sx --scaled --output-dir out/x');
    expect(d.list('out/x')).toEqual(['a--1.5.su', 'a-0.25.su', 'a-0.su']);
    expect(d.read('out/x/a-0.su').length).toBe(4 * 440);
  });

  it('gives each output its own traces per ensemble, length and fixed-length flag', () => {
    const d = folderOf({ 'a.sgy': withShort({ samples: (index) => (index < 6 ? 50 : 80) }, 3213, 6) });
    d.run('split a.sgy --by fldr --output-dir shots');
    d.run('split a.sgy --by tracf --output-dir channels');
    const counts = (name) => [3213, 3221, 3503].map((byte) => d.read(name).readInt16BE(byte - 1));
    expect(['shots/a-101.sgy', 'shots/a-102.sgy', 'channels/a-3.sgy'].map(counts)).toEqual([
      [6, 50, 1],
      [6, 80, 1],
      [1, 80, 0],
    ]);
  });

  it('finds a clash before writing, and with --force leaves the new file no history', () => {
    const d = folderOf({ 'a.sgy': {}, 'a-102.sgy': { traces: 3 } });
    output('set', d.at('a-102.sgy'), 'cdp = 1');
    const before = d.list();
    expect(d.run('split a.sgy --by fldr --output-dir .').stderr).toContain('a-102.sgy: the file exists');
    expect(d.list()).toEqual(before);
    expect(d.run('split a.sgy --by fldr --output-dir . --force').status).toBe(0);
    expect(readField(d.at('a-102.sgy'), 'tracl')).toEqual([7, 8, 9, 10, 11, 12]);
    expect(JSON.stringify(json('history', d.at('a-102.sgy')))).not.toContain('cdp');
  });

  it.runIf(process.platform !== 'win32')('writes more outputs than it may open files', () => {
    const [file, folder] = [segyFile({ traces: 900, header: (index) => ({ cdp: index % 300 }) }), scratch()];
    const command = [process.execPath, CLI, 'split', file, '--by', 'cdp', '--output-dir', folder];
    expect(spawnSync('sh', ['-c', 'ulimit -n 128; exec "$@"', 'sh', ...command]).status).toBe(0);
    expect(times(300, (cdp) => readField(path.join(folder, `line-${cdp}.sgy`), 'tracl'))).toEqual(
      times(300, (cdp) => [cdp + 1, cdp + 301, cdp + 601]),
    );
  });
});
