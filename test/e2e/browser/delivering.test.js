import fs from 'node:fs';
import { expect, it } from 'vitest';
import { json, numbers, output } from '../../support/cli.js';
import { segyBytes, usualSample } from '../../support/segy.js';
import { useServedWindow } from '../../support/served.js';

const serve = useServedWindow();

it('checks a file, goes to a finding, and repairs a stale count as a previewed edit', async () => {
  const w = await serve({
    'a.sgy': segyBytes({
      traces: 60,
      binary: { hns: 1500 },
      sample: (index, at) => (index === 41 ? 0 : usualSample(index, at)),
    }),
  });
  await w.button('Check').click();
  await w.button('Check this file').click();
  await w.sees('2D, not stacked, 60 traces');
  await w.button('Go to trace 42').click();
  await w.page.getByRole('heading', { name: 'Trace 42' }).waitFor();
  await w.button('Repair…').click();
  await w.dialog.getByRole('row', { name: 'bin.hns 1500 50' }).waitFor();
  await w.button('Apply').click();
  await w.button('Change it anyway').click();
  await w.dialog.waitFor({ state: 'detached' });
  await w.button('Save').click();
  await w.sees(/Saved a\.sgy/);
  expect(json('info', w.at('a.sgy')).warnings).toEqual([]);
});

it('checks a folder, and opens a file at a finding', async () => {
  const w = await serve(
    {
      'a.sgy': segyBytes(),
      'b.sgy': segyBytes({ header: (index) => (index === 4 ? { scalco: 7 } : {}) }),
      'c.sgy': '',
    },
    { open: [] },
  );
  await w.menu('Tools', 'Check many files…');
  await w.button('Add a folder…').click();
  await w.button('Choose').click();
  await w.button('Check').click();
  await w.sees('No findings.');
  await w.sees(/c\.sgy: the file is empty/);
  await w.button('Go to trace 5').click();
  await w.page.getByRole('heading', { name: 'Trace 5' }).waitFor();
});

it("shows two files' headers side by side, with the changes marked", async () => {
  const w = await serve({
    'a.sgy': segyBytes(),
    'b.sgy': segyBytes({ format: 5, text: 'C 1 TEST LINE 8', header: (index) => (index === 6 ? { cdp: 1 } : {}) }),
  });
  await w.menu('Tools', 'Compare with…');
  await w.chooseFile('b.sgy');
  await w.sees(/cdp differs in 1 trace/);
  await w.sees('The samples are the same.');
  const marked = async () =>
    (await w.dialog.locator('tr.edited').allInnerTexts()).map((text) => text.replace(/\s+/g, ' '));
  await expect.poll(marked).toEqual(['cdp ≠ 1004 1', 'format ≠ 1 5', 'line 1 ≠ C 1 TEST LINE 7 C 1 TEST LINE 8']);
});

it('copies a sorted, cut and converted subset', async () => {
  const w = await serve({ 'a.sgy': segyBytes() });
  await w.menu('File', 'Copy subset or convert…');
  await w.label('Traces').selectOption('filter');
  await w.label('Filter').fill('tracf <= 2');
  await w.dialog.getByLabel('Sort by').fill('-offset');
  await w.label('From time').fill('10');
  await w.label('To time').fill('14');
  await w.dialog.getByLabel('Sample format').selectOption({ label: '5, IEEE float' });
  await w.button('Copy…').click();
  await w.chooseFile('part.sgy');
  await w.sees('Wrote 4 traces to part.sgy.');
  expect(numbers(output('samples', w.at('part.sgy')), false)).toEqual(
    [1, 7, 0, 6].map((index) => [5, 6, 7].map((at) => usualSample(index, at) + 0)),
  );
});

it('exports a folder in one batch with a saved field list, going on past a bad file', async () => {
  const w = await serve({ 'a.sgy': segyBytes(), 'bad.sgy': '', 'c.sgy': segyBytes({ traces: 6 }) }, { open: [] });
  await w.button('Batch export').click();
  await w.button('Add a folder…').click();
  await w.button('Choose').click();
  await w.button('None').click();
  await w.dialog.getByLabel('fldr', { exact: true }).check();
  await w.label('Name of the field list').fill('shots');
  await w.button('Save list').click();
  await w.button('All').click();
  await w.label('Saved field lists').selectOption('shots');
  await w.label('First trace of each').selectOption('fldr');
  await w.dialog.getByLabel('Delimiter').selectOption(';');
  await w.button('Export…').click();
  await w.chooseFile('all.csv');
  await w.sees('Exported 3 rows from 2 files to all.csv.');
  await w.sees(/Left out 1 file.*bad\.sgy: the file is empty/);
  expect(fs.readFileSync(w.at('all.csv'), 'utf8')).toBe(
    `file;trace;fldr\n${w.at('a.sgy')};1;101\n${w.at('a.sgy')};7;102\n${w.at('c.sgy')};1;101\n`,
  );
});

it("exports every file of a batch with the active tab's custom fields, and says where a file's own differ", async () => {
  const marked = (base, extensions = 0) =>
    segyBytes({
      traces: 1,
      extensions,
      patch: (bytes) => [232, 236].forEach((at, place) => bytes.writeInt32BE(base + place, at)),
    });
  const layout = (...fields) =>
    JSON.stringify({ version: 1, fields: fields.map(([name, byte]) => ({ name, byte, type: 'int32' })) });
  const w = await serve({
    'b.sgy': marked(20),
    'a.sgy': marked(10, 1),
    'c.sgy': marked(30),
    'a.json': layout(['shot', 233], ['beyond', 441]),
    'b.json': layout(['shot', 237], ['iline', 237]),
  });
  const define = async (name) => {
    await w.menu('Edit', 'Custom fields…');
    await w.button('Load a set…').click();
    await w.chooseFile(name);
    await w.button('Remove shot').waitFor();
    await w.button('Use these fields').click();
    await w.dialog.waitFor({ state: 'detached' });
  };
  await define('b.json');
  await w.menu('File', 'Open…');
  await w.chooseFile('a.sgy');
  await w.drawn('a.sgy');
  await define('a.json');
  await w.menu('File', 'Batch export…');
  await w.button('Add a folder…').click();
  await w.button('Choose').click();
  await w.dialog.getByRole('status').getByText('3 files').waitFor();
  await w.sees('shot is defined differently in b.sgy. This export reads bytes 233-236 as int32 in every file.');
  await w.sees('iline is defined differently in b.sgy. This export reads it from there.');
  await w.button('None').click();
  for (const name of ['shot', 'iline']) await w.dialog.getByLabel(name, { exact: true }).check();
  await w.button('Export…').click();
  await w.chooseFile('all.csv');
  await w.sees('Exported 3 rows from 3 files to all.csv.');
  expect(fs.readFileSync(w.at('all.csv'), 'utf8')).toBe(
    `file,trace,shot,iline\n${w.at('b.sgy')},1,20,21\n${w.at('a.sgy')},1,10,0\n${w.at('c.sgy')},1,30,0\n`,
  );
});

it('lists, counts and clears thousands of files, drawing only those in view', async () => {
  const w = await serve(Object.fromEntries(Array.from({ length: 2000 }, (_, at) => [`line${at + 1}.sgy`, ''])), {
    open: [],
  });
  await w.menu('Tools', 'Check many files…');
  // Finding a button by its role is slow among thousands.
  const press = (text) => w.page.locator(`dialog button:text-is("${text}")`).last().click();
  await press('Add files…');
  await press('Select all');
  await press('Choose');
  const count = (text) => w.page.locator(`dialog [role=status]:text-is("${text}")`).waitFor();
  await count('2,000 files');
  const list = w.dialog.getByRole('group', { name: 'Files' });
  expect(await list.getByRole('button').count()).toBeLessThan(40);
  await list.press('End');
  await w.button('Remove line2000.sgy').click();
  await count('1,999 files');
  await w.button('Clear').click();
  await count('0 files');
  expect(await w.button('Check').isDisabled()).toBe(true);
});
