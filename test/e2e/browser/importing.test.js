// The import dialog shows what a table will do in real-world values, and asks where that is in doubt.
import { expect, it } from 'vitest';
import { readField, segyBytes } from '../../support/segy.js';
import { TALL_TABLE, useServedWindow } from '../../support/served.js';

const serve = useServedWindow(TALL_TABLE);

async function importing(table) {
  const w = await serve({ 'a.sgy': segyBytes(), 't.csv': table });
  await w.menu('File', 'Import table…');
  await w.chooseFile('t.csv');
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
  expect(await w.changes()).toEqual([['1', 'gx', '450100', '451909.37', '45190937']]);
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
