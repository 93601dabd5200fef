import fs from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { json, numbers, output, run } from '../../support/cli.js';
import { cubeHeaders, fileOfHeaders, placeOf } from '../../support/cubes.js';
import { scratch, scratchFile } from '../../support/scratch.js';
import { segyFile, times, traceBytes } from '../../support/segy.js';

const SPEC = { slow: { first: 100, step: 2, count: 30 }, fast: { first: 500, step: -1, count: 40 } };
const cube = (spec, options) => scratchFile('cube.sgy', fileOfHeaders(cubeHeaders({ ...SPEC, ...spec }), options));

describe('survey', () => {
  it("gives a ragged cube's ranges, spacings, azimuth and the corners of its full rectangle", () => {
    const { grid, ...survey } = json('survey', cube({ outline: 'ragged' }));
    expect(survey).toEqual({ kind: '3d', stacked: true, sortedBy: ['iline', '-xline'], proved: true });
    expect(grid).toMatchObject({
      inlines: { first: 100, last: 158, step: 2 },
      crosslines: { first: 500, last: 538, step: 1 },
      inlineSpacing: expect.closeTo(50, 2),
      crosslineSpacing: expect.closeTo(12.5, 2),
      azimuth: expect.closeTo(30, 2),
    });
    expect(new Set(grid.corners.map(({ iline, xline }) => `${iline}/${xline}`)).size).toBe(4);
    for (const { iline, xline, x, y } of grid.corners)
      expect([x, y]).toEqual(placeOf(iline, xline).map((metres) => expect.closeTo(metres, 1)));
  });

  it('leaves damaged headers out of the order, the grid and the extent, and blames no sound trace for them', () => {
    // More than the warning names.
    const damaged = [43, 44, 98, 133, 204, 273, 336];
    const noise = (bytes) => bytes.subarray(0, 240).forEach((_, at) => (bytes[at] = 1 + ((at * 197) % 255)));
    const spec = { slow: { first: 100, step: 2, count: 10 } };
    const [clean, file] = [
      cube(spec),
      cube(spec, { patch: (bytes, index) => damaged.includes(index) && noise(bytes) }),
    ];
    const { grid, ...survey } = json('survey', file);
    expect(survey).toEqual({ kind: '3d', stacked: true, sortedBy: ['iline', '-xline'], proved: true });
    expect(grid).toMatchObject({ inlines: { first: 100, last: 118, step: 2 }, residual: expect.closeTo(0, 1) });
    const ranges = (name) => /,3d,.*,big,/.exec(output('inventory', name))[0];
    expect(ranges(file)).toBe(ranges(clean));
    const outline = scratch('cube.geojson');
    output('outline', file, '--crs', 'EPSG:32631', '-o', outline);
    const [{ properties }] = JSON.parse(fs.readFileSync(outline, 'utf8')).features;
    expect(properties).toMatchObject({ live: 393, iline_min: 100, iline_max: 118 });
    expect(json('check', file).files[0].findings.map(({ code }) => code)).not.toContain('zero-coordinates');
  });

  it.each([
    [2, -1000, (degrees) => 3_600_000 * degrees],
    [4, -1000, (degrees) => 1000 * (3600 * degrees + 40 * Math.floor(60 * degrees) + 4000 * Math.floor(degrees))],
  ])('measures a grid of angles (counit %d) in metres, from true north', (counit, scalco, stored) => {
    // At 60° north a degree of longitude is half as long. The survey crosses a whole degree both ways.
    const degreesOf = ([x, y]) => [2.99 + (x - 455_000) / 55_597.5, 60 + (y - 6_704_000) / 111_195];
    const headers = cubeHeaders(SPEC).map((header) => {
      const [cdpx, cdpy] = degreesOf(placeOf(header.iline, header.xline)).map((angle) => Math.round(stored(angle)));
      return { ...header, cdpx, cdpy, scalco };
    });
    const patch = (bytes) => bytes.writeInt16BE(counit, 88);
    const { grid } = json('survey', scratchFile('cube.sgy', fileOfHeaders(headers, { patch })));
    expect(grid).toMatchObject({
      angular: true,
      inlineSpacing: expect.closeTo(50, 1),
      crosslineSpacing: expect.closeTo(12.5, 1),
      azimuth: expect.closeTo(30, 1),
    });
    for (const { iline, xline, x, y } of grid.corners)
      expect([x, y]).toEqual(degreesOf(placeOf(iline, xline)).map((angle) => expect.closeTo(angle, 5)));
  });

  it('finds the grid that the demo cube describes in its text header', () => {
    const file = scratch('demo.sgy');
    output('demo', file, '--cube');
    expect(output('text', file)).toMatch(/BINS: 25 M X 25 M +FIRST INLINE: 1001 +CROSSLINES: 2001-2120/);
    expect(json('survey', file).grid).toMatchObject({
      inlines: { first: 1001 },
      crosslines: { first: 2001, last: 2120 },
      inlineSpacing: 25,
      crosslineSpacing: 25,
    });
    expect(run('check', file).status).toBe(0);
  });

  it('tells gathers from a stack, either line as the fast one, and a line from a cube', () => {
    expect(json('survey', cube({ fold: 3, slowField: 'xline' }))).toMatchObject({
      kind: '3d',
      stacked: false,
      sortedBy: expect.arrayContaining(['xline', '-iline']),
    });
    expect(json('survey', segyFile({ traces: 60 }))).toEqual({
      kind: '2d',
      stacked: false,
      sortedBy: ['fldr', 'tracf'],
      proved: true,
    });
  });

  it('finds lines at other bytes by the coordinates that they predict, and not a counter', () => {
    const moved = cubeHeaders(SPEC).map(({ iline, xline, ...rest }, index) => ({
      ...rest,
      tracl: 1 + (index % 37),
      ep: iline,
      gelev: xline,
    }));
    const file = scratchFile('moved.sgy', fileOfHeaders(moved));
    const { grid } = json('survey', file);
    const bytesOf = (name) => ({ ep: 17, gelev: 41 })[name] ?? parseInt(name);
    expect([grid.inlineField, grid.crosslineField].map(bytesOf)).toEqual([17, 41]);
    expect(json('check', file).files[0].overview.survey).toEqual(json('survey', file));
  });
});

describe('--gather', () => {
  it('scans a small file, so that it assumes nothing, and names the nearest to a value that is not there', () => {
    const file = segyFile({ traces: 60, header: (index) => (index === 50 ? { fldr: 102 } : {}) });
    const { stdout, stderr } = run('headers', file, '--gather', 'ffid=102', '--fields', 'fldr');
    expect([numbers(stdout).map(([trace]) => trace), stderr]).toEqual([[7, 8, 9, 10, 11, 12, 51], '']);
    expect(run('samples', cube(), '--gather', 'iline=105')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no trace has iline 105. The nearest are 104 and 106.'),
    });
  });

  describe('on a large file', () => {
    // Long traces, of which only the headers are written, make a file that is past the size that is scanned.
    const [SAMPLES, STRAY] = [20_000, 1777];
    const headers = cubeHeaders({ slow: { first: 1, step: 1, count: 60 }, fast: { first: 1, step: 1, count: 60 } });
    const file = scratch('large.sgy');
    const traceNumbers = (csv) => numbers(csv).map(([trace]) => trace);
    beforeAll(() => {
      const fd = fs.openSync(file, 'w');
      fs.writeSync(fd, fileOfHeaders([], { samples: SAMPLES }));
      headers.forEach((header, index) => {
        const own = { ...header, fldr: 0, cdp: 0, ns: SAMPLES, ...(index === STRAY && { iline: 7 }) };
        const bytes = traceBytes(index, { samples: 8, format: 5, header: () => own });
        fs.writeSync(fd, bytes, 0, bytes.length, 3600 + index * (240 + 4 * SAMPLES));
      });
      fs.ftruncateSync(fd, 3600 + headers.length * (240 + 4 * SAMPLES));
      fs.closeSync(fd);
    });

    it('seeks and says so, while --where and the index find the trace that is out of place', () => {
      const inline = times(60, (at) => 361 + at);
      const sought = run('headers', file, '--gather', 'iline=7', '--fields', 'iline');
      expect([traceNumbers(sought.stdout), sought.stderr]).toEqual([inline, expect.stringMatching(/order-assumed/)]);
      const whole = [...inline, STRAY + 1];
      expect(traceNumbers(output('headers', file, '--where', 'iline == 7', '--fields', 'iline'))).toEqual(whole);
      expect(json('survey', file).proved).toBe(false);
      output('index', file);
      const exact = run('headers', file, '--gather', 'iline=7', '--fields', 'iline');
      expect([traceNumbers(exact.stdout), exact.stderr]).toEqual([whole, '']);
      expect(json('survey', file).proved).toBe(true);
    });

    it('leaves out a trace inside the gather whose own header disagrees', () => {
      const { stdout } = run('headers', file, '--gather', 'iline=30', '--fields', 'iline', '--no-index');
      expect(traceNumbers(stdout)).toEqual(times(60, (at) => 1741 + at).filter((trace) => trace !== STRAY + 1));
    });

    it('marks a slice that was sought', () => {
      const { status, stderr } = run('plot', file, '--slice', 4, '-o', scratch('slice.png'), '--no-index');
      expect([status, stderr]).toEqual([0, expect.stringMatching(/order-assumed/)]);
    });
  });
});

it('plot --slice refuses a line, and a time that no trace reaches', () => {
  const png = scratch('slice.png');
  expect(run('plot', segyFile(), '--slice', 10, '-o', png).stderr).toMatch(/3D|inline/);
  expect(run('plot', cube(), '--slice', 100, '-o', png).stderr).toMatch(/run from 0 to 6 ms/);
  expect(fs.existsSync(png)).toBe(false);
  output('plot', cube(), '--slice', 4, '-o', png);
  expect(fs.readFileSync(png).toString('latin1', 1, 4)).toBe('PNG');
});
