import axe from 'axe-core';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { output } from '../../support/cli.js';
import { lineBytes, writeDelivery } from '../../support/delivery.js';
import { scratch } from '../../support/scratch.js';
import { segyBytes } from '../../support/segy.js';
import { useServedWindow } from '../../support/served.js';

const serve = useServedWindow();

/** Two lines that cross at the middle of the map, and three files that cannot be on it. */
function delivery() {
  const root = scratch();
  const files = {
    'east-2.sgy': lineBytes(30, [1000, 5000], [9000, 5000]),
    'east-10.sgy': lineBytes(1200, [1000, 2000], [9000, 2000]),
    'feet.sgy': lineBytes(20, [100, 100], [900, 900], { unit: 'ft' }),
    'north.sgy': lineBytes(9, [5000, 1000], [5000, 9000]),
    'page.sgy': '<html>Not found</html>',
    'unplaced.sgy': segyBytes({ header: () => ({ sx: 0, sy: 0, gx: 0, gy: 0, cdpx: 0, cdpy: 0 }) }),
  };
  fs.mkdirSync(path.join(root, 'box'));
  for (const [name, bytes] of Object.entries(files)) fs.writeFileSync(path.join(root, 'box', name), bytes);
  return root;
}

async function folderWindow({ root = delivery(), open = ['box'], ...options } = {}) {
  const w = await serve({}, { root, open, wait: false, ...options });
  const grid = w.page.getByRole('grid', { name: 'Files' });
  const namesIn = async (rows) =>
    (await rows.locator('.name .clip').allInnerTexts()).map((name) => name.replace('.sgy', ''));
  return {
    ...w,
    grid,
    row: (name) => grid.getByRole('rowheader').filter({ hasText: `${name}.sgy` }),
    names: () => namesIn(grid),
    selected: () => namesIn(grid.locator('[aria-selected=true]')),
    ready: () => w.page.locator('[role=grid][aria-busy=false] [role=rowheader]').first().waitFor(),
    press: async (...keys) => {
      for (const key of keys) await w.page.keyboard.press(key);
    },
  };
}

it('opens a folder from the welcome page as a table that sorts and filters', async () => {
  const w = await folderWindow({ open: [] });
  await w.button('Open a folder').click();
  await w.button('box').click();
  await w.sees(w.at('box'));
  await w.button('Choose').click();
  await w.ready();
  expect(await w.names()).toEqual(['east-2', 'east-10', 'feet', 'north', 'page', 'unplaced']);
  await w.button('Traces').click();
  expect(await w.names()).toEqual(['north', 'unplaced', 'feet', 'east-2', 'east-10', 'page']);
  await w.button('Traces').click();
  expect(await w.names()).toEqual(['east-10', 'east-2', 'feet', 'unplaced', 'north', 'page']);
  await w.label('Filter the files').fill('EAST 1200');
  expect(await w.names()).toEqual(['east-10']);
  await w.label('Filter the files').fill('');
  await w.page.getByLabel('Only problems (1)').check();
  await w.row('page').click();
  await w.sees('page.sgy: This is a web page');

  await w.page.getByLabel('Only problems (1)').uncheck();
  await w.page.evaluate(axe.source);
  for (const colorScheme of ['light', 'dark']) {
    await w.page.emulateMedia({ colorScheme });
    await w.page.locator(`[data-theme=${colorScheme}]`).waitFor();
    const { violations } = await w.page.evaluate(() => globalThis.axe.run());
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  }
});

it('selects by pointer, by keys and on the map, and says what the map leaves out', async () => {
  const w = await folderWindow();
  await w.ready();
  await w.sees('Not drawn: 1 file in feet, 2 files with no coordinates found.');
  await w.row('east-10').click();
  await w.row('north').click({ modifiers: ['Shift'] });
  await w.row('feet').click({ modifiers: ['Control'] });
  expect(await w.selected()).toEqual(['east-10', 'north']);
  await w.press('Home', 'Shift+ArrowDown', 'Control+End', 'Control+Space');
  expect(await w.selected()).toEqual(['east-2', 'east-10', 'unplaced']);
  await w.press('Control+a');
  await w.sees('6 files · 6 selected');

  const map = w.page.getByRole('application', { name: 'Base map' });
  const { width, height } = await map.boundingBox();
  const [east, north] = [
    { x: width / 2 + 60, y: height / 2 },
    { x: width / 2, y: height / 2 - 60 },
  ];
  const marked = () =>
    w.page
      .locator('canvas[data-selected]')
      .evaluate(
        (canvas, places) => places.map(({ x, y }) => canvas.getContext('2d').getImageData(x, y, 1, 1).data[3] > 0),
        [east, north],
      );
  await map.click({ position: east });
  expect(await w.selected()).toEqual(['east-2']);
  await map.click({ position: north, modifiers: ['Control'] });
  expect(await w.selected()).toEqual(['east-2', 'north']);
  await w.row('north').click();
  await expect.poll(marked).toEqual([false, true]);
  await w.label('Files on the map').selectOption('ft');
  await w.sees('Not drawn: 3 files in metres');
});

it('hands the selection to the batch dialogs and the inventory, without what the filter hides', async () => {
  const w = await folderWindow();
  await w.ready();
  await w.press('Control+a');
  await w.label('Filter the files').fill('east');
  await w.button('Check…').click();
  await w.button('Check').click();
  await w.sees('Checked 2 files');
  await w.press('Escape');

  await w.rightClick(w.row('east-2'), 'Export headers…');
  await w.button('Export…').click();
  await w.chooseFile('headers.csv');
  await w.sees('Exported 1,230 rows from 2 files');

  await w.button('Export').click();
  await w.page.getByRole('menu').getByText('Export inventory…').click();
  await w.chooseFile('list.csv');
  await w.sees('Listed 2 files in list.csv.');
  expect(fs.readFileSync(w.at('list.csv'), 'utf8')).toBe(
    output('inventory', w.at('box/east-2.sgy'), w.at('box/east-10.sgy')),
  );
});

it('opens a file, keeps commands from it while the folder is in front, and comes back after a restart', async () => {
  const w = await folderWindow();
  await w.row('north').dblclick();
  await w.drawn('north.sgy');
  await w.type(1, 'cdp', '7');
  await w.sees('1 unsaved edit');
  const before = fs.readFileSync(w.at('box/north.sgy'));
  output('set', w.at('box/east-2.sgy'), 'cdp = cdp + 4000');
  await w.button('box').click();
  await w.sees('5001 to 5030');
  await w.press('Control+s', 'Control+z');
  await w.row('north').getByText('unsaved').waitFor();
  await w.press('Enter');
  await w.drawn('north.sgy');
  expect([await w.text(1, 'cdp'), fs.readFileSync(w.at('box/north.sgy')).equals(before)]).toEqual(['7', true]);
  await w.press('Control+s');
  await w.sees('Saved north.sgy');
  await w.press('Alt+PageUp');
  await w.sees('7 to 1009');
  await w.server.stop();

  const again = await folderWindow({ root: w.root, home: w.home, open: [] });
  await again.ready();
  await again.button('Close box').click();
  await again.drawn('north.sgy');
});

it('draws only the rows in view of a long folder, and reaches the last by key', async () => {
  const root = scratch();
  writeDelivery(path.join(root, 'box'), 150, 3);
  const w = await folderWindow({ root });
  await w.ready();
  expect((await w.names()).length).toBeLessThan(70);
  await w.press('End');
  await expect.poll(w.selected).toEqual(['line-150']);
});

it('shows nothing from outside the root that is served', async () => {
  const [root, other] = [delivery(), delivery()];
  fs.symlinkSync(path.join(other, 'box/north.sgy'), path.join(root, 'box/linked.sgy'));
  const w = await folderWindow({ root, open: ['box', path.relative(root, path.join(other, 'box'))] });
  await w.sees('box: this is outside the folder that is being served');
  await w.sees('Not listed: 1 linked file outside');
  expect(await w.names()).not.toContain('linked');
});

it('merges the selected files, and exports their outlines', async () => {
  const w = await folderWindow();
  await w.ready();
  await w.row('east-2').click();
  await w.row('north').click({ modifiers: ['ControlOrMeta'] });
  await w.button('Merge…').click();
  await w.dialog.getByRole('button', { name: 'Merge…' }).click();
  await w.chooseFile(w.at('box/both.sgy'));
  await w.sees('Wrote 39 traces from 2 files');
  await expect.poll(w.names).toContain('both');
  await w.button('Export').click();
  await w.page.getByRole('menu').getByText('Export outlines…').click();
  await w.button('Export…').click();
  await w.chooseFile(w.at('lines.shp'));
  // A shapefile's table gives its number of records at byte 4.
  await expect.poll(() => fs.readFileSync(w.at('lines.dbf')).readUInt32LE(4)).toBe(2);
});
