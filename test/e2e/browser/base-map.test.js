import axe from 'axe-core';
import { expect, it } from 'vitest';
import { cubeHeaders, fileOfHeaders, placeOf } from '../../support/cubes.js';
import { segyBytes } from '../../support/segy.js';
import { useServedWindow } from '../../support/served.js';

const serve = useServedWindow();
const lines = (first, count, step = 1) => ({ first, step, count });
const cube = (more) => cubeHeaders({ slow: lines(100, 21), fast: lines(500, 31, 2), ...more });

async function mapOf(content, options) {
  const w = await serve({ 'a.sgy': content }, options);
  const panel = w.page.locator('[data-base-map]');
  const area = panel.getByRole('application', { name: 'Base map' });
  const words = (selector) => async () => (await panel.locator(selector).innerText()).replace(/\s+/g, ' ').trim();
  return {
    ...{
      w,
      panel,
      area,
      readout: words('[data-map-readout]'),
      legend: words('[data-legend]'),
      scale: words('[data-scale]'),
    },
    ready: () => panel.locator('[data-scale], .corner').waitFor(),
    /** The size in pixels of what is painted: 0 is the survey, and 1 the marks on it. */
    painted: (layer) =>
      area
        .locator('canvas')
        .nth(layer)
        .evaluate((canvas) => {
          const { data, width } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
          const places = [...Array(data.length / 4).keys()].filter((at) => data[4 * at + 3] > 0);
          return [places.map((at) => at % width), places.map((at) => Math.floor(at / width))].map(
            (values) => values.reduce((a, b) => Math.max(a, b), 0) - values.reduce((a, b) => Math.min(a, b), 1e6),
          );
        }),
  };
}

it("reads out a cube's bin, goes to its trace, and marks its inline", async () => {
  const headers = cube();
  const { w, area, ready, readout, painted } = await mapOf(fileOfHeaders(headers));
  await ready();
  await area.hover();
  const middle = headers.findIndex(({ iline, xline }) => iline === 110 && xline === 530) + 1;
  await expect.poll(readout).toContain(`Inline 110 Crossline 530 Trace ${middle}`);
  const [, x, y] = /X (\d+) Y (\d+)/.exec(await readout());
  expect(Math.hypot(x - placeOf(110, 530)[0], y - placeOf(110, 530)[1])).toBeLessThan(12);
  await area.click();
  await w.page.getByRole('heading', { name: `Trace ${middle}` }).waitFor();

  await expect.poll(async () => (await painted(1))[1]).toBeGreaterThan(40);
  const [width, height] = await painted(1);
  expect(width / height).toBeCloseTo(Math.tan(Math.PI / 6), 1);
});

it('colours by fold or by a field, with a legend', async () => {
  const headers = cube({ fold: 3 });
  const { w, area, ready, readout, legend } = await mapOf(fileOfHeaders(headers));
  await ready();
  await w.label('Colour the map by').selectOption({ label: 'Fold' });
  await expect.poll(legend).toBe('Fold 1 3');
  await area.hover();
  const fold = headers.filter(({ iline, xline }) => iline === 110 && xline === 530).length;
  await expect.poll(readout).toMatch(new RegExp(`Fold ${fold}$`));
  await w.label('Colour the map by').selectOption('xline');
  await expect.poll(legend).toBe('Crossline 500 560');
  for (let times = 0; times < 2; times++) await w.button('Show or hide map and trace').click();
  await expect.poll(legend).toBe('Crossline 500 560');
  await w.page.evaluate(axe.source);
  const { violations } = await w.page.evaluate(() => globalThis.axe.run('[data-base-map]'));
  expect(violations.map(({ id }) => id)).toEqual([]);
});

it('zooms, pans and goes to a trace by wheel, drag and keys', async () => {
  const { w, area, ready, readout, painted } = await mapOf(fileOfHeaders(cube()));
  await ready();
  await expect.poll(async () => (await painted(0))[0]).toBeGreaterThan(20);
  const [fitted] = await painted(0);
  await area.hover();
  await w.page.mouse.wheel(0, 240);
  await expect.poll(async () => (await painted(0))[0] / fitted).toBeCloseTo(0.5, 1);
  await area.press('0');
  await expect.poll(async () => (await painted(0))[0]).toBe(fitted);

  const { x, y, width, height } = await area.boundingBox();
  const selected = () => w.page.getByRole('heading', { name: /^Trace \d/ }).innerText();
  const atFirst = await selected();
  const binInReadout = async () => /Inline \d+ Crossline \d+/.exec(await readout())?.[0];
  await w.page.mouse.move(x + width / 2 + 1, y + height / 2);
  await w.page.mouse.down();
  await w.page.mouse.move(x + width / 2 + 21, y + height / 2, { steps: 3 });
  await w.page.mouse.up();
  await expect.poll(binInReadout).toBe('Inline 110 Crossline 530');
  expect(await selected()).toBe(atFirst);

  await area.press('0');
  await area.press('+');
  await area.press('ArrowUp');
  await expect.poll(binInReadout).not.toBe('Inline 110 Crossline 530');
  const [, traceNumber] = /Trace (\d+)/.exec(await readout());
  await area.press('Enter');
  await w.page.getByRole('heading', { name: `Trace ${traceNumber}` }).waitFor();
});

it('leaves traces at (0, 0) out of the extent, and follows a pending edit', async () => {
  const header = (index) => ({ sx: 0, sy: 0, scalco: 1, gx: index && 500_000 + 10 * index, gy: index && 6_000_000 });
  const { w, panel, area, readout, scale } = await mapOf(segyBytes({ traces: 12, header }).fill(2, 3255, 3256));
  await panel.getByText('1 trace at (0, 0)').waitFor();
  await area.hover();
  await expect.poll(readout).toMatch(/^X 500060(\.0+)? Y 6000000(\.0+)? ft Trace 7$/);
  expect(await scale()).toMatch(/^\d+ ft$/);
  await w.type(1, 'gx', '500000');
  await w.type(1, 'gy', '6000000');
  await expect.poll(() => panel.innerText()).not.toContain('(0, 0)');
  await panel.locator('[data-scale]').waitFor();
  expect(await panel.innerText()).not.toContain('(0, 0)');
});

it('shows seconds of arc as degrees, with a degree of longitude at its true length', async () => {
  const header = (index) => ({
    ...{ sx: 0, sy: 0, scalco: 1 },
    ...{ gx: -3600 * (4 - (index % 3)), gy: 3600 * (59 + Math.floor(index / 3)) },
  });
  const { area, ready, readout, scale, painted } = await mapOf(
    segyBytes({ traces: 9, header, patch: (bytes) => bytes.writeInt16BE(2, 88) }),
  );
  await ready();
  await area.hover();
  await expect.poll(readout).toBe('3.0000° W 60.0000° N Trace 5');
  expect(await scale()).toMatch(/ km$/);
  const [width, height] = await painted(0);
  expect(width / height).toBeCloseTo(0.5, 1);
});

it('shows a colour at the kind of point that is chosen', async () => {
  const header = (index) => ({
    scalco: 1,
    sx: 1000 + 100 * index,
    sy: 900,
    gx: 1000 + 100 * index,
    gy: 1100 + 10 * index,
  });
  const { w, ready, legend, painted } = await mapOf(segyBytes({ traces: 12, header }));
  await ready();
  await w.label('Colour the map by').selectOption('tracl');
  await expect.poll(legend).toBe('Trace number in line 1 12');
  await expect.poll(async () => (await painted(0))[1]).toBeGreaterThan(10);
  await w.label('Show the colour at').selectOption('sources');
  await expect.poll(async () => (await painted(0))[1]).toBe(3);
});

it('maps a cube with no coordinates by its lines', async () => {
  const { panel, area, readout } = await mapOf(fileOfHeaders(cube().map(({ iline, xline }) => ({ iline, xline }))));
  await panel.getByText('No coordinates: crosslines across').waitFor();
  await area.hover();
  await expect.poll(readout).toMatch(/^Inline 110 Crossline 530/);
});

it('says when a file has neither coordinates nor lines', async () => {
  const { panel } = await mapOf(fileOfHeaders([{}, {}, {}]));
  await expect.poll(() => panel.innerText()).toContain('No coordinates or line numbers in this file');
});

it('says what is probed in a large file, and counts the fold only when asked to read every header', async () => {
  const { w, panel, legend } = await mapOf(
    segyBytes({
      traces: 4200,
      samples: 4000,
      format: 5,
      sample: () => 0,
      header: (index) => ({ cdp: 1 + (index % 600) }),
    }),
  );
  await panel.getByText(/^Probed: 2,00\d of 4,200 traces/).waitFor();
  await w.label('Colour the map by').selectOption({ label: 'Fold' });
  await panel.getByText('Fold needs every header.').waitFor();
  expect(await panel.locator('[data-legend]').count()).toBe(0);
  await panel.getByRole('button', { name: /^Read every header/ }).click();
  await expect.poll(legend, { timeout: 15_000 }).toBe('Fold 7');
  expect(await panel.innerText()).not.toContain('Probed');
});
