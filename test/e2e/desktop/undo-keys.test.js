import { expect, it, onTestFinished } from 'vitest';
import { launchDesktop } from '../../support/electron.js';
import { segyFile, usualHeader } from '../../support/segy.js';
import { windowOf } from '../../support/window.js';

// macOS hands the menu, and so its text roles, only the keys that the page has left alone.
it('takes Cmd+Z and Shift+Cmd+Z for the edits, but leaves them to a text box', async () => {
  const { page, kill } = await launchDesktop([segyFile()]);
  onTestFinished(kill);
  const w = windowOf(page);
  await w.drawn('line.sgy');
  await w.type(2, 'cdp', '77');
  await expect.poll(() => w.text(2, 'cdp')).toBe('77');
  await page.evaluate(() => {
    globalThis.taken = [];
    addEventListener('keydown', (event) => /^z$/i.test(event.key) && globalThis.taken.push(event.defaultPrevented));
  });
  await page.keyboard.press('Meta+z');
  await expect.poll(() => w.text(2, 'cdp')).toBe(String(usualHeader(1).cdp));
  await page.keyboard.press('Shift+Meta+z');
  await expect.poll(() => w.text(2, 'cdp')).toBe('77');
  for (const keys of ['Meta+z', 'Shift+Meta+z']) await w.label('Filter expression').press(keys);
  expect(await page.evaluate(() => globalThis.taken)).toEqual([true, true, false, false]);
});
