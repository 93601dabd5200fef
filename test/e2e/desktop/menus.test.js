import { expect, it, onTestFinished } from 'vitest';
import { launchDesktop } from '../../support/electron.js';
import { segyFile } from '../../support/segy.js';
import { windowOf } from '../../support/window.js';

it("gives a text box the system's menu, and a cell the table's", async () => {
  const { page, inMain, kill } = await launchDesktop([segyFile()]);
  onTestFinished(kill);
  const w = windowOf(page);
  await w.drawn('line.sgy');
  // A native menu is out of the test's reach, so what would be shown is noted instead.
  await inMain(({ Menu, clipboard }) => {
    clipboard.writeText('77');
    globalThis.popups = [];
    Menu.prototype.popup = function () {
      globalThis.popups.push(this.items.flatMap(({ role }) => role ?? []));
    };
  });
  await w.rightClick(w.cell(2, 'cdp'), 'Paste');
  await expect.poll(() => w.text(2, 'cdp')).toBe('77');
  await w.label('Filter expression').click({ button: 'right' });
  await expect.poll(() => inMain(() => globalThis.popups)).toEqual([['cut', 'copy', 'paste', 'selectall']]);
});
