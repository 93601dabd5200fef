// A folder's selection takes one edit, previewed in every file, and one undo.
import { expect, it } from 'vitest';
import { output } from '../../support/cli.js';
import { readField, segyBytes } from '../../support/segy.js';
import { useServedWindow } from '../../support/served.js';

const serve = useServedWindow();
const NAMES = ['a.sgy', 'b.sgy', 'c.sgy'];

async function withAllSelected(more = {}, open = ['.']) {
  const files = NAMES.map((name, n) => [name, segyBytes({ header: () => ({ gstat: 100 * n }) })]);
  const w = await serve({ ...Object.fromEntries(files), ...more }, { open, wait: false });
  const selectAll = async () => {
    await w.page.locator('[role=grid][aria-busy=false] [role=rowheader]').getByText('b.sgy').click();
    await w.page.keyboard.press('ControlOrMeta+a');
  };
  await selectAll();
  return { ...w, selectAll, firsts: (field) => NAMES.map((name) => readField(w.at(name), field)[0]) };
}

it('edits all files or none, fills a template, and undoes both', async () => {
  const w = await withAllSelected();
  await w.button('Edit…').click();
  await w.label('Assignments').fill('gstat = gstat * 200');
  await w.label('Text header template').fill('C 1 {name} UP TO {max(gstat)}');
  await w.button('Preview').click();
  await w.sees(/40000 does not fit gstat/);
  await w.sees('1 of 3 files cannot take this');
  await w.label('Assignments').fill('gstat = gstat + 7');
  await w.button('Preview').click();
  await w.sees('Would change 3 of 3 files');
  expect(w.firsts('gstat')).toEqual([0, 100, 200]);
  await w.button('Write 3 files').click();
  await w.button('Done').click();
  expect(w.firsts('gstat')).toEqual([7, 107, 207]);
  expect(output('text', w.at('c.sgy'))).toMatch(/^C 1 c UP TO 207/);

  await w.button('Undo…').click();
  await w.sees('gstat = gstat + 7; text header from a template');
  await w.dialog.getByRole('button', { name: 'Undo', exact: true }).click();
  await w.button('Done').click();
  expect(w.firsts('gstat')).toEqual([0, 100, 200]);
});

it('imports a table into the files that it has rows for', async () => {
  const w = await withAllSelected({ 't.csv': 'file,trace,gstat\na.sgy,1,5\nc.sgy,1,6\n' });
  await w.button('Import…').click();
  await w.chooseFile('t.csv');
  await w.button('Preview').click();
  await w.sees(/no row's file column names b\.sgy/);
  await w.button('Write 2 files').click();
  await w.sees('Changed 2 of 3 files');
  expect(w.firsts('gstat')).toEqual([5, 100, 6]);
});

it('reprojects them, unless one has unsaved edits, and an open tab shows the result', async () => {
  const w = await withAllSelected();
  const tab = (name) => w.page.getByRole('navigation', { name: 'Open files' }).getByRole('button').getByText(name);
  await w.page.getByRole('rowheader').getByText('a.sgy').dblclick();
  await w.type(1, 'cdp', '5');
  await w.page.getByRole('img', { name: 'unsaved' }).waitFor();
  const preview = async () => {
    await tab(/^case-/).click();
    await w.selectAll();
    await w.button('Reproject…').click();
    await w.label('From').fill('+proj=utm +zone=31 +datum=WGS84');
    await w.label('To').fill('+proj=tmerc +lon_0=3 +k=0.9996 +x_0=600000 +datum=WGS84');
    await w.button('Preview').click();
  };
  await preview();
  await w.sees(/it has unsaved edits/);
  await w.button('Cancel').click();
  await tab('a.sgy').click();
  await w.menu('File', 'Revert');
  await preview();
  await w.button('Write 3 files').click();
  await w.button('Done').click();
  expect(w.firsts('sx')).toEqual(NAMES.map(() => 55_000_000));
  await tab('a.sgy').click();
  await expect.poll(() => w.text(1, 'sx')).toBe('55000000');
});
