// An import stores the value that the table means, says what it assumed, or refuses.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { numbers, output, run } from '../../support/cli.js';
import { scratch, scratchFile } from '../../support/scratch.js';
import { readField, segyBytes, times } from '../../support/segy.js';

const [METRES, FEET] = [1, 2];

/** Six traces, with scalco -100 unless `header` says otherwise. */
function bytesOf({ mfeet = METRES, counit = 1, ...spec } = {}) {
  const bytes = segyBytes({ traces: 6, patch: (trace) => trace.writeInt16BE(counit, 88), ...spec });
  bytes.writeInt16BE(mfeet, 3254);
  return bytes;
}

function imported(table, options = [], spec = {}) {
  const file = scratchFile('line.sgy', bytesOf(spec));
  const result = run('import', file, scratchFile('t.csv', table), ...options);
  const untouched = fs.readFileSync(file).equals(bytesOf(spec));
  return { ...result, file, untouched, field: (name) => readField(file, name) };
}

function refusal(message) {
  return { status: 1, untouched: true, stderr: expect.stringMatching(message) };
}

describe('fractions', () => {
  const table = 'trace,gx\n1,451909.37\n';

  it('are refused under a scalar, until the user says what they mean', () => {
    expect(imported(table)).toMatchObject(refusal(/row 2, trace 1: gx 451909\.37 .*4519\.09.*--scaled.*--raw/));
    expect(imported(table, ['--scaled']).field('gx')[0]).toBe(45_190_937);
    expect(imported(table, ['--raw']).field('gx')[0]).toBe(451_909);
    expect(imported(table, ['--raw', '--scaled'])).toMatchObject({ status: 2, untouched: true });
  });

  it("go by each matched trace's own scalar", () => {
    const spec = { header: (index) => ({ scalco: [0, 1, -1, 10, -100, -100][index] }) };
    expect(imported('trace,gx\n1,1.5\n2,2.5\n3,3.5\n5,7\n99,0.5\n', [], spec).field('gx').slice(0, 3)).toEqual([
      2, 3, 4,
    ]);
    expect(imported('fldr,gx\n101,1.5\n', ['--on', 'fldr'], spec)).toMatchObject(refusal(/trace 4: .*scalco is 10/));
  });

  it('go by the scalar that the table itself sets', () => {
    expect(imported('trace,gx,scalco\n1,7.4,1\n').field('gx')[0]).toBe(7);
    expect(imported('trace,gelev,scalel\n1,7.4,-10\n')).toMatchObject(refusal(/scalel is -10/));
    expect(imported('trace,gx,scalco\n1,7.4,\n')).toMatchObject(refusal(/scalco is -100/));
  });

  it('are refused in a key too, whose whole values would match the wrong traces', () => {
    const spec = { header: (index) => ({ gx: [1000, 100_000, 100_050, 1, 2, 3][index] }) };
    const keyed = 'gx,gstat\n1000,5\n1000.5,6\n';
    expect(imported(keyed, ['--on', 'gx'], spec)).toMatchObject(refusal(/row 3: gx 1000\.5 .*--scaled.*--raw/));
    expect(imported(keyed, ['--on', 'gx', '--scaled'], spec).field('gstat')).toEqual([0, 5, 6, 0, 0, 0]);
  });
});

describe('rounding', () => {
  it.each([
    ['trace,gstat\n1,3\n2,-12.5\n3,0.4\n', [], 'Rounded: 2 values: row 3, trace 2: gstat -12.5 becomes -13, …'],
    ['trace,gx\n1,10.126\n2,10.12\n', ['--scaled'], 'Rounded: 1 value: row 2, trace 1: gx 10.126 becomes 10.13'],
    ['trace,gx,scalco\n1,1234,100\n', ['--scaled'], 'Rounded: 1 value: row 2, trace 1: gx 1234 becomes 1200'],
    ['trace,gx\n1,10.6\n', ['--raw'], 'Rounded: 1 value: row 2, trace 1: gx 10.6 becomes 11'],
    [
      'trace,own\n1,0.1\n2,16777217\n',
      ['--define', 'own=233:float32'],
      'Rounded: 1 value: row 3, trace 2: own 16777217 becomes 16777216',
    ],
    ['trace,gx,cdp\n1,451909.37000000005,7.0\n', ['--scaled'], 'Changed 1 trace.'],
  ])('of %j is reported under the matches', (table, options, line) => {
    expect(imported(table, options).stdout.split('\n')[3]).toBe(line);
  });

  it('is not reported where an extension header holds the value exactly', () => {
    const spec = { extensions: 1, patch: (bytes) => bytes.writeDoubleBE(5, 240 + 112) };
    const { stdout, file } = imported('trace,gx\n1,10.126\n', ['--scaled'], spec);
    expect(stdout).not.toMatch(/Rounded/);
    expect(fs.readFileSync(file).readDoubleBE(3600 + 240 + 112)).toBe(10.126);
  });
});

describe('a unit in a heading', () => {
  it.each([
    ['gstat (s)', 0.012, {}, 12],
    ['gstat [Seconds]', -0.0125, {}, -13],
    ['gstat (in µs)', 7000, {}, 7],
    ['gstat （s）', 0.5, {}, 500],
    ['dt (ms)', 2, {}, 2000],
    ['offset (km)', 1.005, {}, 1005],
    ['offset (ft)', 10_000, {}, 3048],
    ['offset (m)', 3048, { mfeet: FEET }, 10_000],
    ['offset (miles)', 2, { mfeet: FEET }, 10_560],
    ['gx (km, UTM 31N)', 451.90937, {}, 45_190_937],
    ['gx (US survey feet)', 3_937_000, {}, 120_000_000],
    ['gx (deg)', 2.5, { counit: 2 }, 900_000],
    ['gx (arc seconds)', 9000, { counit: 3 }, 250],
  ])('%s is converted, and that is reported', (title, value, spec, stored) => {
    const { stdout, field } = imported(`trace,"${title}"\n1,${value}\n`, ['--scaled'], spec);
    expect(stdout).toContain(`\nConverted: "${title}" to `);
    expect(field(title.split(' ')[0])[0]).toBe(stored);
  });

  it.each([
    'cdp (new)',
    'cdp (m2)',
    'gstat (ms)',
    'gstat (101-102)',
    'gx [bytes 81-84]',
    'gstat (corrected)',
    'gx (GroupX)',
    'gelev (m above MSL)',
  ])('%s leaves the value as it is', (title) => {
    const { stdout, stderr, field } = imported(`trace,${title}\n1,25\n`);
    expect([field(title.split(' ')[0])[0], stderr, /Converted/.test(stdout)]).toEqual([25, '', false]);
  });

  it.each([
    ['offset (furlongs)', {}, /"furlongs" is not a unit that offset can be converted from/],
    ['offset (hundred ft)', {}, /not a unit/],
    ['gstat (10-3 s)', {}, /not a unit/],
    ['gstat (m)', {}, /gstat is in ms, and m cannot be converted/],
    ['cdp (km)', {}, /cdp has no unit/],
    ['gx (deg)', {}, /gx is in m where counit is 1/],
    ['gx (m)', { counit: 3 }, /gx is in degrees where counit is 3/],
    ['gx (deg)', { counit: 4 }, /gx is in DMS/],
  ])('%s is refused', (title, spec, message) => {
    expect(imported(`trace,${title}\n1,25\n`, ['--scaled'], spec)).toMatchObject(refusal(message));
  });

  it('is never stored raw under a scalar, unless it is the stored unit', () => {
    for (const options of [[], ['--raw']])
      expect(imported('trace,gx (m)\n1,451909\n', options)).toMatchObject(refusal(/real-world value.*--scaled/));
    expect(imported('trace,gx (cm)\n1,45190937\n').field('gx')[0]).toBe(45_190_937);
  });

  it('converts a key, and a row that serves many traces only once', () => {
    expect(imported('offset (km),gstat\n0.125,5\n', ['--on', 'offset']).field('gstat')).toEqual([0, 5, 0, 0, 0, 0]);
    expect(imported('gx (m),gstat\n450150,5\n', ['--on', 'gx']).field('gstat')).toEqual([0, 0, 5, 0, 0, 0]);
    expect(imported('fldr,gstat (s)\n101,0.004\n', ['--on', 'fldr']).field('gstat')).toEqual(times(6, () => 4));
  });

  it('goes by the counit that the table itself sets', () => {
    expect(imported('trace,gx (deg),counit\n1,2.5,2\n', ['--scaled']).field('gx')[0]).toBe(900_000);
  });

  it('keeps to its own system, with a note, in a file that gives no length unit', () => {
    const { stderr, field } = imported('trace,offset (kft)\n1,1.5\n', [], { mfeet: 0 });
    expect([field('offset')[0], stderr]).toEqual([1500, expect.stringMatching(/note: .*bin\.mfeet.*feet/)]);
    expect(imported('trace,offset (ft),gelev (m)\n1,1,1\n', [], { mfeet: 0 })).toMatchObject(
      refusal(/mix metres and feet/),
    );
  });
});

describe('quotes', () => {
  it.each([
    ['ditto marks', 'trace,gstat,note\n1,5,wet\n2,6,"\n3,7,\n4,8,"\n'],
    ['ditto marks in the first column', 'note,trace,gstat\nwet,1,5\n",2,6\n",3,7\n,4,8\n'],
    ['two ditto marks in a row', 'trace,a,gstat,b\n1,x,5,y\n2,",6,"\n3,",7,"\n4,x,8,y\n'],
    ['a quote that never closes', 'trace,gstat,note\n1,5,"wet\n2,6,\n3,7,\n4,8,\n'],
    ['a stray quote before a quoted cell', 'trace,gstat,note\n1,5,"wet\n2,6,\n3,7,"a, b"\n4,8,6" pipe\n'],
    ['quotes in a title and in comments', '"Line 7\ntrace,gstat\n1,5\n# a,"b\n2,6\n3,7\n# c"\n4,8\n'],
    [
      'cells of several lines',
      'trace,note,"gstat\n(ms)"\r\n1,"wet,\n""soft""\nground",5\r\n2,"\n",6\r\n3,,7\r\n4,,8\r\n',
    ],
  ])('drop no rows: %s', (_, table) => {
    expect(imported(table).field('gstat')).toEqual([5, 6, 7, 8, 0, 0]);
  });

  it('are refused where they could be a cell or hide rows', () => {
    expect(imported('trace,gstat,note\n1,5,"wet\n2,6,\n3,7,6"\n')).toMatchObject(refusal(/row 2 opens a quote/));
    expect(imported('file,trace,gstat\nline.sgy,1,5\n",2,6\n')).toMatchObject(refusal(/row 3 has a ditto mark/));
  });
});

describe('a # line', () => {
  it.each([
    '# statics by trace from offset and gelev\ntrace,gstat\n1,5\n',
    '# trace,sstat,cdp\ntrace,gstat,note\n1,5,7\n',
    'trace,gstat,note\n# trace,sstat,cdp\n1,5,7\n',
    'trace gstat note\n#trace sstat cdp\n1 5 7\n',
  ])('never wins over a header: %j', (table) => {
    const { field, stdout } = imported(table);
    expect([field('gstat')[0], stdout]).toEqual([5, expect.stringContaining('Fields: gstat.')]);
  });

  it.each([
    '# trace gstat\n1.0e+00 5.0e+00\n',
    'Line 7\n# made today\n#trace,gstat\n1,5\n',
    '# trace gstat (s)\n1 0.005\n',
  ])('names the numbers directly below it, with a note, if nothing else does: %j', (table) => {
    const { field, stderr } = imported(table);
    expect([field('gstat')[0], stderr]).toEqual([5, expect.stringContaining('named by the comment')]);
  });

  it.each(['# trace and offset\n1 5 7\n', '# trace gstat\n1 5 7\n', '# trace gstat\n# picked\n1 5\n'])(
    'is otherwise no header: %j',
    (table) => expect(imported(table)).toMatchObject(refusal(/no header row/)),
  );
});

describe('the file column', () => {
  /** Imports into 2019/line.sgy a table with a row for each path, which sets cdp to its place in the list. */
  function importAmong(paths, workingFolder = '.') {
    const root = scratch();
    for (const year of ['2019', '2020']) {
      fs.mkdirSync(path.join(root, 's', year), { recursive: true });
      fs.writeFileSync(path.join(root, 's', year, 'line.sgy'), bytesOf());
    }
    const [file, table] = [path.join(root, 's/2019/line.sgy'), path.join(root, 'all.csv')];
    const rows = paths.map((given, at) => `${given.replace('ROOT', root)},1,${at}\n`);
    fs.writeFileSync(table, `file,trace,cdp\n${rows.join('')}`);
    const result = run('import', file, table, { cwd: path.join(root, workingFolder) });
    return { ...result, cdp: readField(file, 'cdp')[0], untouched: fs.readFileSync(file).equals(bytesOf()) };
  }

  it.each([
    [['ROOT/s/2020/line.sgy', 'ROOT/s/2019/line.sgy'], '.'],
    [['s/2020/line.sgy', 's/2019/line.sgy'], 's/2020'],
    [['../2020/line.sgy', 'line.sgy'], 's/2019'],
    [['D:\\old\\2020\\line.sgy', 'D:\\old\\2019\\line.sgy'], '.'],
    [['other.sgy', 'line.sgy'], '.'],
  ])('finds the file among %j from %s', (paths, workingFolder) => {
    expect(importAmong(paths, workingFolder)).toMatchObject({ status: 0, cdp: 1 });
  });

  it('says when it takes the rows of a file that has moved', () => {
    expect(importAmong(['gone/line.sgy'])).toMatchObject({
      cdp: 0,
      stderr: expect.stringMatching(/note: .*gone\/line\.sgy/),
    });
  });

  it.each([
    [['s/2020/line.sgy'], /is another file of the same name/],
    [['a/line.sgy', 'b/line.sgy'], /no telling which/],
    [['a/2019/line.sgy', 'b/2019/line.sgy'], /no telling which/],
    [['s/2020/line.sgy', 'gone/line.sgy'], /no telling which/],
  ])('refuses %j', (paths, message) => {
    expect(importAmong(paths)).toMatchObject(refusal(message));
  });
});

describe('text that is not Unicode', () => {
  const latin = (text) => Buffer.from(text, 'latin1');
  const padding = '# a comment that takes up room\r\n'.repeat(20_000);

  it.each([
    ['at the start', latin('trace,gstat,note\n1,5,ros\xe9e\n')],
    ['far down', latin(`trace,gstat,note\n1,5,\n${padding}2,0,ros\xe9e\n`)],
    ['in the last byte', latin('trace,gstat,note\n1,5,caf\xe9')],
    ['after a byte order mark', latin('\xef\xbb\xbftrace,gstat,note\n1,5,ros\xe9e\n')],
  ])('is read with a note: %s', (_, table) => {
    const { field, stderr } = imported(table);
    expect([field('gstat')[0], stderr]).toEqual([5, expect.stringMatching(/note: .*Windows-1252/)]);
  });

  it('gets no note if it is UTF-8, whose rows are counted rightly across a long table', () => {
    const { stdout, stderr } = imported(`trace,gstat\r\n1,5\r\n${padding.replaceAll('a ', 'é ')}99,1`);
    expect([stderr, stdout]).toEqual(['', expect.stringContaining('row 20003 (trace 99)')]);
  });

  it('gets the note as a text header too', () => {
    const file = scratchFile('line.sgy', bytesOf());
    expect(run('set', file, '--text', scratchFile('t.txt', latin('C 1 Caf\xe9'))).stderr).toMatch(
      /note: .*Windows-1252/,
    );
    expect(output('text', file)).toContain('C 1 Café');
    expect(run('set', file, '--text', scratchFile('t.txt', 'C 1 Rosée')).stderr).toBe('');
  });
});

it('takes back the export of a float field that has a scalar, though it holds fractions', () => {
  const define = ['--define', 'gx=233:float32'];
  const spec = { patch: (bytes) => bytes.writeFloatBE(2.5, 232) };
  const table = output('headers', scratchFile('line.sgy', bytesOf(spec)), '--fields', 'gx', ...define);
  expect(numbers(table)[0]).toEqual([1, 2.5]);
  expect(imported(table, define, spec)).toMatchObject({ status: 0, untouched: true });
});
