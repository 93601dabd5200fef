// usage: node test/docs/pictures.js. Takes the manual's pictures anew, in the desktop window. It needs a display.
import fs from 'node:fs';
import path from 'node:path';
import { output } from '../support/cli.js';
import { writeDelivery } from '../support/delivery.js';
import { launchDesktop } from '../support/electron.js';
import { projectRoot, scratch, scratchRoot } from '../support/scratch.js';
import { windowOf } from '../support/window.js';

async function picture(name, entry, prepare) {
  const desktop = await launchDesktop([entry]);
  await desktop.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setContentSize(1280, 720));
  await prepare(windowOf(desktop.page), desktop);
  await desktop.page.waitForTimeout(3000);
  await desktop.page.screenshot({ path: path.join(projectRoot, `docs/images/${name}.png`) });
  await desktop.kill();
}

const [shots, cube, delivery] = ['line7.sgy', 'cube.sgy', 'delivery'].map((name) => scratch(name));
output('demo', shots, '--traces', 4800);
output('demo', cube, '--cube');
writeDelivery(delivery, 14, 400);

await picture('window', shots, async (w, { menu }) => {
  await w.drawn('line7.sgy');
  await menu('area');
  await w.button('Gather by').click();
  await w.enter('Gather value', 1020);
  await w.drawn('1020');
  await w.type(2282, 'cdp', '4242');
});
await picture('open', cube, async (w, { menu }) => {
  await w.drawn('cube.sgy');
  await menu('summary');
});
await picture('gather', shots, async (w) => {
  await w.drawn('line7.sgy');
  await w.button('Gather by').click();
  await w.drawn('1001');
  await w.page.keyboard.press('.');
});
await picture('edit', shots, async (w) => {
  await w.drawn('line7.sgy');
  await w.button('Bulk edit').click();
  await w.label('Assignments').fill('cdp = cdp + 1000');
});
await picture('export', delivery, async (w) => {
  await w.page.getByRole('rowheader').nth(1).click();
  await w.page
    .getByRole('rowheader')
    .nth(6)
    .click({ modifiers: ['Shift'] });
  await w.button('Export').click();
});
fs.rmSync(scratchRoot, { recursive: true, maxRetries: 10 });
