import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { json, output, run } from '../../support/cli.js';
import { scratchFile } from '../../support/scratch.js';
import { differingOffsets, readField, segyBytes, segyFile, times, usualHeader } from '../../support/segy.js';

function expectUntouched(file) {
  expect(fs.readFileSync(file)).toEqual(segyBytes());
  expect(fs.existsSync(`${file}.segysmith`)).toBe(false);
}

describe('set', () => {
  it('swaps sx and sy, because every expression reads the values from before the edit', () => {
    const file = segyFile();
    output('set', file, 'sx = sy', 'sy = sx', '--where', 'fldr == 102', '--traces', '1-8');
    expect(readField(file, 'sy')).toEqual(
      times(12, (index) => usualHeader(index)[index === 6 || index === 7 ? 'sx' : 'sy']),
    );
    expect(
      differingOffsets(segyBytes(), fs.readFileSync(file)).every(
        (at) => (at - 3600) % 440 >= 72 && (at - 3600) % 440 < 80,
      ),
    ).toBe(true);
  });

  it("rounds half away from zero, and writes real-world values through each trace's own scalar", () => {
    const file = segyFile({ traces: 4, header: (index) => ({ scalco: [0, 10, -100, -1000][index] }) });
    output('set', file, 'gstat = trace - 2.5');
    output('set', file, 'sx = 1.005', 'sy = 45', '--scaled');
    expect(['gstat', 'sx', 'sy'].map((name) => readField(file, name))).toEqual([
      [-2, -1, 1, 2],
      [1, 0, 101, 1005],
      [45, 5, 4500, 45_000],
    ]);
  });

  it('keeps 64-bit integers exact, or refuses', () => {
    const file = segyFile({ extensions: 1 });
    output('set', file, 'ext1.tracl = -9223372036854775807');
    output('set', file, 'ext1.cdp = ext1.tracl');
    expect(output('headers', file, '--fields', 'ext1.cdp', '--traces', 1)).toMatch(',-9223372036854775807\n');
    expect(run('set', file, 'ext1.cdp = ext1.tracl + 1').stderr).toMatch(/2\^53/);
  });

  it.each([
    [
      ['gstat = trace * 3000'],
      1,
      /trace 11: 33000 does not fit gstat \(bytes 101-102, -32768 to 32767\)\. The same goes for 1 more trace\. Nothing was changed/,
    ],
    [['cdp = 1 / (trace - 5)'], 1, /trace 5: the result for cdp is Infinity/],
    [['sy = sy * 10', '--scaled'], 1, /It would fit with scalco = -10\./],
    [['ns = 60'], 1, /ns defines the file's layout\..*--force/],
    [['mine = 1', '--define', 'mine=113:int32'], 1, /ns defines the file's layout/],
    [['bin.format = 5'], 1, /format defines the file's layout/],
    [['cdp = 1', 'CDP = 2'], 2, /set twice/],
    [['bin.jobid = cdp'], 2, /differs from trace to trace/],
    [['cdp 5'], 2, /not an assignment/],
    [['cdp = 5', '--dry-run'], 0, /^$/],
  ])('%j writes nothing', (args, status, message) => {
    const file = segyFile();
    expect(run('set', file, ...args)).toMatchObject({ status, stderr: expect.stringMatching(message) });
    expectUntouched(file);
  });

  it('refuses a read-only file, and one whose layout is in doubt', () => {
    const file = segyFile();
    fs.chmodSync(file, 0o444);
    expect(run('set', file, 'cdp = 1').stderr).toMatch(/read-only/);
    expectUntouched(file);
    expect(run('set', segyFile(), 'cdp = 1', '--samples', 33).stderr).toMatch(/layout is in doubt/);
  });

  it('replaces the text header, and can undo a forced edit that makes the file unreadable', () => {
    const file = segyFile();
    output('set', file, '--text', scratchFile('t.txt', '\ufeffC 1 NEW\r\nC 2 MORE\r\n'));
    expect(output('text', file)).toMatch(/^C 1 NEW\nC 2 MORE\n\n/);
    output('set', file, 'bin.format = 4', '--force');
    expect(run('info', file).status).toBe(1);
    for (let step = 0; step < 2; step++) output('undo', file);
    expect(fs.readFileSync(file)).toEqual(segyBytes());
  });

  it('takes a text header that was cut from another file, or typed with tabs', () => {
    const [file, other] = [segyFile(), segyBytes({ text: 'C 1 OTHER LINE' })];
    output('set', file, '--text', scratchFile('cut.bin', other.subarray(0, 3200)));
    expect(fs.readFileSync(file)).toEqual(other);
    output('set', file, '--text', scratchFile('t.txt', 'C 1\tLINE 8\n'));
    expect(output('text', file)).toMatch(/^C 1 {5}LINE 8\n/);
  });
});

it('says that a journal is of a newer version, not that it is damaged', () => {
  const file = segyFile();
  output('set', file, 'cdp = 1');
  const journal = `${file}.segysmith/000001.journal`;
  fs.writeFileSync(journal, fs.readFileSync(journal).fill(2, 8, 9));
  expect(run('undo', file).stderr).toMatch(/a newer Segysmith wrote this \(format version 2\)/);
  expect(readField(file, 'cdp')).toEqual(times(12, () => 1));
});

it('lists, undoes, redoes and prunes the history', () => {
  const file = segyFile();
  expect(output('recover', file)).toBe('Nothing to recover.\n');
  for (const value of [1, 2, 3]) output('set', file, `cdp = ${value}`, '--traces', '1-4');
  output('undo', file);
  output('set', file, 'cdp = 4', '--traces', '1');
  expect(run('redo', file)).toMatchObject({ status: 1, stderr: expect.stringMatching(/nothing to redo/) });
  output('history', file, '--prune', '--keep', 2);
  expect(json('history', file)).toMatchObject([
    { operation: 'cdp = 2 in traces 1-4', traces: 4, user: expect.any(String), time: expect.stringMatching(/^\d{4}-/) },
    { traces: 1 },
  ]);
  expect(fs.readdirSync(`${file}.segysmith`)).toEqual(['000002.journal', '000004.journal', 'history.json']);
  expect(['undo', 'undo', 'redo'].map((step) => (output(step, file), readField(file, 'cdp')[0]))).toEqual([2, 1, 2]);
});

describe('import', () => {
  const plain = 'fldr,tracf,sx,gstat\n101,2,451234.56,-3\n102,1,1500.5,\n';
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  it.each([
    ['plain', plain],
    ['with a byte-order mark and CRLF', `\ufeff${plain.replaceAll('\n', '\r\n')}`],
    ['in UTF-16 with tabs', utf16(`\ufeff${plain.replaceAll(',', '\t')}`)],
    ['in big-endian UTF-16 with no mark', utf16(plain).swap16()],
    ['in a Windows code page, under a title', Buffer.from(`Donn\xe9es, ligne 7\n\n${plain}`, 'latin1')],
    ['with semicolons and decimal commas', 'sep=;\nfldr;tracf;sx;gstat\n101;2;451.234,56;-3\n;;;\n102;1;1500,5;\n'],
    [
      'in aligned columns',
      '# Statics\n  FFID   Chan    SourceX  gstat\n  ----   ----  ---------  -----\n   101      2  451234.56     -3\n\n   102      1     1500.5      0\n',
    ],
    [
      'with padded names, quotes and 101.0',
      ' FLDR , Tracf ,"SX (m)",gstat,remark\n101.0,2.0,"451,234.56",−3,"a, b"\n1.02e2,1,1500.5,,\n',
    ],
  ])('reads a table %s', (_, table) => {
    const file = segyFile();
    expect(output('import', file, scratchFile('t.csv', table), '--on', 'fldr,tracf', '--scaled')).toMatch(
      /Matched: 2 of 2 rows/,
    );
    expect(readField(file, 'sx')).toEqual(
      times(12, (index) => ({ 1: 45_123_456, 6: 150_050 })[index] ?? usualHeader(index).sx),
    );
    expect(readField(file, 'gstat')).toEqual(times(12, (index) => (index === 1 ? -3 : 0)));
  });

  it.each([[[]], [['--scaled']]])('takes back its own export unchanged, and with one cell changed (%j)', (options) => {
    const spec = { extensions: 1, patch: (bytes, index) => index === 2 && bytes.writeBigInt64BE(2n ** 62n + 1n, 240) };
    const file = segyFile(spec);
    const table = output('headers', file, ...options);
    expect(output('import', file, scratchFile('t.csv', table), ...options)).toMatch(/Nothing to change/);
    output('import', file, scratchFile('t.csv', table.replace('\n4,4,0,101,4,', '\n4,4,0,101,44,')), ...options);
    expect(differingOffsets(segyBytes(spec), fs.readFileSync(file))).toEqual([3600 + 3 * 680 + 15]);
  });

  it('reports matched, unmatched and duplicate keys before writing', () => {
    const file = segyFile();
    expect(
      output('import', file, scratchFile('t.csv', 'fldr,sstat\n102,5\n999,6\n102,5\n'), '--on', 'fldr', '--dry-run'),
    ).toMatch(
      /Matched: 1 of 3 rows, to 6 traces.*\nUnmatched: 1 row: row 3 \(fldr 999\)\nDuplicate keys: 1 row: row 4 \(fldr 102\)\n/,
    );
    expectUntouched(file);
  });

  it.each([
    ['trace,cdp\n1,5\n2,abc\n', /row 3, column 2 \(cdp\): "abc" is not a number/],
    ['trace\tcdp\n1\t1,234\n', /row 2, column 2 \(cdp\): "1,234" could be 1234 or 1.234/],
    ['trace,sx\n1,4.51E+07\n', /shortened/],
    ['trace,cdp\n1,5,5\n', /row 2 has 3 cells under 2 columns/],
    ['trace cdp sx\n1 5\n', /row 2 has 2 cells under 3 columns/],
    ['trace,cdp\n1,5\n1,6\n', /duplicate key: row 2 \(trace 1\) and row 3/],
    ['trace,cdp,cmp\n1,5,6\n', /both stand for cdp/],
    ['fldr,cdp\n1,5\n', /no trace column/],
    ['trace,cdp\n99,5\n', /no row matches/],
    ['file,trace,cdp\na.sgy,1,5\n', /no row's file column names line\.sgy/],
    ['trace,gstat\n1,5\n2,99999\n', /trace 2: 99999 does not fit/],
    ['PK\x03\x04', /workbook/],
  ])('refuses %j', (table, message) => {
    const file = segyFile();
    expect(run('import', file, scratchFile('t.csv', table))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
    expectUntouched(file);
  });
});
