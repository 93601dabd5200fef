// An import has quick ways for plain rows and for large tables, which must give what the general ways give.
import fc from 'fast-check';
import fs from 'node:fs';
import { expect, it, vi } from 'vitest';
import { fieldsOf } from '../../../main/edit/dataset';
import { readPatch } from '../../../main/edit/patch-file';
import { assignColumns } from '../../../main/jobs/import/columns';
import { match } from '../../../main/jobs/import/import-tasks';
import { PlainRows } from '../../../main/jobs/import/plain-rows';
import { TableRows } from '../../../main/jobs/import/table-rows';
import { Control } from '../../../main/threads/control';
import { UserError } from '../../../shared/errors';
import { datasetOf } from '../../support/engine.js';
import { scratch } from '../../support/scratch.js';
import { segyFile, times } from '../../support/segy.js';

const folder = scratch();
const tablePath = `${folder}/table.csv`;
const control = new Control();

function refusal(error) {
  if (!(error instanceof UserError)) throw error;
  return error.message;
}

it('reads plain rows as the general reader does, among rows of every other kind', async () => {
  const standard = fieldsOf(await datasetOf(segyFile()));
  const fields = standard.withDefinitions([{ name: 'wide', byte: 233, type: 'int64' }], 240);
  const titles = ['cdp', 'sx', 'remark', 'wide'];
  const digits = (maxLength) => fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength });
  const odd = [
    '',
    '-',
    '-0',
    '+1',
    '1.',
    '.5',
    '1,234',
    '1.234',
    '1.2.3',
    '1e3',
    ' 7',
    '"8"',
    '"',
    '"a',
    'b"',
    '#',
    'x',
  ];
  const cell = fc.oneof(
    { weight: 12, arbitrary: digits(4) },
    { weight: 6, arbitrary: fc.tuple(fc.constantFrom('', '-'), digits(9), fc.constant('M'), digits(9)) },
    { weight: 2, arbitrary: digits(19) },
    fc.constantFrom(...odd, '1\u00a0234', 'a\u00a0b', '\t', 'é'),
  );
  const row = fc.oneof({ weight: 12, arbitrary: fc.tuple(cell, cell, cell, cell) }, fc.array(cell, { maxLength: 6 }));
  const plainly = vi.spyOn(PlainRows.prototype, 'read');
  const property = fc.property(
    fc.array(row, { maxLength: 5 }),
    fc.constantFrom(',', ';', '\t', '|', ' '),
    fc.constantFrom(undefined, 'point', 'comma'),
    fc.constantFrom('\n', '\r\n'),
    (rows, separator, decimal, lineEnd) => {
      const mark = decimal === 'comma' || (!decimal && separator === ';') ? ',' : '.';
      const lines = [titles, ...rows].map((cells) => cells.map((own) => [own].flat().join('')).join(separator));
      fs.writeFileSync(tablePath, lines.join(lineEnd).replaceAll('M', mark));
      const source = { encoding: 'utf-8' };
      const table = { path: tablePath, source, separator, headerRow: 1, header: 'row', columns: titles, sample: [] };
      // A test of each row's cells rules out the quick way.
      const [quick, general] = [{}, { has: () => true }].map((ownRows) => {
        const read = new TableRows(`${folder}/rows`, assignColumns(titles, ['cdp', 'sx', '', 'wide'], ['cdp'], fields));
        try {
          read.read(table, ownRows, decimal, control);
          return [times(read.store.count, (at) => [...read.store.row(at)]), [...read.fractions], [...read.extents]];
        } catch (error) {
          return refusal(error);
        } finally {
          read.store.discard();
        }
      });
      expect(quick).toEqual(general);
    },
  );
  fc.assert(property, { seed: 17, numRuns: Number(process.env.TEST_RUNS ?? 600) });
  expect(plainly.mock.results.filter(({ value }) => value).length).toBeGreaterThan(300);
  plainly.mockRestore();
});

async function matched(input, laneCount) {
  const patchPath = `${folder}/patch`;
  const result = await match({ ...input, tablePath, patchPath }, control, () => laneCount).catch(refusal);
  expect(fs.readdirSync(folder).filter((name) => name.startsWith('patch.'))).toEqual([]);
  return result.edit ? { ...result, patch: fs.readFileSync(patchPath).toString('base64') } : result;
}

it('matches in lanes as it does in memory, with the same report or refusal', async () => {
  const header = (index) => ({ fldr: index % 7, tracf: index % 3, scalco: -10 });
  const dataset = await datasetOf(segyFile({ traces: 40, samples: 1, header }));
  const property = fc.asyncProperty(
    fc.array(fc.tuple(fc.nat(45), fc.nat(8), fc.nat(3), fc.nat(12)), { minLength: 1, maxLength: 25 }),
    fc.constantFrom(['trace'], ['fldr', 'tracf'], ['trace', 'tracf']),
    fc.boolean(),
    fc.integer({ min: 2, max: 5 }),
    async (rows, on, scaled, laneCount) => {
      const lines = rows.map(([trace, fldr, tracf, slip]) => {
        const keys = on.map((name) => ({ trace, fldr, tracf })[name]);
        return [...keys, slip === 12 ? '' : keys[0] * (scaled ? 1.25 : 2)].join();
      });
      fs.writeFileSync(tablePath, [[...on, 'sx'].join(), ...lines].join('\n'));
      expect(await matched({ dataset, on, scaled }, laneCount)).toEqual(await matched({ dataset, on, scaled }, 1));
    },
  );
  await fc.assert(property, { seed: 17, numRuns: Number(process.env.TEST_RUNS ?? 60) });
});

it('gives each trace its own row from lanes of many pages', async () => {
  const count = 12_000;
  const dataset = await datasetOf(segyFile({ traces: count, samples: 1, header: (index) => ({ cdp: index }) }));
  const given = times(count, (row) => (row * 7919) % count).filter((index) => index % 10 !== 3);
  fs.writeFileSync(tablePath, `cdp,sx\n${given.map((index) => `${index},${-index - 1}\n`).join('')}`);
  const { edit } = await matched({ dataset, on: ['cdp'], scaled: false }, 3);
  const traces = Float64Array.from(times(count, (row) => (row < 50 ? count - 1 - 211 * row : row)));
  const { rows, columns } = readPatch(edit.patchPath, [fieldsOf(dataset).get('sx')], traces);
  expect(rows).toEqual([...traces.keys()].filter((row) => traces[row] % 10 !== 3));
  expect([...columns[0].values]).toEqual(rows.map((row) => -traces[row] - 1));
});
