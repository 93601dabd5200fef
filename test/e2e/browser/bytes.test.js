import axe from 'axe-core';
import { expect, it } from 'vitest';
import { segyBytes } from '../../support/segy.js';
import { useServedWindow } from '../../support/served.js';

const serve = useServedWindow();
const vendor = segyBytes({
  traces: 600,
  extensions: 1,
  patch(bytes, index) {
    bytes.writeInt32BE(45204532 + index, 232);
    bytes.writeFloatBE(index < 300 ? 1.5 : 2.5, 236);
    bytes.writeInt32BE(777, 440);
  },
});
const rowAt = (w, byte) =>
  w.page.getByRole('row').filter({ has: w.page.getByRole('rowheader', { name: String(byte), exact: true }) });
const reading = (w, byte, type) => rowAt(w, byte).locator(`[data-type=${type}] button`);

async function violations({ page }) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  return violations
    .filter(({ impact }) => /serious|critical/.test(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

it('reads each position four ways, with pending edits, and marks what changes', async () => {
  const w = await serve({ 'a.sgy': vendor });
  await w.type(1, 'cdp', '4321');
  await expect.poll(() => w.isEdited(1, 'cdp')).toBe(true);
  await w.cell(1, 'cdp').click();
  await w.button('Bytes').click();
  await rowAt(w, 21).locator('.edited').getByText('4321', { exact: true }).first().waitFor();
  // 1.5 is 0x3fc00000, which as an IBM float is 0.75 / 16.
  expect((await rowAt(w, 237).locator('[data-type]').allInnerTexts()).map(Number)).toEqual([
    0x3fc0,
    0x3fc00000,
    0.75 / 16,
    1.5,
  ]);
  expect(await rowAt(w, 9).innerText()).toMatch(/Field record fldr, 9-12/);
  expect(await reading(w, 233, 'int32').getAttribute('class')).toMatch(/\bnear\b/);
  expect(await reading(w, 237, 'float32').getAttribute('class')).toMatch(/\bfar\b/);
  expect(await reading(w, 77, 'int32').getAttribute('class')).not.toMatch(/\b(near|far)\b/);
  expect(await violations(w)).toEqual([]);
  await w.label('Header').selectOption('Extension 1');
  expect(await reading(w, 441, 'int32').innerText()).toBe('777');
});

it('finds a value at its scale, and makes a column of it with one click', async () => {
  const w = await serve({ 'a.sgy': vendor });
  await w.button('Bytes').click();
  await w.label('Find this value').fill('east');
  await w.sees('"east" is not a number');
  await w.label('Find this value').fill('452045.3');
  const first = w.page.getByRole('table', { name: 'Matches' }).locator('tbody tr').first();
  expect(await first.innerText()).toMatch(/^233-236\s+int32\s+45204532\s+÷ 100, rounded\s+trace to trace/);
  expect(await violations(w)).toEqual([]);
  await first.getByRole('button').click();
  await expect.poll(() => w.text(3, 'byte233')).toBe('45204534');
});

it('makes a named field of a value that is reached by keyboard', async () => {
  const w = await serve({ 'a.sgy': vendor });
  await w.button('Bytes').click();
  await reading(w, 235, 'ibm32').focus();
  await w.page.keyboard.press('ArrowDown');
  await w.page.keyboard.press('ArrowRight');
  await w.label('Name of the new field').fill('2dip');
  await w.button('Make a field').click();
  await w.sees('"2dip" cannot name a field');
  await w.label('Name of the new field').fill('dip');
  await w.button('Make a field').click();
  await expect.poll(() => w.text(2, 'dip')).toBe('1.5');
});
