import fs from 'node:fs';
import { expect, it } from 'vitest';
import { readField, segyBytes } from '../../support/segy.js';
import { useServedWindow } from '../../support/served.js';

const serve = useServedWindow();

it('merges a folder with its unsaved edits, once the unlike file is gone', async () => {
  const w = await serve({
    'a.sgy': segyBytes(),
    'b.sgy': segyBytes({ traces: 2 }),
    'c.sgy': segyBytes({ samples: 60 }),
  });
  await w.type(1, 'cdp', '77');
  await w.menu('File', 'Merge files…');
  await w.button('Add a folder…').click();
  await w.button('Choose').click();
  await w.sees('Unsaved edits are included: a.sgy.');
  await w.button('Merge…').click();
  await w.chooseFile('all.sgy');
  await w.sees(/The trace lengths differ: 50 samples in .*; 60 samples in .*c\.sgy/);
  expect(fs.existsSync(w.at('all.sgy'))).toBe(false);

  fs.rmSync(w.at('c.sgy'));
  await w.page.keyboard.press('Escape');
  await w.menu('File', 'Merge files…');
  await w.button('Add a folder…').click();
  await w.button('Choose').click();
  await w.button('Merge…').click();
  await w.chooseFile('all.sgy');
  await w.sees('Wrote 14 traces from 2 files to all.sgy.');
  expect(readField(w.at('all.sgy'), 'cdp')).toEqual([77, ...readField(w.at('a.sgy'), 'cdp').slice(1), 1000, 1001]);
});

it('splits by the edited values, and replaces a file only when told to', async () => {
  const w = await serve({ 'a.sgy': segyBytes(), 'a-102.sgy': 'old' });
  await w.type(2, 'fldr', '7');
  const split = async (replace) => {
    await w.menu('File', 'Split…');
    await w.label('Split by').selectOption('fldr');
    await w.label('Replace files that have those names').setChecked(replace);
    await w.button('Split…').click();
    await w.button('Choose').click();
  };
  await split(false);
  await w.sees(/a-102\.sgy: the file exists/);
  expect(fs.existsSync(w.at('a-101.sgy'))).toBe(false);
  await w.page.keyboard.press('Escape');
  await split(true);
  await w.sees('Wrote 12 traces to 3 files');
  expect([7, 101, 102].map((value) => readField(w.at(`a-${value}.sgy`), 'tracl'))).toEqual([
    [2],
    [1, 3, 4, 5, 6],
    [7, 8, 9, 10, 11, 12],
  ]);
});
