import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { output, run } from '../../support/cli.js';
import { cubeHeaders, fileOfHeaders, placeOf } from '../../support/cubes.js';
import { lineBytes, writeDelivery } from '../../support/delivery.js';
import { scratch } from '../../support/scratch.js';
import { segyBytes, sparseFile, times } from '../../support/segy.js';

function rowsOf(csv) {
  const cellsOf = (line) =>
    [...`${line},`.matchAll(/("(?:[^"]|"")*"|[^,]*),/g)].map(([, cell]) =>
      cell.startsWith('"') ? cell.slice(1, -1).replaceAll('""', '"') : cell,
    );
  const [names, ...rows] = csv.trimEnd().split('\n').map(cellsOf);
  return rows.map((cells) => Object.fromEntries(names.map((name, at) => [name, cells[at]])));
}

function folderOf(files) {
  const folder = scratch();
  for (const [name, bytes] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), bytes);
  return folder;
}

const cube = (slow, fast) =>
  cubeHeaders({ slow: { first: 100, step: 2, count: slow }, fast: { first: 1, step: 1, count: fast } });

it('gives the layout, survey, ranges and extent of a line, a cube and some shots', () => {
  const line = lineBytes(2001, [500_000, 6_000_000], [510_000.5, 5_990_000], { unit: 'ft' });
  const folder = folderOf({ 'a.sgy': line, 'b.sgy': fileOfHeaders(cube(30, 50)), 'c.sgy': segyBytes({ traces: 18 }) });
  const [a, b, c] = rowsOf(output('inventory', folder));
  expect(a).toMatchObject({
    ...{ file: path.join(folder, 'a.sgy'), bytes: String(3600 + 2001 * 256), traces: '2001', samples: '4' },
    ...{ intervalUs: '2000', format: '5', problem: '', kind: '2d', stacked: 'true', sortedBy: 'cdp', proved: 'false' },
    ...{ cdpMin: '1001', cdpMax: '3001', fldrMin: '', ilineMin: '', unit: 'ft' },
    ...{ xMin: '500000', xMax: '510000.5', yMin: '5990000', yMax: '6000000' },
  });
  expect(b).toMatchObject({ kind: '3d', ilineMin: '100', ilineMax: '158', xlineMin: '1', xlineMax: '50' });
  expect(Number(b.xMax)).toBeCloseTo(placeOf(158, 50)[0], 1);
  expect(Number(b.yMin)).toBeCloseTo(placeOf(158, 1)[1], 1);
  expect(c).toMatchObject({ stacked: 'false', fldrMin: '101', fldrMax: '103', proved: 'true' });
});

it.each([
  [31, 40],
  [400, 5],
  [3, 300],
])('does not take a cube of %i by %i bins for a line, when its line numbers are in other bytes', (slow, fast) => {
  const headers = cube(slow, fast).map(({ iline, xline, ...place }, at) => ({
    ...{ ...place, iline: 0, xline: 0 },
    ...{ cdp: at + 1, uint1: iline, uint2: xline },
  }));
  const file = path.join(folderOf({ 'a.sgy': fileOfHeaders(headers) }), 'a.sgy');
  expect(rowsOf(output('inventory', file))[0].kind).toBe('3d');
});

it('has a row for each bad file, says what is wrong with it, and exits with 1', () => {
  const folder = folderOf({
    'cut.sgy': segyBytes().subarray(0, -100),
    'empty.sgy': '',
    'headers.sgy': segyBytes({ traces: 0 }),
    'page.sgy': '<html>Not found</html>',
  });
  const { status, stdout, stderr } = run('inventory', folder, path.join(folder, 'gone.sgy'));
  expect(rowsOf(stdout).map(({ traces, problem }) => [traces, problem])).toEqual([
    ['11', expect.stringContaining('ends')],
    ['', expect.stringContaining('empty')],
    ['0', expect.stringContaining('no traces')],
    ['', expect.stringContaining('web page')],
    ['', expect.stringContaining('no such file')],
  ]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('3 of 5 files could not be read')]);
});

it('counts a terabyte without reading it, and leaves the count of a large irregular file open', () => {
  const huge = sparseFile(120_000_000, 2000);
  expect(rowsOf(output('inventory', huge))[0].traces).toBe('120000000');
  fs.rmSync(huge);

  const varying = segyBytes({ traces: 600, format: 5, samples: (index) => 20 + (index % 7) });
  const repeated = (copies) => Buffer.concat([varying, ...times(copies - 1, () => varying.subarray(3600))]);
  const folder = folderOf({ 'large.sgy': repeated(100), 'small.sgy': repeated(3) });
  const [large, small] = rowsOf(output('inventory', folder));
  expect([large.traces, large.warnings, small.traces]).toEqual(['', expect.stringContaining('not-counted'), '1800']);
});

it('keeps names from running in a spreadsheet, and never writes over an input', () => {
  const cwd = folderOf({ '=1+1, a.sgy': segyBytes() });
  output('inventory', '=1+1, a.sgy', '-o', 'list.csv', { cwd });
  expect(rowsOf(fs.readFileSync(path.join(cwd, 'list.csv'), 'utf8'))[0].file).toBe("'=1+1, a.sgy");
  expect(run('inventory', '.', '-o', '=1+1, a.sgy', '--force', { cwd }).stderr).toContain('an input file');
});

it('keeps the order of many files across threads, and reads them with custom fields', () => {
  const folder = scratch();
  writeDelivery(folder, 30, 70);
  const rows = rowsOf(output('inventory', folder, '--define', 'fldr=21:int32'));
  expect(rows.map(({ file, fldrMax }) => [path.basename(file), fldrMax])).toEqual(
    times(30, (at) => [`line-${at + 1}.sgy`, '1070']),
  );
});
