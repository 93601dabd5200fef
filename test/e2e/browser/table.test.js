import fs from 'node:fs';
import axe from 'axe-core';
import { expect, it } from 'vitest';
import { segyBytes } from '../../support/segy.js';
import { TALL_TABLE, useServedWindow } from '../../support/served.js';

const serve = useServedWindow(TALL_TABLE);
const original = segyBytes();
const IN_USE = 'tracl fldr tracf cdp trid offset scalco sx sy gx gy ns dt'.split(' ');
const withClipboard = { context: { permissions: ['clipboard-read', 'clipboard-write'] } };
const clipboard = (w) => w.page.evaluate(() => navigator.clipboard.readText());
const editor = (w) => w.page.getByLabel(/^New value of/);

async function drag(w, from, toX) {
  await w.page.mouse.move(...from);
  await w.page.mouse.down();
  await w.page.mouse.move(toX, from[1], { steps: 3 });
  await w.page.mouse.up();
}

it('shows the fields in use, even far into the file or only by an edit, until the user chooses', async () => {
  const header = (index) => ({ gstat: index > 2000 && index % 6 === 4 ? 7 : 0 });
  const w = await serve({ 'a.sgy': segyBytes({ traces: 3072, header }) });
  await expect.poll(w.columns).toEqual([...IN_USE.slice(0, -2), 'gstat', 'ns', 'dt']);
  expect(await w.heading('fldr').innerText()).toMatch(/^Field record\s+fldr · 9-12$/);
  await w.button('Bulk edit').click();
  await w.label('Assignments').fill('ep = trace == 1000');
  await w.button('Apply').click();
  await expect.poll(w.columns).toContain('ep');
  await w.rightClick(w.heading('fldr'), 'Hide column');
  await expect.poll(w.columns).not.toContain('fldr');
  await w.button('Columns').click();
  await w.button('Fields in use').click();
  await expect.poll(w.columns).toContain('fldr');
});

it('sorts by a click on a heading, and edits nothing on a double click', async () => {
  const w = await serve({ 'a.sgy': original });
  for (const [order, run] of [
    ['ascending', [1, 7, 2, 8]],
    ['descending', [2, 8, 1, 7]],
    [null, [1, 2, 3]],
  ]) {
    await w.heading('offset').click();
    await expect.poll(async () => (await w.shownTraces()).join(' ')).toContain(run.join(' '));
    expect(await w.heading('offset').getAttribute('aria-sort')).toBe(order);
  }
  await w.heading('cdp').dblclick();
  await expect.poll(() => w.heading('cdp').getAttribute('aria-sort')).toBe('descending');
  expect(await editor(w).count()).toBe(0);
});

it('resizes, fits and moves columns by dragging, keeps the cursor on its field, and remembers', async () => {
  const w = await serve({ 'a.sgy': original });
  await expect.poll(w.columns).toEqual(IN_USE);
  await w.cell(1, 'tracl').click();
  const box = () => w.heading('fldr').boundingBox();
  const { x, y, width } = await box();
  await drag(w, [x + width - 1, y + 9], x + width + 49);
  await expect.poll(async () => (await box()).width).toBe(width + 50);
  await w.page.mouse.dblclick(x + width + 49, y + 9);
  await expect.poll(async () => (await box()).width).toBe(width);
  await drag(w, [x + 20, y + 9], (await w.heading('tracl').boundingBox()).x + 5);
  await expect.poll(async () => (await w.columns()).slice(0, 3)).toEqual(['fldr', 'tracl', 'tracf']);
  expect(await w.page.locator('#cursor-cell').getAttribute('data-field')).toBe('tracl');
  expect(await w.page.locator('[aria-sort]').count()).toBe(0);
  await w.rightClick(w.heading('fldr'), 'Wider');
  await expect
    .poll(() => JSON.parse(fs.readFileSync(`${w.home}/config/settings.json`)).preferences.columnWidths)
    .toEqual({ fldr: width + 30 });
});

it("copies, pastes, fills, filters and gathers from a cell's menu", async () => {
  const w = await serve({ 'a.sgy': original }, withClipboard);
  await w.cell(1, 'tracf').click();
  await w.cell(2, 'cdp').click({ modifiers: ['Shift'] });
  await w.rightClick(w.cell(1, 'cdp'), 'Copy with headings');
  await expect.poll(() => clipboard(w)).toBe('tracf\tcdp\n1\t1000\n2\t1001\n');
  await w.rightClick(w.cell(1, 'cdp'), 'Fill down');
  await expect.poll(() => w.text(2, 'cdp')).toBe('1000');
  await w.rightClick(w.cell(3, 'offset'), 'Copy');
  await expect.poll(() => clipboard(w)).toBe('150\n');
  await w.rightClick(w.cell(1, 'offset'), 'Paste');
  await expect.poll(() => w.text(1, 'offset')).toBe('150');
  await w.rightClick(w.cell(3, 'offset'), 'Filter by offset == 150');
  await expect.poll(w.shownTraces).toEqual([1, 3, 9]);
  await w.rightClick(w.cell(3, 'fldr'), 'Gather by Field record');
  await expect.poll(w.shownTraces).toEqual([1, 3]);
});

it('works its menus by keyboard, accessibly, and leaves text boxes to the browser', async () => {
  const w = await serve({ 'a.sgy': original });
  const press = async (...keys) => {
    for (const key of keys) await w.page.keyboard.press(key);
  };
  await w.cell(1, 'fldr').click();
  await press('Shift+F10', 'End', 'Enter');
  await w.page.getByRole('menu', { name: 'Column' }).waitFor();
  await w.page.evaluate(axe.source);
  const { violations } = await w.page.evaluate(() => window.axe.run('[role=menu], [role=grid]'));
  expect(violations.map(({ id }) => id)).toEqual([]);
  await press('Escape', 'Alt+ArrowDown', 'm', 'ArrowDown', 'Enter');
  await expect.poll(async () => (await w.columns()).slice(0, 3)).toEqual(['tracl', 'tracf', 'fldr']);
  await press('7');
  const allowed = await editor(w).evaluate((input) =>
    input.dispatchEvent(new MouseEvent('contextmenu', { bubbles: true, cancelable: true })),
  );
  expect([allowed, await w.page.getByRole('menu').count()]).toEqual([true, 0]);
});

it('finds a field by plain name, alias or byte in the inspector and in the lists', async () => {
  const w = await serve({ 'a.sgy': original }, withClipboard);
  const rows = w.page.getByRole('complementary', { name: 'Selected trace' }).locator('[data-field]');
  await w.label('Search the trace header').fill('73');
  await expect.poll(() => rows.allInnerTexts()).toEqual([expect.stringMatching(/Source X\s+sx · 73-76/)]);
  await w.rightClick(rows, 'Copy scaled value');
  await expect.poll(() => clipboard(w)).toBe('450000');
  await w.label('Search the trace header').fill('crossline');
  await w.rightClick(rows.first(), 'Show as column');
  await expect.poll(w.columns).toContain('xline');
  await w.label('Gather key').click();
  await w.page.keyboard.type('chan\n');
  await expect.poll(w.shownTraces).toEqual([1, 7]);
  await w.button('Export').click();
  await w.dialog.getByLabel('Search fields').fill('189');
  expect(await w.dialog.getByRole('group', { name: 'Fields' }).innerText()).toMatch(/^Inline\s+iline · 189-192$/);
  const select = w.dialog.locator('select:has(option[value=cdp])');
  await select.press('2');
  await w.page.keyboard.press('Escape');
  await select.click();
  await w.page
    .getByRole('listbox')
    .getByRole('option', { name: /^Field record/ })
    .click();
  expect(await select.inputValue()).toBe('fldr');
});

it('leaves the digits as mode keys after Go to trace, unless the user came from the table', async () => {
  const w = await serve({ 'a.sgy': original });
  const arrived = () => expect.poll(() => w.label('Go to trace').inputValue()).toBe('');
  await w.enter('Go to trace', 3);
  await arrived();
  await w.page.keyboard.press('2');
  await expect.poll(() => w.label('Display mode').inputValue()).toBe('area');
  expect(await editor(w).count()).toBe(0);
  await w.cell(3, 'cdp').click();
  await w.enter('Go to trace', 4);
  await arrived();
  await w.page.keyboard.type('2\n');
  await expect.poll(() => w.text(4, 'cdp')).toBe('2');
});

it('refuses a bare number as a filter, and says what was probably meant', async () => {
  const w = await serve({ 'a.sgy': original });
  await w.enter('Filter expression', 102);
  await w.sees('Did you mean fldr == 102? For trace 102, use Go to trace.');
  expect(await w.button('Remove filter').count()).toBe(0);
});

it("starts a bulk edit from a cell, takes the headings' names, and warns that an export has unsaved edits", async () => {
  const w = await serve({ 'a.sgy': original });
  await w.rightClick(w.cell(2, 'fldr'), 'Bulk edit…');
  expect(await w.label('Assignments').inputValue()).toBe('fldr = fldr');
  await w.label('Assignments').fill('Field record = field record + Ensemble (CDP) ');
  await w.button('Use them').click();
  expect(await w.label('Assignments').inputValue()).toBe('fldr = fldr + cdp ');
  await w.button('Apply').click();
  await expect.poll(() => w.text(2, 'fldr')).toBe('1102');
  await w.menu('File', 'Batch export…');
  await w.sees('Unsaved edits are included: a.sgy.');
  await w.sees(/Columns: file, trace, .*cdpx, cdpy, iline, xline/);
});
