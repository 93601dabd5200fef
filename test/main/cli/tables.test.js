// Tables as they come: under other headings or none, in a workbook, and with rows for only some traces.
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { output, run } from '../../support/cli.js';
import { scratchFile } from '../../support/scratch.js';
import { readField, segyBytes } from '../../support/segy.js';
import { workbook, zipped } from '../../support/workbook.js';

const UNPLACED = { sx: 0, sy: 0, gx: 0, gy: 0, cdpx: 0, cdpy: 0 };

/** Into six traces: two for each shotpoint from 101, with CDPs from 1 and scalco -100. */
function imported(table, options, header = () => ({})) {
  const bytes = segyBytes({
    traces: 6,
    header: (index) => ({
      ...UNPLACED,
      ep: 101 + Math.floor(index / 2),
      cdp: index + 1,
      scalco: -100,
      ...header(index),
    }),
  });
  const file = scratchFile('line.sgy', bytes);
  const result = run('import', file, scratchFile('table', table), ...options);
  const isUntouched = () => fs.readFileSync(file).equals(bytes);
  const counit = (index) => fs.readFileSync(file).readInt16BE(3600 + index * 440 + 88);
  return { ...result, file, untouched: isUntouched(), isUntouched, counit, field: (name) => readField(file, name) };
}

function refusal(message) {
  return { untouched: true, stderr: expect.stringMatching(message) };
}

describe('columns', () => {
  it.each([
    ['"Shot, no",Easting (m),sx\n101,10.25,7\n102,20.5,7\n', 'shot, no=ep,Easting=sx'],
    ['Line 7 of 2019\n\n101 10.25 1\n102 20.5 2\n', '1=ep,2=sx'],
    ['L7;A;101;10,25\nL7;A;102;20,5\n', '3=ep,4=sx'],
    ['SP\u00a0\u00a0Source\u00a0X\n101\u00a0\u00a010.25\n102\u00a0\u00a020.5\n', 'SP=ep,Source X=sx'],
    ['101 10,25\n102 20,5\n', '1=ep,2=sx'],
    ['Shot point   Source X   Z\n       101      10.25\n       102      20.50   3\n', 'Shot point=ep,Source X=sx'],
    ['  Pt no East pos\n    101    10.25\n    102    20.50\n', '1=ep,2=sx'],
    ['ep    Water depth   sx\n101                 10.25\n102   31            20.50\n', 'Water depth='],
  ])('of %j are mapped', (table, map) => {
    const { field, stderr } = imported(table, ['--on', 'ep', '--scaled', '--map', map]);
    expect(field('sx'), stderr).toEqual([1025, 1025, 2050, 2050, 0, 0]);
  });

  it.each([
    ['Shot,X\n101,5\n', 'Shot=ep,Y=sy', /no column "Y".*Shot, X/],
    ['Shot,X,X\n101,5,6\n', 'Shot=ep,X=sx', /columns 2 and 3 are both/],
    ['Shot,X\n101,5\n', 'Shot', /Write it like/],
    ['101 n/a\n102 5\n103 6\n', '1=ep,2=sx', /row 1, column 2: "n\/a"/],
    ['101 4\nsecond part\n103 6\n', '1=ep,2=sx', /row 2, column 1: "second"/],
    ['101 4 5\n102 6\n103 7 8\n', '1=ep,2=sx', /row 2 has 2 cells/],
  ])('of %j are refused under %s', (table, map, message) => {
    expect(imported(table, ['--on', 'ep', '--map', map])).toMatchObject(refusal(message));
  });
});

describe('a workbook', () => {
  const head = ['trace', 'gstat'];

  it('gives numbers, texts and the results of formulas, under titles', () => {
    const inline = { t: 'inlineStr', xml: '<is><r><t>3,</t></r><r><t>5</t></r><rPh><t>9</t></rPh></is>' };
    const rows = [
      ['Line 7', 'positions'],
      [],
      [null, 'trace', 'sx', 'note'],
      [null, 1, 1.25, { t: 'e', xml: '<v>#N/A</v>' }],
      [null, '2', inline],
      [null, 3, { xml: '<f>A1*2</f><v>4.51E+03</v>' }],
      [null, 4, { t: 'str', xml: '<f>""</f><v></v>' }],
    ];
    expect(imported(workbook({ A: rows }), ['--scaled']).field('sx')).toEqual([125, 350, 451_000, 0, 0, 0]);
  });

  it('is read from its first sheet with a table, or from the one named', () => {
    const book = workbook({ Notes: [['Read me']], Old: [head, [1, 5]], New: [head, [1, 6]] });
    const first = imported(book, []);
    expect([first.field('gstat')[0], first.stderr]).toEqual([5, expect.stringMatching(/"Old" is read.*--sheet/)]);
    expect(imported(book, ['--sheet', 'new']).field('gstat')[0]).toBe(6);
    expect(imported(book, ['--sheet', '4'])).toMatchObject(refusal(/no sheet "4".*Notes, Old, New/));
  });

  const compound = (name) => {
    const bytes = Buffer.alloc(1024);
    bytes.write('d0cf11e0a1b11ae1', 'hex');
    bytes.write(name, 640, 'utf16le');
    return bytes;
  };
  const padded = (bytes) => workbook({ A: [] }, { 'xl/s0.xml': `<worksheet>${' '.repeat(bytes)}</worksheet>` });
  const understated = () => {
    const book = padded(1e6);
    book.writeUInt32LE(100, book.lastIndexOf('xl/s0.xml') - 46 + 24);
    return book;
  };

  it.each([
    [
      /row 2, column 1 \(trace\): "#DIV\/0!"/,
      () => workbook({ A: [head, [{ t: 'e', xml: '<v>#DIV/0!</v>' }, 5], [2, 6]] }),
    ],
    [/row 2.*without its result/, () => workbook({ A: [head, [1, { xml: '<f>1+1</f><v/>' }]] })],
    [/\.xls\)/, () => compound('Workbook')],
    [/encrypted/, () => compound('EncryptedPackage')],
    [/zip archive/, () => zipped({ 't.csv': 'trace,gstat' })],
    [/cut short/, () => workbook({ A: [head, [1, 5]] }).subarray(0, 500)],
    [/document type/, () => workbook({ A: [] }, { 'xl/s0.xml': '<!DOCTYPE a [<!ENTITY b "c">]><a/>' })],
    [/200 times its size/, () => padded(17e6)],
    [/a row or a text of over/, () => padded(9e6)],
    [/more than it declares/, understated],
  ])('is refused with %s', (message, make) => {
    expect(imported(make(), [])).toMatchObject({ status: 1, ...refusal(message) });
  });
});

describe('between rows', () => {
  it('values are linear, in any order of rows and across empty cells, and never extrapolated', () => {
    const { field, stdout } = imported('cdp,cdpx,gstat\n5,50,\n2,10,4\n3,,\n4,20,8\n', [
      '--on',
      'cdp',
      '--scaled',
      '--interpolate',
    ]);
    expect(field('cdpx')).toEqual([0, 1000, 1500, 2000, 5000, 0]);
    expect(field('gstat')).toEqual([0, 4, 6, 8, 0, 0]);
    expect(stdout).toMatch(/Left alone: 2 traces.*cdp 2 to 5/);
  });

  it('trace numbers serve as the key, and whole stored values need no option', () => {
    expect(imported('trace,sx\n1,0\n4,10\n', ['--interpolate']).field('sx')).toEqual([0, 3, 7, 10, 0, 0]);
  });

  it.each([
    ['101,10\n102,20\n103,40\n104,50', [], 1, [10, 15, 20, 30, 40, 45]],
    ['101,10\n102,20\n103,40', [], 1, [10, 15, 20, 30, 40, 40]],
    ['101,10\n111,110', ['--interpolate'], 1, [10, 15, 20, 25, 30, 35]],
    ['101,10\n111,110', [], 1, [10, 15, 0, 0, 0, 0]],
    ['98,70\n101,100', ['--interpolate'], -1, [100, 95, 90, 85, 80, 75]],
  ])('the traces of a shotpoint are spread: %j %j, in direction %i', (rows, options, direction, metres) => {
    const header = (index) => ({ ep: 101 + direction * Math.floor(index / 2) });
    const { field } = imported(`ep,sx\n${rows}\n`, ['--on', 'ep', '--scaled', '--spread', ...options], header);
    expect(field('sx')).toEqual(metres.map((x) => x * 100));
  });

  it.each([
    ['ep,cdp,sx\n101,1,5\n', ['--on', 'ep,cdp'], /along one key/],
    ['trace,sx,scalco\n1,5,1\n3,6,-10\n', [], /scalco is a code or a scalar/],
    ['trace,sx,counit\n1,15959,4\n3,20001,4\n', ['--scaled'], /cannot be interpolated/],
    ['cdp,sx\n0,1.5\n9,2.5\n', ['--on', 'cdp'], /sx 1\.5 has a fraction/],
  ])('%j is refused', (table, options, message) => {
    expect(imported(table, ['--interpolate', ...options])).toMatchObject(refusal(message));
  });
});

describe('real-world values', () => {
  const coarse = () => ({ scalco: 1, gx: 700, scalel: 0, gelev: 12 });

  it('get a scalar that holds them, with the other values rescaled, and one undo takes it back', () => {
    const done = imported('trace,sx,gelev\n1,451909.37,3.5\n', ['--scaled'], coarse);
    const first = ['scalco', 'sx', 'gx', 'scalel', 'gelev'].map((name) => done.field(name)[0]);
    expect(first).toEqual([-100, 45_190_937, 70_000, -100, 350]);
    expect([done.counit(0), done.counit(1), done.field('scalco')[1]]).toEqual([1, 0, 1]);
    expect(done.stdout).toMatch(/New scalars: .*scalco in 1 trace \(trace 1: 1 becomes -100\)/);
    expect(done.stdout).not.toMatch(/Rounded/);
    output('undo', done.file);
    expect(done.isUntouched()).toBe(true);
  });

  it.each([
    ['trace,sx\n1,451909.00\n', [], [1, 451_909, 700, 1]],
    ['trace,sx (km)\n1,451.909\n', [], [1, 451_909, 700, 1]],
    ['trace,sx\n1,10\n4,11\n', ['--interpolate'], [-100, 1000, 70_000, 1]],
    ['trace,sx\n1,2.123456\n', [], [-10_000, 21_235, 7_000_000, 0]],
    ['trace,sx,scalco\n1,10.26,-10\n', [], [-10, 103, 700, 1]],
    ['trace,gx\n1,700\n2,0.5\n', [], [1, 0, 700, 0]],
  ])('of %j %j leave scalco, sx, gx and counit at %j', (table, options, expected) => {
    const { field, counit } = imported(table, ['--scaled', ...options], coarse);
    expect([field('scalco')[0], field('sx')[0], field('gx')[0], counit(0)]).toEqual(expected);
  });

  it("do not rescale bytes that a field of the user's own has taken", () => {
    const options = ['--scaled', '--define', 'iline=181:int32'];
    const { field } = imported('trace,sx\n1,0.25\n', options, () => ({ scalco: 1, cdpx: 77 }));
    expect([field('sx')[0], field('cdpx')[0]]).toEqual([25, 77]);
  });
});
