// Navigation and bin grids put real-world positions into the headers.
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { numbers, output, run } from '../../support/cli.js';
import * as nav from '../../support/navigation.js';
import { scratchFile } from '../../support/scratch.js';
import { readField, segyFile, times } from '../../support/segy.js';

const UNPLACED = { scalco: 0, sx: 0, sy: 0, gx: 0, gy: 0, offset: 0 };
const unplaced = (more = () => ({}), traces = 12) =>
  segyFile({ traces, header: (index) => ({ ...UNPLACED, ...more(index) }) });
const stack = () => unplaced((index) => ({ fldr: 0, tracf: 0, cdp: index + 1, ep: 100 + index }));
const text = (...records) => scratchFile('nav.txt', nav.joined(...records));
const values = (file, fields) =>
  numbers(output('headers', file, '--fields', fields, '--scaled')).map((row) => row.slice(1));

function expectRefusal(file, args, message) {
  const before = fs.readFileSync(file);
  const { status, stderr } = run(args[0], file, ...args.slice(1));
  expect(stderr).toMatch(message);
  expect(status).not.toBe(0);
  expect(fs.readFileSync(file).equals(before)).toBe(true);
}

describe('SPS', () => {
  it.each([0, 2.1])('revision %s gives every value of both ends, and one undo takes them back', (revision) => {
    const file = unplaced();
    const before = fs.readFileSync(file);
    const { S, R, X } = nav.spsLine(revision);
    expect(output('geometry', file, text(X), text(R), text(S))).toContain(`SPS revision ${revision}: 2 records`);
    const [source, receiver] = [nav.sourceAt(1), nav.receiverAt(4)];
    const offset = Math.round(Math.hypot(source.x - receiver.x, source.y - receiver.y));
    expect(values(file, 'sx,sy,gx,gy,cdpx,offset,counit')[8]).toEqual([
      ...[source.x, source.y, receiver.x, receiver.y],
      ...[(source.x + receiver.x) / 2, offset, 1],
    ]);
    expect(values(file, 'selev,sdepth,sdel,sstat,sut,gelev,gstat')[8]).toEqual([101.3, 12.5, 90, -8, 14, 103, 3]);
    output('undo', file);
    expect(fs.readFileSync(file).equals(before)).toBe(true);
  });

  it('follows receivers that fall in steps, and tells a point from its reshoot', () => {
    const file = unplaced(undefined, 6);
    const source = { line: 7, point: 500.5, index: 2 };
    const { S, R } = nav.spsLine(2.1, 4);
    const X = nav.spsRelation(2.1, { number: 101, source, channels: [1, 6], line: 9, points: [1010, 1000] });
    output('geometry', file, text(S, nav.spsPoint(2.1, 'S', { ...source, x: 5, y: 6 }), R, X));
    expect(values(file, 'sx,gx')).toEqual(times(6, (channel) => [5, nav.receiverAt(10 - 2 * channel).x]));
  });

  it('leaves alone and counts the traces that it does not list', () => {
    const file = unplaced(undefined, 15);
    expect(output('geometry', file, text(...Object.values(nav.spsLine(0))))).toMatch(/Left alone.*: 3 traces/);
    expect(readField(file, 'sx').slice(11)).toEqual([45_106_250, 0, 0, 0]);
  });

  it('stops at a missing station, a column that is no number and a record given twice, naming the line', () => {
    const { S, R, X } = nav.spsLine(2.1);
    const refused = (message, ...records) => expectRefusal(unplaced(), ['geometry', text(...records)], message);
    refused(/line 1: receiver 1003 of line 9 is in no R record/, X, S, R.toSpliced(3, 1));
    refused(/line 1: the easting in columns 47-55 is "45l012.5"/, S[0].replace('451012', '45l012'), R, X);
    refused(/record 101, channel 1, is also at nav.txt, line 1/, X, X[0], S, R);
    refused(/no file has the X records/, S, R);
  });

  it('refuses an empty file, and one past the limit without reading it', () => {
    const path = scratchFile('nav.txt', '');
    expectRefusal(unplaced(), ['geometry', path], /nav.txt: the file is empty/);
    fs.truncateSync(path, 4.1e9);
    expectRefusal(unplaced(), ['geometry', path], /past the limit of 4 GB/);
  });

  it('takes columns that are not where the standard has them', () => {
    const { S, R, X } = nav.spsLine(0);
    const moved = X.map((line) => `X  ${line.slice(7, 11)}    ${line.slice(11)}`);
    const file = unplaced();
    expectRefusal(file, ['geometry', text(S, R, moved)], /field record number in columns 8-11 is blank/);
    output('geometry', file, text(S, R, moved), '--columns', 'X.record=4-7');
    expect(values(file, 'sx')[6]).toEqual([nav.sourceAt(1).x]);
  });
});

describe('P1/90', () => {
  const line = (name, y) => [100, 104, 110].map((point) => nav.p190Position('S', name, point, point ** 2, y));

  it('runs channels on across streamers that number their groups alike', () => {
    const file = unplaced(undefined, 6);
    const groups = (streamer) =>
      nav.p190Groups(streamer, ...[3, 2, 1].map((group) => [group, 1000 + group, 500.5 * streamer, 7.5]));
    output('geometry', file, text(nav.p190Position('S', 'L7', 101, 900, 750), groups(2), groups(1)));
    expect(values(file, 'sx,gx,gy,gelev,swdep')).toEqual(
      times(6, (at) => [900, 1001 + (at % 3), at < 3 ? 500.5 : 1001, -7.5, 87.5]),
    );
  });

  it('interpolates a stack by shotpoint, and not past the last', () => {
    const file = stack();
    expect(output('geometry', file, text(line('L7', 50)))).toMatch(/matched on ep[^]*Left alone.*: 1 trace/);
    const xs = values(file, 'cdpx').flat();
    expect([xs[1], xs[4], xs[7], xs[11]]).toEqual([10_204, 10_816, 11_458, 0]);
  });

  it('needs one of several lines chosen', () => {
    const [file, both] = [stack(), text(line('L7', 50), line('L8', 60))];
    expectRefusal(file, ['geometry', both], /several lines: L7, L8/);
    output('geometry', file, both, '--line', 'L8');
    expect(values(file, 'cdpy')[0]).toEqual([60]);
  });
});

describe('SEG-P1', () => {
  const header = ['H LINE 7', ...times(19, (at) => `free text ${at}`)];
  // Ten seconds of latitude are 309 m.
  const points = (scale, angles = (at) => [`5827${at}000N`, '002090000E']) =>
    [0, 1].map((at) =>
      nav.segP1Position('L7', 100 + 10 * at, angles(at), 450_000 * scale, (6_480_000 + 309 * at) * scale),
    );

  it.each([1, 10])('finds from the latitudes that the grid values are %i times the metres', (scale) => {
    const file = stack();
    output('geometry', file, text(header, points(scale)));
    expect(values(file, 'cdpx,cdpy')[5]).toEqual([450_000, 6_480_154.5]);
  });

  it('asks for the scale where there are no latitudes', () => {
    const [file, bare] = [
      stack(),
      text(
        header,
        points(10, () => ['', '']),
      ),
    ];
    expectRefusal(file, ['geometry', bare], /--divisor/);
    output('geometry', file, bare, '--divisor', 10);
    expect(values(file, 'cdpx')[0]).toEqual([450_000]);
  });
});

describe('a bin grid', () => {
  const lines = (index) => ({ iline: 10 + Math.floor(index / 4), xline: 20 + 2 * (index % 4) });
  const through = (side) =>
    ['10,20,1000.25,5000', '10,26,1075.25,5000', `12,20,1000.25,${5000 + 50 * side}`].flatMap((at) => ['--point', at]);

  it.each([1, -1])('gives coordinates and takes the lines back, with handedness %i', (side) => {
    const file = unplaced(lines);
    output('grid', file, ...through(side), '--write', 'xy');
    expect(values(file, 'cdpx,cdpy')[6]).toEqual([1050.25, 5000 + 25 * side]);
    output('set', file, 'iline = 0', 'xline = 0', 'cdpx = cdpx + 9', '--scaled');
    output('grid', file, ...through(side), '--write', 'lines', '--steps', '1,2');
    expect(values(file, 'iline,xline')).toEqual(times(12, (index) => Object.values(lines(index))));
  });

  it('keeps a scalar that holds centimetres, and rescales the other coordinates with one that does not', () => {
    const file = unplaced((index) => ({ ...lines(index), scalco: index === 0 ? -1000 : 10, sx: 4321 }));
    output('grid', file, ...through(1), '--write', 'xy');
    expect(['scalco', 'sx', 'cdpx'].map((name) => readField(file, name).slice(0, 2))).toEqual([
      [-1000, -100],
      [4321, 4_321_000],
      [1_000_250, 102_525],
    ]);
  });

  it('refuses points on one line', () => {
    const points = ['1,1,0,0', '2,2,10,10', '3,3,20,20'].flatMap((at) => ['--point', at]);
    expectRefusal(unplaced(lines), ['grid', ...points, '--write', 'xy'], /one line/);
  });
});
