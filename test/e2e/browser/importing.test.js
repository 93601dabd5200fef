// The import dialog shows what a table will do in real-world values, and asks where that is in doubt.
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { readField, segyBytes } from '../../support/segy.js';
import { TALL_TABLE, useServedWindow } from '../../support/served.js';
import { workbook } from '../../support/workbook.js';

const serve = useServedWindow(TALL_TABLE);

async function importing(table, { name = 't.csv', spec, home } = {}) {
  const w = await serve({ 'a.sgy': segyBytes(spec), [name]: table }, { home });
  await w.menu('File', 'Import table…');
  await w.chooseFile(name);
  const changes = async () => {
    const preview = w.page.getByRole('group', { name: 'First changes' });
    await preview.waitFor();
    return (await preview.locator('tbody tr').allInnerTexts()).map((row) => row.trim().split(/\s+/));
  };
  const applyAndSave = async () => {
    await w.button('Apply').click();
    await w.page.getByRole('img', { name: 'unsaved' }).waitFor();
    await w.button('Save').click();
    await w.page.getByRole('img', { name: 'unsaved' }).waitFor({ state: 'detached' });
  };
  return { ...w, changes, applyAndSave };
}

it('asks what fractions under a scalar mean, and previews either answer', async () => {
  const w = await importing('trace,gx\n1,451909.37\n');
  await w.button('Match rows').click();
  await w.sees(/gx 451909\.37 has a fraction.*Tick "Real-world values".*"Stored values"/);

  await w.label('Stored values, even with fractions').check();
  await w.button('Match rows').click();
  expect(await w.changes()).toEqual([['1', 'gx', '450100', '4519.09', '451909']]);
  await w.sees(/Rounded: 1 value/);

  await w.label('Real-world values, through the scalars').check();
  expect(await w.label('Stored values, even with fractions').isChecked()).toBe(false);
  await w.button('Match rows').click();
  expect(await w.changes()).toEqual([
    ['1', 'gx', '450100', '451909.37', '45190937'],
    ['1', 'counit', '0', '1', '1'],
  ]);
  await w.applyAndSave();
  expect(readField(w.at('a.sgy'), 'gx')[0]).toBe(45_190_937);
});

it('converts the units of columns mapped by hand, and names the encoding that it assumed', async () => {
  const w = await importing(Buffer.from('trace;Dur\xe9e (s) finale;Distance_km\n2;0,012;1,25\n', 'latin1'));
  await w.label('Field for Durée (s) finale').selectOption('gstat');
  await w.label('Field for Distance_km').selectOption('offset');
  await w.button('Match rows').click();
  await w.sees(/Converted: "Durée \(s\) finale" to ms \(× 1000\), "Distance_km" to m/);
  await w.sees(/Note: .*read as Windows-1252/);
  await w.applyAndSave();
  expect(['gstat', 'offset'].map((name) => readField(w.at('a.sgy'), name)[1])).toEqual([12, 1250]);
});

it('previews what a new scalar does to the fields that the table leaves out', async () => {
  const w = await importing('trace,scalco\n1,-10\n');
  await w.button('Match rows').click();
  expect(await w.changes()).toContainEqual(['1', 'sx', '450000', '4500000', '45000000']);
});

it('shows a value that does not fit, and does not offer to apply it', async () => {
  const w = await importing('trace,gstat (s)\n1,40\n');
  await w.button('Match rows').click();
  await w.sees(/40000 does not fit gstat/);
  expect(await w.button('Apply').isDisabled()).toBe(true);
});

/** Two traces for each shotpoint from 101, and no coordinates. */
const LINE = {
  traces: 6,
  header: (index) => ({ ep: 101 + Math.floor(index / 2), scalco: 0, sx: 0, sy: 0, gx: 0, gy: 0, cdpx: 0, cdpy: 0 }),
};

it('proposes fields and a key that is in use, fills between rows, and remembers it all after a restart', async () => {
  const table = 'SP,Easting,Northing\n101,1000.5,2000\n103,1100.5,2000\n';
  const w = await importing(table, { spec: LINE });
  const proposed = ['SP', 'Easting', 'Northing'].map((title) => w.label(`Field for ${title}`).inputValue());
  expect(await Promise.all(proposed)).toEqual(['ep', 'sx', 'sy']);
  expect(await w.label('Match on SP').isChecked()).toBe(true);
  await w.label('Field for Easting').selectOption('cdpx');
  await w.label('Interpolate between rows').check();
  await w.label('Spread traces that share a shotpoint').check();
  await w.button('Match rows').click();
  expect(await w.changes()).toContainEqual(['1', 'scalco', '0', '-100', '-100']);
  await w.sees(/Between rows: 3 traces/);
  await w.applyAndSave();
  expect(readField(w.at('a.sgy'), 'cdpx')).toEqual([100_050, 102_550, 105_050, 107_550, 110_050, 110_050]);

  await expect.poll(() => fs.readFileSync(path.join(w.home, 'config/settings.json'), 'utf8')).toMatch(/easting/);
  const again = await importing(table, { spec: LINE, home: w.home });
  expect(await again.label('Field for Easting').inputValue()).toBe('cdpx');
  expect(await again.label('Interpolate between rows').isChecked()).toBe(true);
});

it('imports a chosen sheet that has no header row', async () => {
  const book = workbook({
    Old: [
      ['trace', 'gstat'],
      [1, 9],
    ],
    New: [
      ['Picked', 'today'],
      [2, 5],
      [3, 6],
    ],
  });
  const w = await importing(book, { name: 't.xlsx' });
  await w.label('Field for gstat').waitFor();
  await w.page.getByRole('combobox', { name: 'Sheet' }).selectOption('New');
  await w.label('Field for Picked').waitFor();
  await w.label('No header row').check();
  await w.label('Field for column 1').selectOption('trace');
  await w.label('Field for column 2').selectOption('gstat');
  await w.button('Match rows').click();
  await w.applyAndSave();
  expect(readField(w.at('a.sgy'), 'gstat').slice(0, 4)).toEqual([0, 5, 6, 0]);
});
