import fs from 'node:fs';
import { expect, it } from 'vitest';
import { wktOf, parseCrs } from '../../../main/geo/crs';
import { output } from '../../support/cli.js';
import { readField, segyBytes } from '../../support/segy.js';
import { useServedWindow } from '../../support/served.js';

const serve = useServedWindow();

it('reprojects between systems found by name and in a .prj file, with a note, as one pending edit', async () => {
  const original = segyBytes({ text: 'C 1 LINE 7'.padEnd(80) + 'C 2 ED50 UTM ZONE 31N (EPSG:23031)' });
  const w = await serve({ 'a.sgy': original, 'new.prj': wktOf(parseCrs('EPSG:32631')) });
  await w.menu('Edit', 'Reproject…');
  await w.dialog.getByText('C 2 ED50 UTM ZONE 31N (EPSG:23031)').waitFor();
  await w.label('From').fill('ed50 utm 31');
  await w.dialog.getByRole('button', { name: /^ED50 \/ UTM zone 31N/ }).waitFor();
  await w.dialog.getByRole('button', { name: /^ED50 \/ UTM zone 31N/ }).click();
  await w.button('.prj file…').click();
  await w.chooseFile('new.prj');
  await w.sees(/the datums differ \(ED50 and WGS 84\)/i);
  expect(await w.button('Apply').isDisabled()).toBe(true);
  await w.label('Note the new system in the text header').check();
  await w.label('Datum shift').fill('-87, -98, -121');
  // PROJ puts the first source at 449906.96, 6788796.10.
  await w.dialog.getByText('44990696').first().waitFor();
  await w.button('Apply').click();
  await w.sees('1 unsaved edit');
  expect(fs.readFileSync(w.at('a.sgy'))).toEqual(original);

  const unsaved = w.page.getByRole('img', { name: 'unsaved' });
  await w.page.keyboard.press('ControlOrMeta+z');
  await unsaved.waitFor({ state: 'detached' });
  await w.page.keyboard.press('ControlOrMeta+Shift+z');
  await unsaved.waitFor();
  await w.button('Save').click();
  await unsaved.waitFor({ state: 'detached' });
  expect(['sx', 'sy'].map((name) => readField(w.at('a.sgy'), name)[0])).toEqual([44_990_696, 678_879_610]);
  expect(output('text', w.at('a.sgy'))).toMatch(
    /C 3 COORDINATES NOW IN WGS 84 \/ UTM zone 31N.*\n.*\nC 5 DATUM SHIFT -87/,
  );
});
