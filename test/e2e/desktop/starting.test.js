import { expect, it, onTestFinished, vi } from 'vitest';
import { launchDesktop } from '../../support/electron.js';
import { segyFile } from '../../support/segy.js';
import { windowOf } from '../../support/window.js';

it('starts in the C locale, and says why when a library throws as it loads', async () => {
  for (const name of ['LANG', 'LC_ALL']) vi.stubEnv(name, 'C.UTF-8');
  const { page, kill } = await launchDesktop([segyFile()]);
  onTestFinished(kill);
  await windowOf(page).drawn('line.sgy');
  await page.addInitScript(() => {
    Intl.NumberFormat = function () {
      throw new RangeError('no numbers here');
    };
  });
  await page.reload();
  await page.getByRole('alert').waitFor();
  expect(await page.getByRole('alert').innerText()).toMatch(/could not start\s+RangeError: no numbers here/);
});
