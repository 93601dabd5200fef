// Whatever bytes a table holds, its readers give rows or a message, and the rows are the ones that were written.
import fc from 'fast-check';
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { readNumber } from '../../../main/jobs/import/cell-numbers';
import { openTable } from '../../../main/jobs/import/open-table';
import { readRows } from '../../../main/jobs/import/table-reader';
import { Control } from '../../../main/threads/control';
import { UserError } from '../../../shared/errors';
import { scratchFile } from '../../support/scratch.js';
import { workbook, workbookParts, zipped } from '../../support/workbook.js';

const RUNS = { numRuns: Number(process.env.TEST_RUNS ?? 150) };
const ROWS = [['Line 7'], ['cdp', 'sx'], [1, 10.5], [2, '11.5']];
const tablePath = scratchFile('table', '');

async function read(content) {
  fs.writeFileSync(tablePath, content);
  const control = new Control();
  const table = await openTable({ tablePath, isKnown: (title) => /^(cdp|sx)$/.test(title), thorough: true }, control);
  const rows = [];
  readRows(table, control, (cells) => rows.push(cells.map((cell) => readNumber(cell, undefined, table.separator))));
  return { columns: table.columns, rows };
}

/** Undefined if it is refused in words. */
function readOrRefuse(content) {
  return read(content).catch((error) => void expect(error).toBeInstanceOf(UserError));
}

it('reads a workbook with damaged bytes rightly or not at all', async () => {
  const sound = workbook({ A: ROWS });
  const damage = fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(damage, async (changes) => {
    const bytes = Buffer.from(sound);
    for (const [at, byte] of changes) bytes[Math.max(4, at)] = byte;
    const table = await readOrRefuse(bytes);
    if (table)
      expect(table.rows).toEqual([
        [1, 10.5],
        [2, 11.5],
      ]);
  });
  await fc.assert(property, RUNS);
});

it('reads or refuses a workbook with any XML', async () => {
  const parts = workbookParts({ A: ROWS });
  const piece = fc.constantFrom(
    '',
    '<',
    '"',
    '9999999',
    '-1',
    'ZZZZ',
    '<row/>',
    '<c/>',
    '<c t="s"><v>x</v></c>',
    '&a;',
    '<si/>',
    '../',
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.keys(parts)),
    fc.nat(400),
    fc.nat(4),
    piece,
    async (name, place, cut, put) => {
      const at = place % parts[name].length;
      await readOrRefuse(zipped({ ...parts, [name]: parts[name].slice(0, at) + put + parts[name].slice(at + cut) }));
    },
  );
  await fc.assert(property, RUNS);
});

it('reads or refuses any text', async () => {
  const piece = fc.constantFrom(
    'cdp',
    'sx',
    'Source X',
    '1',
    '2.5',
    '-',
    ' ',
    '   ',
    '\t',
    ',',
    ';',
    '"',
    '#',
    '(m)',
    '\n',
    '\n',
  );
  const property = fc.asyncProperty(fc.array(piece, { maxLength: 60, size: 'max' }), async (pieces) => {
    await readOrRefuse(pieces.join(''));
  });
  await fc.assert(property, RUNS);
});

it('reads fixed-width columns as they were written, with blank cells, and with a header or none', async () => {
  const value = fc.integer({ min: -99_999_999, max: 99_999_999 }).map((cents) => cents / 100);
  const blank = fc.option(value, { nil: undefined });
  const rowsOf = fc.tuple(
    fc.array(fc.tuple(value, value, value), { minLength: 2, maxLength: 4 }),
    fc.tuple(value, blank, blank),
  );
  const titles = ['Shot point', 'Source X', 'Z'];
  const property = fc.asyncProperty(
    rowsOf,
    fc.constantFrom('padStart', 'padEnd'),
    fc.boolean(),
    async ([full, last], pad, headed) => {
      const rows = [...full, last];
      const cells = [...(headed ? [titles] : []), ...rows.map((row) => row.map((own) => own?.toFixed(2) ?? ''))];
      const table = await read(cells.map((row) => row.map((cell) => cell[pad](13)).join('')).join('\n'));
      expect(table).toEqual({ columns: headed ? titles : ['column 1', 'column 2', 'column 3'], rows });
    },
  );
  await fc.assert(property, RUNS);
});
