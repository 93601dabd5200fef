import fs from 'node:fs';
import { expect, it } from 'vitest';
import { segyBytes, textRecord } from '../../support/segy.js';
import { useServedWindow } from '../../support/served.js';

const serve = useServedWindow();
const record = (lines) => lines.map((line) => line.padEnd(80)).join('');

async function editor(lines, files = {}) {
  const w = await serve({ 'a.sgy': segyBytes({ text: record(lines) }), ...files });
  await w.menu('Edit', 'Text header…');
  const area = w.page.getByRole('textbox', { name: 'Text header' });
  await area.waitFor();
  return { ...w, area, lines: async () => (await area.inputValue()).trimEnd().split('\n') };
}

it('saves the text to a file, refuses one that does not fit, and loads one that does', async () => {
  const w = await editor(['C 1 OLD'], {
    'long.txt': `C 1\n${'X'.repeat(81)}\n`,
    'new.txt': Buffer.from('\ufeffC 1 NEW\r\nC 2 AREA\r\n', 'utf16le'),
  });
  await w.button('Save to a file…').click();
  await w.chooseFile('old.txt');
  await w.sees('Wrote old.txt.');
  expect(fs.readFileSync(w.at('old.txt'), 'utf8').split(/\r?\n/)).toEqual(['C 1 OLD', ...Array(40).fill('')]);
  await w.button('Load from a file…').click();
  await w.chooseFile('long.txt');
  await w.sees(/long\.txt: line 2 has 81 characters/);
  expect(await w.lines()).toEqual(['C 1 OLD']);
  await w.button('Load from a file…').click();
  await w.chooseFile('new.txt');
  await w.sees('Loaded new.txt.');
  await w.button('Apply').click();
  await w.dialog.waitFor({ state: 'detached' });
  await w.button('Save').click();
  await w.sees(/Saved a\.sgy/);
  expect(fs.readFileSync(w.at('a.sgy')).subarray(0, 3200)).toEqual(textRecord(record(['C 1 NEW', 'C 2 AREA'])));
});

it('finds and replaces, refusing a line that would pass 80 columns, and takes a replacement back', async () => {
  const full = `C 2 ${'X'.repeat(71)} LINE`;
  const w = await editor(['C 1 LINE 7 line 8', full]);
  expect(
    await w.area.evaluate((area) => [area, area.closest('.scroll')].map((box) => box.scrollWidth - box.clientWidth)),
  ).toEqual([0, 0]);
  await w.enter('Find', 'line');
  await w.sees('2 of 3');
  await w.label('Replace with').fill('PROFILE');
  await w.button('Replace all').click();
  await w.sees(/Line 2 would have 83 characters/i);
  await w.button('Replace').click();
  expect(await w.lines()).toEqual(['C 1 LINE 7 PROFILE 8', full]);
  await w.label('Replace with').fill('L');
  await w.button('Replace all').click();
  expect(await w.lines()).toEqual(['C 1 L 7 PROFILE 8', full.slice(0, -3)]);
  await w.area.press('ControlOrMeta+z');
  expect(await w.lines()).toEqual(['C 1 LINE 7 PROFILE 8', full]);
});

it('starts a new card on Enter, where all 40 are there already', async () => {
  const w = await editor(['C 1 OLD']);
  await w.page.keyboard.type('FIRST\nSECOND\n');
  expect(await w.lines()).toEqual(['FIRST', 'SECOND', 'C 1 OLD']);
  expect((await w.area.inputValue()).split('\n')).toHaveLength(40);
});
