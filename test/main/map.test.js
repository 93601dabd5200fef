import fc from 'fast-check';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { mapOf, prepareMap, traceOfBin } from '../../main/jobs/map/map';
import { probeTraces } from '../../main/jobs/map/probed-points';
import { toDegrees } from '../../shared/geo/angles';
import { binAt, lineOfStrip } from '../../shared/geo/bin-grid';
import { cubeHeaders, cubeSpecs, fileOfHeaders, placeOf } from '../support/cubes.js';
import { datasetOf, newJob } from '../support/engine.js';
import { scratch } from '../support/scratch.js';
import { times } from '../support/segy.js';

async function mappingOf(headers, options) {
  const file = path.join(scratch(), 'a.sgy');
  fs.writeFileSync(file, fileOfHeaders(headers, options));
  return prepareMap(newJob(), await datasetOf(file), false);
}

it.each([true, false])('gives each cell the first trace and the fold of its bin (every header read: %s)', (scans) =>
  fc.assert(
    fc.asyncProperty(cubeSpecs, async (spec) => {
      const headers = cubeHeaders(spec);
      const bins = new Map();
      headers.forEach(({ iline, xline }, index) => {
        const [first = index, fold = 0] = bins.get(`${iline}/${xline}`) ?? [];
        bins.set(`${iline}/${xline}`, [first, fold + 1]);
      });
      const mapping = { ...(await mappingOf(headers)), scans };
      const { cells, grid, basis } = await mapOf(newJob(), mapping, { colour: { by: 'fold' } });
      expect(basis).toBe(scans ? 'all' : 'sought');
      const [rows, columns] = cells.strips;
      const nameOf = (cell) =>
        `${lineOfStrip(rows, Math.floor(cell / columns.count))}/${lineOfStrip(columns, cell % columns.count)}`;
      expect(Array.from(cells.traces, (trace, cell) => [trace, cells.values[cell]])).toEqual(
        Array.from(cells.traces, (_, cell) => bins.get(nameOf(cell)) ?? [-1, NaN]),
      );
      const { iline, xline } = headers[headers.length >> 1];
      expect(binAt(grid, placeOf(iline, xline))).toEqual([iline, xline]);
      expect(await traceOfBin(newJob(), mapping, [iline, xline])).toBe(bins.get(`${iline}/${xline}`)[0]);
    }),
    { numRuns: 12 },
  ),
);

it('shows every bin of a small part of a cube that is thinned as a whole', async () => {
  const headers = cubeHeaders({ slow: { first: 1, step: 1, count: 12 }, fast: { first: 1, step: 1, count: 500 } });
  const mapping = { ...(await mappingOf(headers)), scans: false };
  const [x, y] = placeOf(6, 250);
  const strides = async (box) => (await mapOf(newJob(), mapping, { box })).cells.strips.map(({ stride }) => stride);
  expect((await strides(undefined))[1]).toBeGreaterThan(1);
  expect(await strides([x - 100, y - 100, x + 100, y + 100])).toEqual([1, 1]);
});

it('gives no midpoint to a trace whose source is at (0, 0), and counts it', async () => {
  const headers = [0, 1, 2, 3].map((at) => ({ scalco: 1, sx: at && 1000 * at, sy: at && 50, gx: 5000 + at, gy: 70 }));
  const { points, unplaced } = await mapOf(newJob(), await mappingOf(headers), {});
  expect(unplaced).toEqual({ count: 1, of: 4 });
  expect([...points.positions.midpoints[0]].filter(Number.isFinite)).toEqual([3000.5, 3501, 4001.5]);
});

it.each([true, false])('draws no trace whose header is damaged (every header read: %s)', async (scans) => {
  // More than the warning names.
  const damaged = [5, 6, 17, 23, 31, 40, 52];
  const headers = times(60, (at) => ({ scalco: 1, sx: 1000 + 25 * at, sy: 50 }));
  const noise = (bytes) => bytes.subarray(0, 240).forEach((_, at) => (bytes[at] = 1 + ((at * 197) % 255)));
  const mapping = await mappingOf(headers, { patch: (bytes, index) => damaged.includes(index) && noise(bytes) });
  const { points, unplaced } = await mapOf(newJob(), { ...mapping, scans }, {});
  const sound = [...headers.keys()].filter((index) => !damaged.includes(index));
  expect([...points.traces]).toEqual(sound);
  expect([...points.positions.sources[0]]).toEqual(sound.map((index) => headers[index].sx));
  expect(unplaced.count).toBe(0);
});

it('does not take for degrees what cannot be', async () => {
  const headers = [1, 2, 3].map((at) => ({ scalco: 1, sx: 450_000 + at, sy: 6_700_000 }));
  const mapping = await mappingOf(headers, { patch: (bytes) => bytes.writeInt16BE(3, 88) });
  expect(await mapOf(newJob(), mapping, {})).toMatchObject({ units: 'length', unitIsKnown: false });
});

it('finds every trace in a small part of a billion, in a few batches', () => {
  let batches = 0;
  const read = (traces) => (batches++, { traces, positions: { sources: [traces, traces.map(() => 5)] } });
  const traces = probeTraces(1e9, read, [123_456_700, 0, 123_456_799, 10]);
  expect(traces.filter((trace) => trace >= 123_456_700 && trace <= 123_456_799)).toHaveLength(100);
  expect(batches).toBeLessThan(5);
  expect(traces.length).toBeLessThan(10_000);
});

it('reads degrees, minutes and seconds as the standard packs them', () => {
  expect(toDegrees(-1_233_045.5, 4)).toBeCloseTo(-(123 + 30 / 60 + 45.5 / 3600), 10);
});
