import fc from 'fast-check';
import fs from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { writeHeaderRows } from '../../../main/jobs/export/export';
import { mergeToOrder, mergeToRun, sortRun } from '../../../main/survey/order/order-tasks';
import { orderEntry } from '../../../main/survey/order/order';
import { Control } from '../../../main/threads/control';
import { readPaged } from '../../../main/io/paged-file';
import { numbers, output } from '../../support/cli.js';
import { datasetOf, newJob } from '../../support/engine.js';
import { scratch } from '../../support/scratch.js';
import { segyFile, times } from '../../support/segy.js';

it('sorts stably by several keys, across any number of runs and merge passes', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.record({ cdp: fc.integer({ min: -3, max: 3 }), sx: fc.oneof(fc.integer(), fc.nat(2)) }), {
        minLength: 1,
        maxLength: 60,
        size: 'max',
      }),
      fc.integer({ min: 1, max: 20 }),
      async (rows, runSize) => {
        const dataset = await datasetOf(segyFile({ traces: rows.length, samples: 1, header: (index) => rows[index] }));
        const spec = {
          keys: [
            { field: 'cdp', descending: false },
            { field: 'sx', descending: true },
          ],
          scaled: true,
        };
        const [folder, control] = [scratch(), new Control()];
        const runPaths = times(Math.ceil(rows.length / runSize), (run) => `${folder}/${run}`);
        runPaths.forEach((runPath, run) =>
          sortRun(
            {
              dataset,
              spec,
              runPath,
              traces: Float64Array.from(rows.keys()).slice(run * runSize, (run + 1) * runSize),
            },
            control,
          ),
        );
        mergeToRun({ runPaths: runPaths.slice(0, 3), keyCount: 2, runPath: `${folder}/merged` }, control);
        mergeToOrder(
          {
            runPaths: [`${folder}/merged`, ...runPaths.slice(3)],
            keyCount: 2,
            tracesPath: `${folder}/t`,
            groupsPath: `${folder}/g`,
          },
          control,
        );
        expect([...readPaged(`${folder}/t`, (order) => order.slice(0, order.length))]).toEqual(
          [...rows.keys()].sort((a, b) => rows[a].cdp - rows[b].cdp || rows[b].sx - rows[a].sx),
        );
      },
    ),
    { numRuns: 60 },
  ));

afterEach(() => vi.unstubAllEnvs());

it('exports sorted rows in one pass, under a filter and a pending edit, and by the index if the cache has no room', async () => {
  // With this many columns, there are several runs and several stretches.
  const [count, fields] = [12_000, ['sx', ...Array(99).fill('cdp')]];
  const header = (index) => ({ cdp: (index * 7919) % 5000, sx: index, scalco: -10 });
  const dataset = await datasetOf(segyFile({ traces: count, samples: 1, header }), { assignments: ['cdp = cdp + 1'] });
  const selection = { sort: [{ field: 'cdp', descending: true }], where: 'trace % 9 != 0', scaled: true };
  const expected = times(count, (index) => [index + 1, index / 10, header(index).cdp + 1])
    .filter(([trace]) => trace % 9 !== 0)
    .sort((a, b) => b[2] - a[2])
    .map(([trace, sx, cdp]) => `${trace},${sx}${`,${cdp}`.repeat(99)}\n`);
  for (const [megabytes, task] of [
    ['100', 'csv.sortedRows'],
    ['1', 'csv.headerRows'],
  ]) {
    vi.stubEnv('SEGYSMITH_HOME', scratch());
    vi.stubEnv('SEGYSMITH_CACHE_MB', megabytes);
    const job = newJob();
    const run = vi.spyOn(job, 'run');
    let text = '';
    const write = async (bytes) => void (text += Buffer.from(bytes));
    await writeHeaderRows(job, dataset, { fields, selection, delimiter: ',' }, write);
    expect(text === expected.join('')).toBe(true);
    expect(run.mock.lastCall[0]).toBe(task);
    const left = fs.readdirSync(`${process.env.SEGYSMITH_HOME}/cache/index`);
    expect(left.filter((name) => name.endsWith('.partial'))).toEqual([]);
  }
});

it('is rebuilt when damaged or when the file changes, keeps to its cap, and writes nothing beside the file', () => {
  const env = { SEGYSMITH_HOME: scratch() };
  const file = segyFile({ traces: 9000, samples: 1, header: (index) => ({ cdp: index % 3 }) });
  const cache = `${env.SEGYSMITH_HOME}/cache/index`;
  const sorted = () =>
    numbers(output('headers', file, '--fields', 'cdp', '--sort', 'cdp', { env })).map(([trace]) => trace);
  const expected = times(9000, (at) => 3 * (at % 3000) + Math.floor(at / 3000) + 1);
  expect(sorted()).toEqual(expected);
  expect(fs.existsSync(`${file}.segysmith`)).toBe(false);
  const index = `${cache}/${fs.readdirSync(cache).find((name) => name.endsWith('.traces'))}`;
  for (const damage of [(bytes) => bytes.fill(1, 40_000, 40_001), (bytes) => bytes.subarray(0, 32_768)]) {
    fs.writeFileSync(index, damage(fs.readFileSync(index)));
    expect(sorted()).toEqual(expected);
  }
  for (const name of fs.readdirSync(cache)) fs.utimesSync(`${cache}/${name}`, 1, 1);
  output('set', file, 'cdp = 7', '--traces', '1');
  expect(output('gathers', file, '--key', 'cdp', { env: { ...env, SEGYSMITH_CACHE_MB: '0.1' } })).toBe(
    'cdp,count\n0,2999\n1,3000\n2,3000\n7,1\n',
  );
  expect(fs.existsSync(index)).toBe(false);
});

it('outlives a pending edit of another field, but not one of its key', async () => {
  const file = segyFile();
  const spec = { keys: [{ field: 'cdp', descending: false }], scaled: false };
  const [plain, other, key] = await Promise.all(
    [[], [{ assignments: ['sx = 1'] }], [{ assignments: ['cdp = 1'] }]].map(async (edits) =>
      orderEntry(await datasetOf(file, ...edits), spec),
    ),
  );
  expect([other === plain, key === plain]).toEqual([true, false]);
});
