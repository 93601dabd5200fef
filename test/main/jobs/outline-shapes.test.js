import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import * as disk from '../../../main/io/disk';
import { emptyMask, markBin, runsOfMask } from '../../../main/jobs/outline/bin-mask';
import { writeFileSet } from '../../../main/jobs/outline/file-set';
import { polygonsOf } from '../../../main/jobs/outline/rings';
import { closeGaps } from '../../../main/jobs/outline/runs';
import { ringArea } from '../../support/outlines.js';
import { scratch } from '../../support/scratch.js';
import { times } from '../../support/segy.js';

vi.mock('../../../main/io/disk', { spy: true });

const SIZE = 9;
const everyCell = times(SIZE * SIZE, (at) => [(at % SIZE) - 4, Math.floor(at / SIZE) - 4]);
const masks = fc
  .tuple(fc.integer({ min: 2, max: 8 }), fc.array(fc.noBias(fc.nat(9)), { minLength: SIZE ** 2, maxLength: SIZE ** 2 }))
  .map(([fill, draws]) => everyCell.filter((_, at) => draws[at] < fill));

function maskOf(cells) {
  const mask = emptyMask();
  for (const cell of cells) markBin(mask, ...cell);
  return mask;
}

function encloses(ring, [column, row]) {
  const crossed = ring.slice(1).filter(([x, y], at) => x > column && y > row !== ring[at][1] > row);
  return crossed.length % 2 === 1;
}

function cellsIn(polygons) {
  return everyCell.filter((cell) =>
    polygons.some(([outer, ...holes]) => encloses(outer, cell) && !holes.some((hole) => encloses(hole, cell))),
  );
}

/** Every corner of a cell that the ring passes. */
function walk(ring) {
  return ring.slice(1).flatMap(([x, y], at) => {
    const [dx, dy] = [ring[at][0] - x, ring[at][1] - y];
    return times(Math.abs(dx + dy), (step) => `${x + step * Math.sign(dx)},${y + step * Math.sign(dy)}`);
  });
}

function isConnected(cells) {
  const reached = new Set(cells.slice(0, 1));
  for (const [x, y] of reached)
    for (const other of cells) if (Math.abs(other[0] - x) + Math.abs(other[1] - y) === 1) reached.add(other);
  return reached.size === cells.length;
}

it('bounds exactly the live cells of any mask, in simple rings around connected patches', () => {
  fc.assert(
    fc.property(masks, (cells) => {
      const polygons = polygonsOf(runsOfMask(maskOf(cells), 1000));
      expect(cellsIn(polygons)).toEqual(cells);
      expect(polygons.flat().reduce((sum, ring) => sum + ringArea(ring), 0)).toBe(cells.length);
      for (const rings of polygons) {
        expect(isConnected(cellsIn([rings]))).toBe(true);
        expect(rings.map((ring) => ringArea(ring) > 0)).toEqual(rings.map((_, at) => at === 0));
        for (const ring of rings) {
          expect(ring.at(-1)).toEqual(ring[0]);
          expect(new Set(walk(ring)).size).toBe(walk(ring).length);
        }
      }
    }),
  );
});

it('closes just the gaps in which an empty square has no room', () => {
  const around = ([x, y]) => times(9, (at) => [x + (at % 3) - 1, y + Math.floor(at / 3) - 1]);
  fc.assert(
    fc.property(fc.subarray(everyCell, { maxLength: 15 }), (cells) => {
      const grown = new Set(cells.flatMap(around).map(String));
      expect(cellsIn(polygonsOf(closeGaps(runsOfMask(maskOf(cells), 1000), 1)))).toEqual(
        everyCell.filter((cell) => around(cell).every((near) => grown.has(String(near)))),
      );
    }),
  );
});

it('takes larger cells for a mask that is too intricate, and keeps a stray bin', () => {
  const chequers = times(64, (at) => [(at % 8) - 4, Math.floor(at / 8) - 4]).filter(([x, y]) => (x + y) % 2 === 0);
  const mask = maskOf([...chequers, [1e9, -1e9]]);
  expect(polygonsOf(runsOfMask(mask, 10)).map(([ring]) => ringArea(ring))).toEqual([1, 16]);
  expect(mask.span).toBe(2);
});

it('leaves the old files as they were, whichever rename fails', async () => {
  const { rename } = await vi.importActual('../../../main/io/disk');
  for (const failing of times(7, (at) => at)) {
    const folder = scratch();
    const old = { 'a.dbf': 'old', 'a.prj': 'old', 'a.shp': 'old' };
    for (const name of Object.keys(old)) fs.writeFileSync(path.join(folder, name), 'old');
    let calls = 0;
    vi.mocked(disk.rename).mockImplementation((...paths) =>
      calls++ === failing ? Promise.reject(new Error('the share went away')) : rename(...paths),
    );
    const files = ['shp', 'shx', 'dbf', 'prj'].map((one) => [
      path.join(folder, `a.${one}`),
      one === 'prj' ? undefined : Buffer.from('new'),
    ]);
    await expect(writeFileSet(files, { replace: true })).rejects.toThrow('the share went away');
    const left = fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]);
    expect(Object.fromEntries(left)).toEqual(old);
  }
});
