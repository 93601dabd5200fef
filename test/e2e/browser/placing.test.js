// Navigation and bin grids are pending edits, with the map showing before and after.
import { expect, it } from 'vitest';
import { cubeHeaders, fileOfHeaders } from '../../support/cubes.js';
import * as nav from '../../support/navigation.js';
import { readField, segyBytes } from '../../support/segy.js';
import { TALL_TABLE, useServedWindow } from '../../support/served.js';

const serve = useServedWindow(TALL_TABLE);

async function save(w) {
  await w.button('Save').click();
  await w.page.getByRole('img', { name: 'unsaved' }).waitFor({ state: 'detached' });
}

it('takes SPS from several files, says what is missing, and saves the positions', async () => {
  const { S, R, X } = nav.spsLine(2.1);
  const w = await serve({ 'a.sgy': segyBytes({ traces: 14 }), 'a.sps': nav.joined(S, R), 'a.xps': nav.joined(X) });
  await w.menu('File', 'Import navigation…');
  await w.chooseFile('a.sps');
  await w.sees(/no file has the X records/);
  expect(await w.button('Apply').isDisabled()).toBe(true);
  await w.button('Add files…').click();
  await w.chooseFile('a.xps');
  await w.sees(/SPS revision 2.1: 2 records, 101 to 102, matched on fldr and tracf/);
  await w.sees(/Left alone.*: 2 traces/);
  await w.sees('451012.5');
  await w.enter('Columns', 'X.record=1-7');
  await w.sees(/field record number in columns 1-7/);
  await w.enter('Columns', '');
  await w.button('Apply').click();
  await w.sees('Before the edits');
  expect(readField(w.at('a.sgy'), 'sx')[0]).toBe(45_000_000);
  await save(w);
  expect(readField(w.at('a.sgy'), 'sx')[0]).toBe(45_101_250);
});

it('places one line of a P1/90 file, once it is chosen', async () => {
  const lines = ['L7', 'L8'].map((name, at) =>
    [1, 12].map((point) => nav.p190Position('C', name, point, point, at + 5)),
  );
  const stack = segyBytes({ header: (index) => ({ ep: index + 1 }) });
  const w = await serve({ 'a.sgy': stack, 'a.p190': nav.joined(...lines) });
  await w.menu('File', 'Import navigation…');
  await w.chooseFile('a.p190');
  await w.sees(/several lines: L7, L8/);
  await w.enter('Line', 'L8');
  await w.sees(/P1\/90: 2 shotpoints/);
  await w.button('Apply').click();
  await w.page.getByRole('img', { name: 'unsaved' }).waitFor();
  await save(w);
  expect(['cdpx', 'cdpy'].map((name) => readField(w.at('a.sgy'), name)[2])).toEqual([300, 600]);
});

it('moves a cube by its corners, draws where it was, and undoes that in one step', async () => {
  const headers = cubeHeaders({ slow: { first: 100, step: 1, count: 21 }, fast: { first: 500, step: 2, count: 31 } });
  const w = await serve({ 'a.sgy': fileOfHeaders(headers) });
  await w.page.locator('[data-scale]').waitFor();
  await w.menu('Edit', 'Bin grid…');
  for (const corner of [1, 2, 3]) {
    const x = w.label(`X of corner ${corner}`);
    await x.fill(String(Number(await x.inputValue()) + 600));
  }
  await w.sees(/Changes 651 of 651 traces/);
  await w.button('Apply').click();
  const middleOf = (layer) =>
    w.page
      .locator('[data-base-map] canvas')
      .nth(layer)
      .evaluate((canvas) => {
        const { data, width } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        const xs = [...Array(data.length / 4).keys()].filter((at) => data[4 * at + 3] > 0).map((at) => at % width);
        return xs.reduce((sum, x) => sum + x, 0) / xs.length;
      });
  const before = w.page.locator('canvas[data-before]');
  await before.waitFor();
  await expect.poll(async () => (await middleOf(1)) - (await middleOf(0))).toBeGreaterThan(30);
  await w.menu('Edit', 'Undo edit');
  await before.waitFor({ state: 'detached' });
  expect(await w.page.getByText('Before the edits').count()).toBe(0);
});
