// The expected positions are those of PROJ 9.1.
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { numbers, output, run } from '../../support/cli.js';
import { segyFile } from '../../support/segy.js';
import { scratchFile } from '../../support/scratch.js';

const UNUSED = { sx: 0, sy: 0, gx: 0, gy: 0 };
const IN_ZONE_31 = { ...UNUSED, sx: 66_000_025, sy: 648_000_050 };
const NEXT_ZONE = ['--from', 'EPSG:23031', '--to', 'EPSG:23032'];

/** Two traces. The builder has no `counit` or `mfeet`, so those are written at their bytes. */
function fileWith(header, { counit = 1, mfeet = 0, patch, ...options } = {}) {
  const file = segyFile({
    traces: 2,
    header: typeof header === 'function' ? header : () => header,
    patch: (bytes, index) => (bytes.writeInt16BE(counit, 88), patch?.(bytes, index)),
    ...options,
  });
  const bytes = fs.readFileSync(file);
  if (mfeet) fs.writeFileSync(file, bytes.fill(mfeet, 3255, 3256));
  return file;
}

const rows = (file, fields, ...options) =>
  numbers(output('headers', file, '--fields', fields, ...options)).map((row) => row.slice(1));

function refusal(file, ...args) {
  const before = fs.readFileSync(file);
  const { status, stderr } = run('reproject', file, ...args);
  expect(status).not.toBe(0);
  expect(fs.readFileSync(file)).toEqual(before);
  return stderr;
}

it('converts every position in use, leaves zeros, and is undone together with its note', () => {
  const file = fileWith((index) => (index ? UNUSED : { ...IN_ZONE_31, cdpx: 66_010_025, cdpy: 648_000_050 }));
  const before = fs.readFileSync(file);
  expect(output('reproject', file, ...NEXT_ZONE, '--note')).toContain('Left alone, with no coordinates: 1 trace.');
  expect(rows(file, 'sx,sy,gx,gy,cdpx,cdpy,scalco')).toEqual([
    [30_966_371, 648_135_506, 0, 0, 30_976_333, 648_134_614, -100],
    [0, 0, 0, 0, 0, 0, -100],
  ]);
  expect(output('text', file)).toMatch(/^C 1 TEST LINE 7 *\nC 2 COORDINATES NOW IN EPSG:23032 ED50 \/ UTM zone 32N/);
  output('undo', file);
  expect(fs.readFileSync(file)).toEqual(before);
});

it('gives extension fields that are in use their full precision, and a coarse scalar centimetres', () => {
  const patch = (bytes) => (bytes.writeDoubleBE(660_000.25, 336), bytes.writeDoubleBE(6_480_000.5, 344));
  const file = fileWith({ ...UNUSED, scalco: 1, sx: 660_000, sy: 6_480_000 }, { extensions: 1, patch });
  output('reproject', file, ...NEXT_ZONE);
  expect(rows(file, 'sx,scalco,ext1.sx,ext1.sy,ext1.gx')[0]).toEqual([
    ...[30_966_371, -100],
    ...[expect.closeTo(309_663.710338, 4), expect.closeTo(6_481_355.057238, 4), 0],
  ]);
});

// 110.80830223° W is 110° 48' 29.888", and 27.11331492° N is 27° 06' 47.934".
it.each([
  ['seconds', [-398_909_888, 97_607_934, -1000, 2]],
  ['degrees', [-1_108_083, 271_133, -10_000, 3]],
  ['dms', [-1_104_829_888, 270_647_934, -1000, 4]],
])('writes angles as %s', (unit, expected) => {
  const file = fileWith({ ...UNUSED, sx: 51_900_025, sy: 299_900_050 });
  const { stderr } = run('reproject', file, '--from', 'EPSG:32612', '--to', 'EPSG:4326', '--angles', unit);
  expect(rows(file, 'sx,sy,scalco,counit')[0]).toEqual(expected);
  expect(stderr.includes('11 m')).toBe(unit === 'degrees');
});

it.each([
  [2, -39_780_000, 9_810_000],
  [3, -11_050, 2725],
  [4, -110_300_000, 27_150_000],
])('reads angles in counit %d', (counit, sx, sy) => {
  const file = fileWith({ ...UNUSED, sx, sy }, { counit });
  output('reproject', file, '--from', 'EPSG:4326', '--to', '+proj=utm +zone=12 +datum=WGS84');
  expect(rows(file, 'sx,sy,scalco,counit')[0]).toEqual([54_949_779, 301_422_443, -100, 1]);
});

it('takes the other lengths from feet to metres with the coordinates, or says that it has not', () => {
  const header = { ...UNUSED, scalco: 1, sx: 3_100_000, sy: 10_070_000, offset: 1000, gelev: 501, scalel: 1 };
  const texas = ['--from', 'EPSG:2277', '--to', 'EPSG:26914'];
  const [converted, kept, silent] = [2, 2, 0].map((mfeet) => fileWith(header, { mfeet }));
  output('reproject', converted, ...texas);
  expect(run('reproject', kept, ...texas, '--keep-lengths').stderr).toContain('bin.mfeet says feet');
  expect(run('reproject', silent, ...texas).stderr).toContain('does not give their unit');
  const read = (file) => [...rows(file, 'sx,sy,offset,gelev', '--scaled')[0], fs.readFileSync(file).readInt16BE(3254)];
  expect([converted, kept, silent].map(read)).toEqual([
    [616_567.19, 3_348_982.45, 305, 152.7, 1],
    [616_567.19, 3_348_982.45, 1000, 501, 2],
    [616_567.19, 3_348_982.45, 1000, 501, 0],
  ]);
});

it('shifts a datum only by what it is given, even where the ellipsoid is the same', () => {
  const file = fileWith({ ...UNUSED, sx: 45_000_000, sy: 678_901_234 });
  const to = ['--to', 'EPSG:32631'];
  expect(refusal(file, '--from', 'EPSG:23031', ...to)).toContain('(ED50 and WGS 84)');
  expect(refusal(file, '--from', 'EPSG:25831', '--to', 'EPSG:4269')).toContain('(ETRS89 and NAD83)');
  expect(refusal(file, '--from', '+proj=utm +zone=31 +ellps=WGS84 +towgs84=0,0,0', ...to)).toContain('names no datum');
  expect(refusal(file, ...NEXT_ZONE, '--datum-shift=1,2,3')).toContain('both systems are on the datum ED50');
  output('reproject', file, '--from', 'EPSG:23031', ...to, '--datum-shift', '-87,-98,-121');
  expect(rows(file, 'sx,sy')[0]).toEqual([44_990_696, 678_879_610]);
});

it('reports positions far outside an area, and rounding that a large coordinate forces', () => {
  const file = fileWith({ ...IN_ZONE_31, sy: 48_000_050 });
  expect(run('reproject', file, ...NEXT_ZONE).stderr).toMatch(
    /Trace 1: sx, sy \(660000.25, 480000.5\) lies at 4.3°N 4.4°E, far outside .*23031\)\. The same goes for 1 more trace/,
  );
  const { stderr } = run('reproject', fileWith(IN_ZONE_31), '--from', 'EPSG:25831', '--to', 'EPSG:4647');
  expect(stderr).toContain('scalco -10 rounds them to 0.1');
});

it('changes nothing if one trace cannot be converted, or if none has a position', () => {
  const second = (header) => fileWith((index) => ({ ...IN_ZONE_31, ...(index && header) }));
  expect(refusal(second({ scalco: -10 }), ...NEXT_ZONE)).toMatch(/trace 2: sx, sy .* cannot be converted/);
  expect(refusal(second({ scalco: 7 }), ...NEXT_ZONE)).toContain('trace 2: scalco is 7');
  expect(refusal(fileWith(IN_ZONE_31, { counit: 2 }), ...NEXT_ZONE)).toContain('counit 2 says');
  const angles = ['--from', 'EPSG:4326', '--to', 'EPSG:32631'];
  expect(refusal(fileWith(IN_ZONE_31), ...angles)).toContain('counit 1 does not say');
  const packed = fileWith({ ...UNUSED, sx: 2_750_000, sy: 58_000_000 }, { counit: 4 });
  expect(refusal(packed, ...angles)).toContain('is not degrees, minutes and seconds');
  expect(refusal(fileWith(UNUSED), ...NEXT_ZONE, '--note')).toContain('No trace has any coordinates');
  expect(refusal(fileWith(IN_ZONE_31, { text: 'X'.repeat(3200) }), ...NEXT_ZONE, '--note')).toContain('blank lines');
});

it("reads Esri's .prj as Windows saves it, and knows its datum by Esri's name", () => {
  const text = `PROJCS["ED_1950_UTM_Zone_31N",GEOGCS["GCS_European_1950",DATUM["D_European_1950",
    SPHEROID["International_1924",6378388.0,297.0]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],
    PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],
    PARAMETER["Central_Meridian",3.0],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1.0]]\r\n`;
  const file = fileWith(IN_ZONE_31);
  const prj = scratchFile('a.prj', Buffer.from(`\ufeff${text}`, 'utf16le'));
  output('reproject', file, '--from', prj, '--to', 'EPSG:23032');
  expect(rows(file, 'sx,sy')[0]).toEqual([30_966_371, 648_135_506]);
});
