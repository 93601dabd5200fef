import { decode } from 'fast-png';
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { seabedDelayMs, subBottomLine, velocityModel } from '../../support/pictures.js';
import { segyBytes } from '../../support/segy.js';
import { useServedWindow } from '../../support/served.js';

const serve = useServedWindow();
const LINE_RGB = [0, 230, 90];

/** The colours down the picture at a share of its width. */
async function column(w, xShare) {
  const box = await w.picture.boundingBox();
  return w.page.locator('canvas[data-drawn]').evaluate(
    (canvas, [{ x, y, width, height }, share]) => {
      const { left, top } = canvas.getBoundingClientRect();
      const { data } = canvas.getContext('2d').getImageData(x - left + share * width, y - top, 1, height);
      return Array.from({ length: data.length / 4 }, (_, row) => [...data.subarray(4 * row, 4 * row + 3)]);
    },
    [box, xShare],
  );
}

async function expectGrey(w, xShare, yShare, grey) {
  const error = async () => {
    const colours = await column(w, xShare);
    return Math.abs(colours[Math.floor(yShare * colours.length)][0] - grey);
  };
  await expect.poll(error).toBeLessThan(5);
}

async function shareOf(w, xShare, rgb) {
  const colours = await column(w, xShare);
  return colours.filter((colour) => colour.join() === rgb.join()).length / colours.length;
}

it('spans a velocity model with the colours, and takes a minimum and a maximum', async () => {
  const w = await serve({ 'a.sgy': velocityModel() });
  await expectGrey(w, 0.5, 0.53, 255 * 0.47);
  await w.button('Appearance').click();
  expect(await w.label('Scale minimum').getAttribute('placeholder')).toBe('1500');
  await w.enter('Scale maximum', 7500);
  await expectGrey(w, 0.5, 0.53, 255 * (1 - 0.53 / 2));
  await w.enter('Scale minimum', 8000);
  await w.sees('minimum below the maximum');
  await w.button('Automatic').click();
  await expectGrey(w, 0.5, 0.53, 255 * 0.47);
  expect(await w.label('Scale minimum').inputValue()).toBe('');
});

it('draws the envelope, and weights traces by trwf', async () => {
  const w = await serve({
    'a.sgy': segyBytes({
      ...{ traces: 20, samples: 400, format: 5 },
      sample: (_, at) => 100 * Math.cos(0.8 * at),
      patch: (bytes, index) => bytes.writeInt16BE(index < 10 ? 0 : 2, 168),
    }),
  });
  await w.button('Appearance').click();
  await w.enter('Scale minimum', 0);
  await w.enter('Scale maximum', 200);
  await w.button('Filters').click();
  await w.label('Envelope').check();
  for (const yShare of [0.43, 0.44, 0.45]) await expectGrey(w, 0.75, yShare, 255 / 2);
  await w.label('Apply trace weighting (trwf)').check();
  await expectGrey(w, 0.75, 0.44, 255 * (1 - 25 / 200));
  await expectGrey(w, 0.25, 0.44, 255 / 2);
});

it('draws a water depth at its two-way time, in the saved picture too', async () => {
  const w = await serve({
    'a.sgy': segyBytes({
      ...{ traces: 20, samples: 201, header: () => ({ scalel: -10 }) },
      patch: (bytes) => bytes.writeInt32BE(750, 60),
    }),
  });
  const lineAt = async () => {
    const colours = await column(w, 0.5);
    return (colours.findIndex((colour) => colour.join() === LINE_RGB.join()) + 1) / colours.length;
  };
  await w.button('Appearance').click();
  await w.page.getByLabel('Draw a field as a time').selectOption('swdep');
  await expect.poll(lineAt).toBeCloseTo(100 / 400, 2);
  await w.enter('Multiply by', 3);
  await expect.poll(lineAt).toBeCloseTo(300 / 400, 2);
  await w.page.keyboard.press('Escape');
  await w.page
    .getByRole('button', { name: /Save view as PNG/ })
    .last()
    .click();
  await w.chooseFile('view.png');
  await expect.poll(() => fs.existsSync(w.at('view.png'))).toBe(true);
  expect(Buffer.from(decode(fs.readFileSync(w.at('view.png'))).data).includes(Buffer.from(LINE_RGB))).toBe(true);
});

it('shows data on opening a line whose delay follows the seabed, and on going to a trace', async () => {
  const w = await serve({ 'a.sgy': subBottomLine() });
  const timeMs = async () => Number(/· ([\d.]+) ms/.exec(await w.page.locator('body').innerText())?.[1]);
  const dataAt = async (xShare) => 1 - (await shareOf(w, xShare, [226, 229, 233]));
  expect(await shareOf(w, 0.01, [226, 229, 233])).toBeLessThan(0.8);
  for (const traceNumber of [3000, 5500, 1500]) {
    await w.enter('Go to trace', traceNumber);
    await w.page
      .getByRole('heading', { name: new RegExp(`Trace ${traceNumber.toLocaleString('en').replace(',', ',?')}`) })
      .waitFor();
    const { x, y, width, height } = await w.picture.boundingBox();
    await w.page.mouse.move(x + width / 2, y + height / 2);
    await expect.poll(async () => Math.abs((await timeMs()) - seabedDelayMs(traceNumber - 1))).toBeLessThan(150);
    await expect.poll(() => dataAt(0.5)).toBeGreaterThan(0.15);
  }
  await w.picture.focus();
  for (let page = 0; page < 3; page++) await w.page.keyboard.press('PageDown');
  await expect.poll(async () => Math.abs((await timeMs()) - seabedDelayMs(3299))).toBeLessThan(150);
});

it('names the graph of a field plainly', async () => {
  const w = await serve({ 'a.sgy': segyBytes({ traces: 60 }) });
  await w.page.keyboard.press('h');
  await w.button('Graph…').click();
  await w.button('None').click();
  await w.page.getByRole('checkbox', { name: /fldr/ }).check();
  await w.page.getByRole('img', { name: 'Graph of Field record' }).waitFor();
  expect(await w.page.getByTitle('Field record (fldr)').first().innerText()).toMatch(/Field record\s*\(fldr\)\s+101/);
});
