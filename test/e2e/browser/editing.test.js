import fs from 'node:fs';
import { expect, it } from 'vitest';
import { numbers, output } from '../../support/cli.js';
import { scratch } from '../../support/scratch.js';
import { differingOffsets, readField, segyBytes, sparseFile, times, usualHeader } from '../../support/segy.js';
import { TALL_TABLE, useServedWindow } from '../../support/served.js';

const serve = useServedWindow(TALL_TABLE);
const original = segyBytes();

async function save(w) {
  await w.button('Save').click();
  await w.page.getByRole('img', { name: 'unsaved' }).waitFor({ state: 'detached' });
}

async function bulkEdit(w, assignments) {
  await w.button('Bulk edit').click();
  await w.label('Assignments').fill(assignments);
}

it('marks an edited cell until Save writes just its bytes, and refuses a value out of range', async () => {
  const w = await serve({ 'a.sgy': original });
  await w.type(2, 'scalco', '40000');
  await w.sees(/40000 does not fit scalco \(bytes 71-72, -32768 to 32767\)/);
  await w.page.keyboard.press('Escape');
  await w.type(3, 'cdp', '70000');
  await expect.poll(() => w.isEdited(3, 'cdp')).toBe(true);
  expect(fs.readFileSync(w.at('a.sgy'))).toEqual(original);
  await save(w);
  await expect.poll(() => w.isEdited(3, 'cdp')).toBe(false);
  expect(readField(w.at('a.sgy'), 'cdp')[2]).toBe(70000);
  expect(differingOffsets(original, fs.readFileSync(w.at('a.sgy')))).toEqual(
    [21, 22, 23].map((byte) => 3600 + 2 * 440 + byte),
  );
});

it('works like a spreadsheet: typing down a column, range selection, copy, paste and fill down', async () => {
  const w = await serve({ 'a.sgy': original });
  const { keyboard } = w.page;
  await w.cell(1, 'tracf').click();
  await keyboard.type('11\n12\n');
  await expect.poll(() => w.text(2, 'tracf')).toBe('12');
  await w.cell(1, 'tracf').click();
  for (const key of ['Shift+ArrowDown', 'Shift+ArrowRight', 'ControlOrMeta+c']) await keyboard.press(key);
  await w.sees('Copied 2 rows.');
  await w.cell(5, 'tracf').click();
  await keyboard.press('ControlOrMeta+v');
  await expect.poll(() => w.text(6, 'cdp')).toBe('1001');
  await w.cell(2, 'offset').click();
  await w.cell(4, 'offset').click({ modifiers: ['Shift'] });
  await keyboard.press('ControlOrMeta+d');
  await expect.poll(() => w.text(4, 'offset')).toBe('125');
  await save(w);
  expect(readField(w.at('a.sgy'), 'tracf').slice(0, 7)).toEqual([11, 12, 3, 4, 11, 12, 1]);
  expect(readField(w.at('a.sgy'), 'offset').slice(0, 5)).toEqual([100, 125, 125, 125, 200]);
});

it('puts each typed value in the trace it was typed at, though the rows re-sort, and saves one still being typed', async () => {
  const w = await serve({ 'a.sgy': original });
  await w.label('Sort by').selectOption('offset');
  await expect.poll(async () => (await w.shownTraces()).slice(0, 4)).toEqual([1, 7, 2, 8]);
  await w.cell(1, 'offset').click();
  await w.page.keyboard.type('901\n902\n903\n904', { delay: 40 });
  await w.page.keyboard.press('ControlOrMeta+s');
  await w.sees(/Saved a\.sgy: 4 traces/);
  expect(readField(w.at('a.sgy'), 'offset').slice(0, 8)).toEqual([901, 903, 150, 175, 200, 225, 902, 904]);
});

it('previews a bulk edit with completion, limits it to a gather, and undoes, redoes and reverts it', async () => {
  const w = await serve({ 'a.sgy': original });
  await w.button('Gather by').click();
  await w.button('Next gather').click();
  await w.drawn('Field record 102');
  await bulkEdit(w, 'cdp = cdp +* 1');
  await w.dialog.getByText(/Syntax error/).waitFor();
  await w.label('Assignments').fill('');
  await w.label('Assignments').pressSequentially('cdp = offs');
  await w.page.keyboard.press('Tab');
  await w.page.keyboard.type(' * 2');
  await w.label('Traces').selectOption('view');
  await w.dialog.getByRole('row', { name: '7 cdp 1004 200' }).waitFor();
  await w.button('Apply').click();
  await expect.poll(() => w.text(7, 'cdp')).toBe('200');
  await w.page.keyboard.press('ControlOrMeta+z');
  await expect.poll(() => w.text(7, 'cdp')).toBe('1004');
  await w.button('Redo edit').click();
  await expect.poll(() => w.text(7, 'cdp')).toBe('200');
  await w.menu('File', 'Revert');
  await expect.poll(() => w.text(7, 'cdp')).toBe('1004');
  await w.button('Redo edit').click();
  await save(w);
  expect(readField(w.at('a.sgy'), 'cdp')).toEqual(
    times(12, (index) => (index < 6 ? 1000 + index : 2 * usualHeader(index).offset)),
  );
});

it('changes the coordinate scalar by preset while keeping positions', async () => {
  const w = await serve({ 'a.sgy': original });
  await w.button('Bulk edit').click();
  await w.label('Preset').selectOption({ label: 'Change the coordinate scalar, keeping positions' });
  await w.button('Apply').click();
  await save(w);
  expect([readField(w.at('a.sgy'), 'scalco')[0], readField(w.at('a.sgy'), 'sy')[0]]).toEqual([-10, 67_890_123]);
});

it('shows an edit of a billion traces at once, with a check that can be cancelled', async () => {
  const root = scratch();
  sparseFile(1e9, 1000, `${root}/huge.sgy`);
  const w = await serve({ 'huge.sgy': null }, { root });
  await bulkEdit(w, 'cdp = trace');
  await w.button('Apply').click();
  await w.button('Start').click();
  await w.page.getByRole('dialog').first().waitFor({ state: 'detached' });
  await w.enter('Go to trace', 1e9);
  await expect.poll(() => w.text(1e9, 'cdp')).toBe('1000000000');
  await w.button('Cancel Edit').click();
  await w.button('Export').click();
  await w.button('Export…').click();
  await w.button('Start').click();
  await w.chooseFile('all.csv');
  await w.page.getByRole('dialog').first().waitFor({ state: 'detached' });
  await w.sees(/B\/s, .* left/);
  await w.enter('Go to trace', 5);
  await expect.poll(() => w.text(5, 'cdp')).toBe('5');
  await w.button('Cancel Export all.csv').click();
  await expect.poll(() => fs.readdirSync(root)).toEqual(['huge.sgy']);
});

it('takes back an edit whose values turn out not to fit further on', async () => {
  const w = await serve({ 'a.sgy': segyBytes({ traces: 33_000, samples: 1 }) });
  await bulkEdit(w, 'gstat = trace');
  await w.button('Apply').click();
  await w.sees(/"gstat = trace" was taken back\. trace 32768: 32768 does not fit gstat/);
  expect(await w.button('Save').isDisabled()).toBe(true);
});

it('explains a change to a layout field before allowing it', async () => {
  const w = await serve({ 'a.sgy': original });
  await w.type(1, 'ns', '60');
  await w.sees(/ns defines the file's layout/);
  await w.button('Change it anyway').click();
  await expect.poll(() => w.text(1, 'ns')).toBe('60');
});

it('edits the text and binary headers, keeping the encoding and naming what cannot be stored', async () => {
  const w = await serve({ 'a.sgy': original });
  await w.menu('Edit', 'Text header…');
  await w.dialog.getByRole('textbox').fill('C 1 TEST LINE €');
  await w.sees(/column 15: "€" \(U\+20AC\) cannot be stored in an EBCDIC/);
  await w.dialog.getByRole('textbox').fill('C 1 TEST LINE 8');
  await w.button('Apply').click();
  await w.dialog.waitFor({ state: 'detached' });
  await w.menu('Edit', 'Binary header…');
  await w.label('jobid').fill('9');
  await w.button('Apply').click();
  await w.dialog.waitFor({ state: 'detached' });
  await save(w);
  const saved = fs.readFileSync(w.at('a.sgy'));
  expect(differingOffsets(original, saved).map((at) => [at, saved[at]])).toEqual([
    [14, 0xf8],
    [3203, 9],
  ]);
});

it('saves as a copy, leaving the original untouched', async () => {
  const w = await serve({ 'a.sgy': original });
  await w.type(1, 'cdp', '5');
  await w.menu('File', 'Save as…');
  await w.chooseFile('b.sgy');
  await w.drawn('b.sgy');
  expect(fs.readFileSync(w.at('a.sgy'))).toEqual(original);
  expect(differingOffsets(original, fs.readFileSync(w.at('b.sgy')))).toEqual([3622, 3623]);
});

it('asks before closing with unsaved edits', async () => {
  const w = await serve({ 'a.sgy': original });
  await w.type(1, 'cdp', '5');
  await w.sees('1 unsaved edit');
  await w.button('Close a.sgy').click();
  await w.button('Cancel').click();
  await w.button('Close a.sgy').click();
  await w.button('Discard edits').click();
  await w.sees('Open the demo survey');
  expect(fs.readFileSync(w.at('a.sgy'))).toEqual(original);
});

it('keeps pending edits through a crash, and undoes a saved edit after a restart', async () => {
  const first = await serve({ 'a.sgy': original });
  await first.type(1, 'cdp', '5');
  await first.sees('1 unsaved edit');
  await first.server.stop('SIGKILL');
  const second = await serve({ 'a.sgy': null }, first);
  await second.sees(/Restored 1 unsaved edit/);
  await save(second);
  expect(readField(first.at('a.sgy'), 'cdp')[0]).toBe(5);
  await second.server.stop('SIGKILL');
  const third = await serve({ 'a.sgy': null }, first);
  await third.button('History').click();
  await third.sees('cdp = 5 in trace 1');
  await third.button('Undo saved').click();
  await third.button('Undo').click();
  await expect.poll(() => third.text(1, 'cdp')).toBe('1000');
  expect(fs.readFileSync(first.at('a.sgy'))).toEqual(original);
});

it('offers recovery for a file whose save was interrupted', async () => {
  const root = scratch();
  fs.writeFileSync(`${root}/a.sgy`, original);
  output('set', `${root}/a.sgy`, 'cdp = 1');
  // As a crash just before the commit leaves it.
  const folder = `${root}/a.sgy.segysmith`;
  const [entry] = JSON.parse(fs.readFileSync(`${folder}/history.json`)).entries;
  fs.rmSync(`${folder}/history.json`);
  fs.writeFileSync(`${folder}/intent.json`, JSON.stringify({ version: 1, generation: 0, action: 'save', entry }));
  const w = await serve({ 'a.sgy': null }, { root });
  await w.button('Roll it back').click();
  await expect.poll(() => w.text(1, 'cdp')).toBe('1000');
  expect(fs.readFileSync(w.at('a.sgy'))).toEqual(original);
});

it('notices a file changed or replaced on disk, and will not save over that unseen', async () => {
  const w = await serve({ 'a.sgy': original });
  output('set', w.at('a.sgy'), 'cdp = 1');
  await w.sees(/Another program has changed the file/);
  await expect.poll(() => w.text(1, 'cdp')).toBe('1');
  await w.type(1, 'tracf', '9');
  await w.sees('1 unsaved edit');
  fs.writeFileSync(w.at('new'), original);
  fs.renameSync(w.at('new'), w.at('a.sgy'));
  await w.sees(/Another program has replaced the file/);
  await w.button('Save').click();
  await w.sees(/another program changed the file while/);
  await w.button('Reload').click();
  await expect.poll(() => w.text(1, 'cdp')).toBe('1000');
  expect(await w.text(1, 'tracf')).toBe('9');
});

it('imports a table with mapped columns, reporting the matches first', async () => {
  const w = await serve({ 'a.sgy': original, 't.csv': 'Shot;Kanal;Versatz\r\n101;2;12,5\r\n102;1;-7\r\n999;1;3\r\n' });
  await w.menu('File', 'Import table…');
  await w.chooseFile('t.csv');
  for (const [column, field] of [
    ['Shot', 'fldr'],
    ['Kanal', 'tracf'],
    ['Versatz', 'offset'],
  ])
    await w.label(`Field for ${column}`).selectOption(field);
  await w.label('Match on Kanal').check();
  await w.button('Match rows').click();
  await w.sees(/Matched: 2 of 3 rows/);
  await w.sees(/Unmatched: 1 row: row 4/);
  await w.button('Apply').click();
  await expect.poll(() => w.text(2, 'offset')).toBe('13');
  await save(w);
  expect(readField(w.at('a.sgy'), 'offset')[6]).toBe(-7);
});

it('exports chosen fields with the pending edits', async () => {
  const w = await serve({ 'a.sgy': original });
  await w.type(2, 'cdp', '5');
  await w.button('Export').click();
  await w.button('None').click();
  for (const name of ['cdp', 'fldr']) await w.dialog.getByLabel(name, { exact: true }).check();
  await w.button('Export…').click();
  await w.chooseFile('a.csv');
  await w.sees('Exported 12 rows to a.csv.');
  expect(numbers(fs.readFileSync(w.at('a.csv'), 'utf8'))).toEqual(
    times(12, (index) => [index + 1, index === 1 ? 5 : usualHeader(index).cdp, usualHeader(index).fldr]),
  );
});
