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
