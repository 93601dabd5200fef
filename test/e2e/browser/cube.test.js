import { expect, it } from 'vitest';
import { cubeHeaders, fileOfHeaders } from '../../support/cubes.js';
import { useServedWindow } from '../../support/served.js';

const serve = useServedWindow();
const HEADERS = cubeHeaders({ slow: { first: 100, step: 2, count: 31 }, fast: { first: 500, step: 1, count: 41 } });
const cube = (headers = HEADERS) => fileOfHeaders(headers, { samples: 51 });
const isPressed = (window, name) => window.button(name).getAttribute('aria-pressed');

it('opens a cube on an inline, and turns through the selected trace, marking where the others cross', async () => {
  const window = await serve({ 'cube.sgy': cube() });
  const { button, drawn, sees, page } = window;
  await drawn(' 130');
  await expect.poll(() => isPressed(window, 'Inline')).toBe('true');
  await sees('Crossline 520');
  await sees('Slice 50 ms');

  await button('Crossline').click();
  await drawn(' 520');
  await sees('Inline 130');

  await button('Slice').click();
  await drawn('slice at 50 ms');
  await window.enter('Slice time', 20);
  await drawn('slice at 20 ms');
  // Crosslines rise to the right, and inlines upwards.
  const slice = page.getByRole('img', { name: 'Time slice' });
  const { width, height } = await slice.boundingBox();
  await slice.click({ position: { x: (width * 10.5) / 41, y: height * (1 - 5.5 / 31) } });
  await slice.getByText('Inline 110').waitFor();
  await slice.getByText('Crossline 510').waitFor();

  await button('Inline').click();
  await drawn(' 110');
  await sees('Crossline 510');
  await sees('Slice 20 ms');
});

it('copies the summary as a loading sheet', async () => {
  const context = { permissions: ['clipboard-read', 'clipboard-write'] };
  const { page, button, sees } = await serve({ '=cube.sgy': cube() }, { context });
  await page.keyboard.press('u');
  await sees('100 to 160, step 2');
  await button('Copy as loading sheet').click();
  const sheet = (await page.evaluate(() => navigator.clipboard.readText())).split('\n').map((row) => row.split('\t'));
  expect(sheet).toEqual(
    expect.arrayContaining([
      ['File', "'=cube.sgy"],
      ['Crosslines', '500 to 540, step 1'],
      ['Inline bytes', '189-192, int32'],
      ['Azimuth', expect.stringMatching(/^(30|29\.99)/)],
      ['1', '100', '500', expect.stringMatching(/^455290\.0/), expect.stringMatching(/^6704162\.6/)],
    ]),
  );
});

it('lets the user pick among the bytes that seem to hold the lines, and remembers them', async () => {
  const moved = HEADERS.map(({ iline, xline, ...rest }) => ({ ...rest, ep: iline, tracr: iline + 1000, gelev: xline }));
  const window = await serve({ 'cube.sgy': cube(moved) });
  await window.button('Choose the bytes…').click();
  await window.dialog.getByLabel('Byte 5, int32').check();
  await window.sees(/Along the file: 1100, /);
  await window.button('Use these').click();
  await window.drawn('Inline 1130');
  await expect.poll(() => isPressed(window, 'Inline')).toBe('true');
  expect(await window.button('Choose the bytes…').count()).toBe(0);
  await window.button('Close cube.sgy').click();
  await window.button('cube.sgy').click();
  await window.drawn('Inline 1130');
});

it('offers a demo cube', async () => {
  const window = await serve({});
  await window.button('Open the demo cube').click();
  await window.drawn(' 1046');
});

it('leads the table with the lines, and slices where the picture is right-clicked', async () => {
  const window = await serve({ 'cube.sgy': cube() });
  await window.sees('Slice 50 ms');
  expect((await window.columns()).slice(0, 2)).toEqual(['iline', 'xline']);
  const { width, height } = await window.picture.boundingBox();
  const position = { x: (width * 3.5) / 41, y: height * 0.8 };
  await window.picture.hover({ position });
  await window.picture.click({ position, button: 'right' });
  await window.page.getByRole('menuitem', { name: 'Slice at this time' }).click();
  await window.drawn('slice at 80 ms');
  await window.sees('Crossline 503');
});
