import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { output, run } from '../../support/cli.js';
import { BIN_AREA, cube, placed, ringArea, shapesIn, straightLine, surveyBytes } from '../../support/outlines.js';
import { scratch, scratchFile } from '../../support/scratch.js';
import { times } from '../../support/segy.js';

function outlined(headers, options = [], origin) {
  const target = scratch('a.shp');
  output('outline', scratchFile('a.sgy', surveyBytes(headers)), '-o', target, ...options);
  return shapesIn(target, origin)[0];
}

function folderOf(files) {
  const folder = scratch();
  for (const [name, headers] of Object.entries(files))
    fs.writeFileSync(path.join(folder, name), headers ? surveyBytes(headers) : '');
  return folder;
}

const areas = ({ parts }) => parts.map((ring) => -ringArea(ring));
const shuffled = (rows) => rows.map((_, at) => rows[(at * 7919) % rows.length]);
const road = (x) => [x, 300 * Math.sin(x / 500)];

/** `receiversOf` gives the places that hear a source. */
function shots(sources, receiversOf) {
  return sources.flatMap((source, shot) =>
    receiversOf(source).map((receiver, channel) => ({
      ...{ fldr: shot + 1, tracf: channel + 1, ...placed('s', source), ...placed('g', receiver) },
      offset: Math.round(Math.hypot(source[0] - receiver[0], source[1] - receiver[1])),
    })),
  );
}

it.each([1, -1])('finds the hole of dead traces and the island beyond unplaced ones, with handedness %d', (hand) => {
  const change = (i, j) =>
    i >= 5 && i < 10 && j >= 5 && j < 9 ? { trid: 2 } : i === 25 || i === 26 ? { cdpx: 0, cdpy: 0 } : {};
  const shape = outlined(shuffled(cube(30, change, hand)));
  expect(areas(shape).map((area) => area / BIN_AREA)).toEqual([750, -20, 90].map((bins) => expect.closeTo(bins, 2)));
  expect(shape.parts.map(({ length }) => length)).toEqual([5, 5, 5]);
});

it('finds a few live bins that the probes miss', () => {
  const shape = outlined(cube(70, (i, j) => (i >= 30 && i < 34 && j < 5 ? {} : { cdpx: 0, cdpy: 0 })));
  expect(areas(shape)).toEqual([expect.closeTo(20 * BIN_AREA, 1)]);
});

it('draws a cube in seconds of arc in degrees', () => {
  const angles = (i, j) => ({ counit: 2, cdpx: -100 * (7200 + i), cdpy: 100 * (216_000 + j) });
  const [ring] = outlined(cube(10, angles), ['--crs', 'EPSG:4326'], [-2, 60]).parts;
  const seconds = ring.slice(1).map((corner) => corner.map((degrees) => (3600 * degrees).toFixed(3)).join());
  expect(seconds.sort()).toEqual(['-9.500,-0.500', '-9.500,9.500', '0.500,-0.500', '0.500,9.500']);
});

const stack = times(401, (at) => ({ cdp: at + 1, ...placed('cdp', road(12.5 * at)) }));
const crooked = shots(
  times(81, (at) => road(200 + 57.5 * at)),
  ([x]) => times(17, (at) => road(x + 50 * (at - 8))),
);
it.each([
  ['a stack', stack, 4],
  ['an unsorted stack', shuffled(stack), 4],
  ['an unsorted stack with no CDP numbers', shuffled(stack).map((header) => ({ ...header, cdp: 0 })), 4],
  ['unsorted shots with no CDP numbers', shuffled(crooked), 50],
])('follows the crooked line of %s from end to end', (_, headers, metres) => {
  const { kind, parts } = outlined(headers);
  const line = parts[0][0][0] < 2500 ? parts[0] : parts[0].reverse();
  expect(kind).toBe('line');
  expect(line.length).toBeLessThan(100);
  expect([line[0][0], line.at(-1)[0]]).toEqual([expect.closeTo(0, 1), expect.closeTo(5000, 1)]);
  for (const [at, [x, y]] of line.slice(1).entries()) {
    expect(x).toBeGreaterThan(line[at][0] - metres);
    expect(Math.abs((y + line[at][1]) / 2 - road((x + line[at][0]) / 2)[1])).toBeLessThan(metres);
  }
});

it('keeps the order of a profile that crosses itself', () => {
  const loop = times(300, (at) => placed('s', [5 * at + 600 * Math.sin(at / 48), 600 * Math.cos(at / 48)]));
  const [line] = outlined(loop).parts;
  expect(line[0]).toEqual([0, 600]);
  expect(Math.min(...line.map(([, y]) => y))).toBeCloseTo(-600, -1);
});

it('covers the midpoints of unbinned 3D shots, around a lake, unless a line is asked for', () => {
  const sources = times(400, (at) => [100 * (at % 20), 100 * Math.floor(at / 20)]);
  const headers = shots(
    sources.filter((source) => !source.every((metres) => metres >= 700 && metres < 1300)),
    ([x, y]) => times(16, (at) => [x + 50 * (at % 4), y + 50 * Math.floor(at / 4)]),
  );
  const [outer, ...holes] = areas(outlined(headers));
  expect(outer / 1975 ** 2).toBeCloseTo(1, 1);
  expect(holes.map((area) => area / 625 ** 2)).toEqual([expect.closeTo(-1, 1)]);
  expect(outlined(headers, ['--shape', 'line']).kind).toBe('line');
});

it('parts the lines of a folder from its areas, and goes on past bad files', () => {
  const cwd = folderOf({ 'a.sgy': cube(5), 'b.sgy': null, 'c.sgy': straightLine(9), 'd.sgy': [{}, {}] });
  const { status, stdout, stderr } = run('outline', '.', '-o', 'all.shp', { cwd });
  expect(stdout).toContain('Wrote 1 area to all.shp, and 1 line to all-lines.shp.');
  expect(stderr).toMatch(/b\.sgy: the file is empty.*d\.sgy: it has no outline.*2 of 4 files/s);
  expect(status).toBe(1);
  expect(shapesIn(path.join(cwd, 'all-lines.shp'))[0].parts.flat(2)).toEqual([0, 0, 200, 0]);
});

it('replaces no part of a shapefile unasked, and leaves no stale .prj when asked', () => {
  const cwd = folderOf({ 'a.sgy': cube(5), 'a.prj': null });
  expect(run('outline', 'a.sgy', '-o', 'a.shp', { cwd }).stderr).toContain('a.prj: the file exists');
  expect(fs.readdirSync(cwd)).toEqual(['a.prj', 'a.sgy']);
  output('outline', 'a.sgy', '-o', 'a.shp', '--force', { cwd });
  expect(fs.readdirSync(cwd)).toEqual(['a.cpg', 'a.dbf', 'a.sgy', 'a.shp', 'a.shx']);
});

it.each([
  [['-o', 'a.kml'], 'must end in .shp or .geojson'],
  [['-o', 'a.geojson'], 'Give it with --crs'],
  [['-o', 'a.geojson', '--crs', 'EPSG:23031'], 'a datum shift is never guessed'],
  [['-o', 'a.shp', '--crs', 'EPSG:4326'], 'is no position in WGS 84'],
])('refuses %j, and writes nothing', (options, message) => {
  const cwd = folderOf({ 'a.sgy': cube(5) });
  expect(run('outline', 'a.sgy', ...options, { cwd }).stderr).toContain(message);
  expect(fs.readdirSync(cwd)).toEqual(['a.sgy']);
});
