import { expect, it } from 'vitest';
import { segyBytes } from '../../support/segy.js';
import { useServedWindow } from '../../support/served.js';

const serve = useServedWindow();

it('applies on Ctrl+Enter, even with completions open, and remembers the expression with its scaling', async () => {
  const w = await serve({ 'a.sgy': segyBytes() });
  const scaled = w.dialog.getByLabel('Real-world values');
  await w.menu('Edit', 'Bulk edit…');
  await scaled.check();
  await w.label('Assignments').fill('sx = 2 + dp');
  for (const key of ['ArrowLeft', 'ArrowLeft', 'c']) await w.page.keyboard.press(key);
  await w.label('Completions').waitFor();
  await w.page.keyboard.press('Control+Enter');
  await w.dialog.waitFor({ state: 'detached' });
  await expect.poll(() => w.text(1, 'sx')).toBe('100200');
  await w.menu('Edit', 'Bulk edit…');
  expect(await scaled.isChecked()).toBe(false);
  await w.label('Recent expressions').selectOption({ index: 1 });
  expect([await w.label('Assignments').inputValue(), await scaled.isChecked()]).toEqual(['sx = 2 + cdp', true]);
});
