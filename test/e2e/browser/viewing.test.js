import axe from 'axe-core';
import { decode } from 'fast-png';
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { segyBytes, usualHeader, usualSample } from '../../support/segy.js';
import { TALL_TABLE, useServedWindow } from '../../support/served.js';

const serve = useServedWindow({ ...TALL_TABLE, showGraph: true });
const survey = segyBytes({ traces: 120, samples: 200 });

async function pointAt(w, xShare, yShare) {
  const { x, y, width, height } = await w.picture.boundingBox();
  return [x + xShare * width, y + yShare * height];
}

async function readoutAt(w, xShare, yShare) {
  await w.page.mouse.move(...(await pointAt(w, xShare, yShare)));
  return (await w.page.locator('[data-readout]').innerText()).replace(/\s+/g, ' ').trim();
}

async function drag(w, from, to) {
  await w.page.mouse.move(...(await pointAt(w, ...from)));
  await w.page.mouse.down();
  await w.page.mouse.move(...(await pointAt(w, ...to)), { steps: 4 });
  await w.page.mouse.up();
}

it('steps through gathers by any field, with a secondary sort', async () => {
  const w = await serve({ 'a.sgy': survey });
  expect(await w.label('Gather key').inputValue()).toBe('fldr');
  await w.label('Gather key').selectOption('cdp');
  await w.drawn('Ensemble (CDP) 1000');
  await w.enter('Gather value', 1004);
  await expect.poll(w.shownTraces).toEqual([5, 7]);
  await w.label('Sort by').selectOption('offset');
  await expect.poll(w.shownTraces).toEqual([7, 5]);
  await w.button('Next gather').click();
  await expect.poll(w.shownTraces).toEqual([8, 6]);
  await w.label('Gather').press('End');
  await w.drawn(`Ensemble (CDP) ${usualHeader(119).cdp}`);
  await w.page.keyboard.press(',');
  await w.drawn(`Ensemble (CDP) ${usualHeader(119).cdp - 1}`);
});

it('steps by the keys straight after a key is chosen or a value is typed', async () => {
  const w = await serve({ 'a.sgy': survey });
  await w.label('Gather key').click();
  await w.page.keyboard.type('cdp');
  await w.page.keyboard.press('Enter');
  await w.drawn('Ensemble (CDP) 1000');
  await w.page.keyboard.press('.');
  await w.drawn('Ensemble (CDP) 1001');
  await w.enter('Gather value', 1004);
  await w.drawn('Ensemble (CDP) 1004');
  await w.page.keyboard.press(',');
  expect(await w.label('Gather value').inputValue()).not.toContain(',');
  await w.drawn('Ensemble (CDP) 1003');
});

it('starts gathering when the key that is proposed is picked', async () => {
  const w = await serve({ 'a.sgy': survey });
  await expect.poll(() => w.label('Gather key').inputValue()).toBe('fldr');
  await w.label('Gather key').click();
  await w.page.keyboard.type('fldr');
  await w.page.keyboard.press('Enter');
  await expect.poll(w.shownTraces).toEqual([1, 2, 3, 4, 5, 6]);
});

it('follows a pending edit of the gather key', async () => {
  const w = await serve({ 'a.sgy': survey });
  await w.button('Gather by').click();
  await expect.poll(w.shownTraces).toEqual([1, 2, 3, 4, 5, 6]);
  await w.type(2, 'fldr', '102');
  await expect.poll(w.shownTraces).toEqual([1, 3, 4, 5, 6]);
  await w.button('Next gather').click();
  await expect.poll(w.shownTraces).toEqual([2, 7, 8, 9, 10, 11, 12]);
});

it('filters by expression, finds the next match, and names an unknown field', async () => {
  const w = await serve({ 'a.sgy': survey });
  await w.enter('Filter expression', 'ofset > 1');
  await w.sees(/Unknown field "ofset". Did you mean offset/);
  await w.label('Filter expression').fill('tracf == 3 && fldr > 117');
  await w.button('Find next').click();
  await w.page.getByRole('heading', { name: 'Trace 105' }).waitFor();
  await w.button('Filter').click();
  await expect.poll(w.shownTraces).toEqual([105, 111, 117]);
});

it('reads out trace, time and the exact amplitude, through zoom, pan, box zoom and fit', async () => {
  const w = await serve({
    'a.sgy': segyBytes({ traces: 100, samples: 101, header: () => ({ delrt: 1000, sctrh: -10 }) }),
  });
  const reading = (index, at) => `Trace ${index + 1} · ${100 + 2 * at} ms · ${usualSample(index, at)}`;
  await expect.poll(() => readoutAt(w, 0.255, 0.5)).toBe(reading(25, 50));
  await w.page.mouse.wheel(0, -347);
  await expect.poll(() => readoutAt(w, 0.755, 0.9)).toBe(reading(50, 70));
  await expect.poll(() => readoutAt(w, 0.255, 0.5)).toBe(reading(25, 50));
  await drag(w, [0.8, 0.5], [0.6, 0.5]);
  await expect.poll(() => readoutAt(w, 0.255, 0.5)).toBe(reading(35, 50));
  await w.page.keyboard.press('f');
  await w.page.keyboard.press('b');
  await drag(w, [0.5, 0.2], [0.6, 0.4]);
  await expect.poll(() => readoutAt(w, 0.55, 0.5)).toBe(reading(55, 30));
  await w.page.mouse.click(...(await pointAt(w, 0.55, 0.5)));
  await w.page.getByRole('heading', { name: 'Trace 56' }).waitFor();
  await expect.poll(w.shownTraces).toContain(56);
});

it('draws each mode, gain and filter differently, and shows NaN samples', async () => {
  const w = await serve({
    'a.sgy': segyBytes({
      traces: 40,
      samples: 200,
      format: 5,
      sample: (index, at) => (index === 9 && at > 100 ? NaN : (usualSample(index, at) * (1 + index)) / (1 + at)),
    }),
  });
  const seen = [(await w.pixels()).hash];
  const changes = async () => {
    await expect.poll(async () => seen.includes((await w.pixels()).hash)).toBe(false);
    seen.push((await w.pixels()).hash);
  };
  expect((await w.pixels()).magenta).toBeGreaterThan(0.005);
  await w.picture.focus();
  for (const key of ['1', '2', '4', ']', 'p']) await w.page.keyboard.press(key).then(changes);
  await w.button('Filters').click();
  for (const [name, value] of [
    ['Band-pass (Hz)', '5,10,40,50'],
    ['Time power, t^n', 1],
    ['AGC window (ms)', 100],
  ])
    await w.enter(name, value).then(changes);
  expect((await w.pixels()).magenta).toBeGreaterThan(0.005);
});

it('never blanks the picture while stepping through gathers', async () => {
  const w = await serve({ 'a.sgy': survey });
  await w.button('Gather by').click();
  await w.sees('1 of 20');
  await w.drawn('Field record 101');
  for (let step = 0; step < 8; step++) {
    await w.page.keyboard.press('.');
    expect((await w.pixels()).empty).toBeLessThan(0.01);
  }
  await w.drawn('Field record 109');
});

it('brings the table and the inspector up to date after a run through the gathers', async () => {
  const w = await serve({ 'a.sgy': survey });
  await w.button('Gather by').click();
  await w.sees('1 of 20');
  await w.drawn('Field record 101');
  await w.page.evaluate(async () => {
    for (let step = 0; step < 9; step++) {
      window.dispatchEvent(new KeyboardEvent('keydown', { key: '.' }));
      await new Promise((resolve) => setTimeout(resolve, 30));
    }
  });
  await w.drawn('Field record 110');
  await expect.poll(w.shownTraces).toEqual([55, 56, 57, 58, 59, 60]);
  await w.sees('Trace 55');
});

it('finishes each picture before it takes the next step of a held key', async () => {
  const w = await serve({ 'a.sgy': survey });
  await w.button('Gather by').click();
  await w.sees('1 of 20');
  await w.drawn('Field record 101');
  await w.page.evaluate(async () => {
    // A slow drive: each tile takes longer than a key takes to repeat. Only the next gather has been read ahead.
    const { send } = WebSocket.prototype;
    WebSocket.prototype.send = function (bytes) {
      if (new TextDecoder().decode(bytes).includes('tile')) setTimeout(() => send.call(this, bytes), 120);
      else send.call(this, bytes);
    };
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.captions = new Set();
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      if (text.includes('a.sgy')) window.captions.add(text);
      fillText.call(this, text, ...place);
    };
    for (let step = 0; step < 19; step++) {
      window.dispatchEvent(new KeyboardEvent('keydown', { key: '.' }));
      await new Promise((resolve) => setTimeout(resolve, 30));
    }
  });
  await w.drawn('Field record 120');
  expect(await w.page.evaluate(() => [...window.captions])).toContainEqual(
    expect.stringMatching(/record 1(0[3-9]|1\d)/),
  );
});

it('shows the indexed gather when the index is done before its stand-in has arrived', async () => {
  // Enough blank traces follow for the index to take longer than a gather waits for it.
  const w = await serve({ 'a.sgy': Buffer.concat([segyBytes({ samples: 1 }), Buffer.alloc(244 * 300_000)]) });
  await w.drawn('a.sgy');
  await w.page.evaluate(() => {
    const { send } = WebSocket.prototype;
    WebSocket.prototype.send = function (bytes) {
      WebSocket.prototype.send = send;
      const { onmessage } = this;
      this.onmessage = (event) => {
        const text = new TextDecoder('latin1').decode(event.data);
        if (/gather.*(run|sought)/s.test(text)) window.deliverStandIn = () => onmessage(event);
        else onmessage(event);
        window.indexed ||= text.includes('indexed\x02');
      };
      this.send(bytes);
    };
  });
  await w.label('Gather key').selectOption('cdp');
  await expect.poll(() => w.page.evaluate(() => window.indexed && 'deliverStandIn' in window)).toBe(true);
  await w.page.evaluate(() => window.deliverStandIn());
  await w.sees('2 of 11');
});

it('reads out the gather that is now under a resting pointer', async () => {
  const w = await serve({ 'a.sgy': survey });
  await w.button('Gather by').click();
  await w.drawn('Field record 101');
  await expect.poll(() => readoutAt(w, 0.08, 0.5)).toMatch(/^Trace 1 /);
  await w.page.keyboard.press('.');
  await expect.poll(() => w.page.locator('[data-readout]').innerText()).toMatch(/^Trace 7\s/);
});

it('opens a cell with its value while its row is still being read', async () => {
  const w = await serve({ 'a.sgy': survey });
  await w.button('Gather by').click();
  await w.sees('1 of 20');
  await w.cell(1, 'tracl').click();
  await w.page.getByRole('grid').evaluate((grid) => {
    const blank = new MutationObserver(() => {
      if (!grid.textContent.includes('…')) return;
      blank.disconnect();
      grid.dispatchEvent(new KeyboardEvent('keydown', { key: 'F2', bubbles: true }));
    });
    blank.observe(grid, { characterData: true, childList: true, subtree: true });
  });
  await w.page.keyboard.press('.');
  await expect.poll(() => w.page.getByRole('grid').getByRole('textbox').inputValue()).toBe('7');
});

it('draws a one-sample spike and a NaN in traces that are reduced to fit', async () => {
  const sample = (index, at) => (at === 3130 && index === 1 ? NaN : at === 1130 && index === 0 ? 1e30 : 0);
  const w = await serve({ 'a.sgy': segyBytes({ traces: 2, samples: 8000, format: 5, sample }) });
  await w.drawn('a.sgy');
  const { black, magenta } = await w.pixels();
  for (const share of [black, magenta]) expect(share > 0.0001 && share < 0.01, String(share)).toBe(true);
});

it('selects a trace from the map and the graphs, and shows the spectrum of a box', async () => {
  const w = await serve({
    'a.sgy': segyBytes({
      traces: 9,
      samples: 200,
      header: (index) => ({ sx: 0, sy: 0, gx: 1000 * (index % 3), gy: 1000 * Math.floor(index / 3) + 5 }),
    }),
  });
  await w.page.locator('[data-base-map][aria-busy=false] [data-scale]').waitFor();
  await w.page.getByRole('application', { name: 'Base map' }).click();
  await w.page.getByRole('heading', { name: 'Trace 5' }).waitFor();
  await w.button('Graphs').click();
  await w.page
    .getByRole('img', { name: /over the whole file/ })
    .locator('.u-over')
    .click({ position: { x: 2, y: 20 } });
  await w.page.getByRole('heading', { name: 'Trace 1' }).waitFor();
  await w.label('Kind of graph').selectOption('cross');
  await w.page.getByRole('img', { name: 'Cross-plot of offset against cdp' }).waitFor();
  await w.button('Spectrum').click();
  await w.button('Draw a box').click();
  await drag(w, [1 / 9, 0.25], [4 / 9, 0.75]);
  await w.sees(/Spectrum of 3 traces/);
  await w.page.getByRole('img', { name: 'Samples of the selected trace' }).waitFor();
});

it('saves the view as a PNG with its axes', async () => {
  const w = await serve({ 'a.sgy': survey });
  await w.button('Save view as PNG').click();
  await w.chooseFile('view.png');
  await w.sees('Saved view.png.');
  const { width } = decode(fs.readFileSync(w.at('view.png')));
  expect(width).toBeGreaterThan(2 * (await w.picture.boundingBox()).width + 200);
});

it('remembers the theme, the display mode and the pane sizes', async () => {
  const w = await serve({ 'a.sgy': survey });
  await w.button('Light or dark theme').click();
  await w.label('Display mode').selectOption('wiggle');
  await w.button('History').click();
  await w.label('Width of the file pane').press('ArrowRight');
  const paneWidth = async ({ page }) =>
    Math.round((await page.getByRole('complementary', { name: 'File' }).boundingBox()).width);
  const stored = () => JSON.parse(fs.readFileSync(`${w.home}/config/settings.json`)).preferences;
  await expect.poll(() => stored().leftPane).toBeGreaterThan(30);
  const again = await serve({ 'a.sgy': null }, w);
  expect(await again.page.locator('html').getAttribute('data-theme')).toBe('dark');
  expect(await again.label('Display mode').inputValue()).toBe('wiggle');
  expect(await paneWidth(again)).toBe(await paneWidth(w));
});

it.each(['light', 'dark'])('has no serious accessibility findings in the %s theme', async (colorScheme) => {
  const w = await serve(
    { 'a.sgy': segyBytes({ traces: 60, binary: { hns: 70 } }) },
    { context: { colorScheme, viewport: { width: 1280, height: 720 } } },
  );
  await w.page.evaluate(axe.source);
  const audit = async (place) => {
    const { violations, passes } = await w.page.evaluate(() => window.axe.run());
    expect(passes.length).toBeGreaterThan(5);
    expect(
      violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(({ id, nodes }) => `${place}: ${id}: ${nodes[0].html}`),
    ).toEqual([]);
  };
  await w.type(1, 'cdp', '5');
  await w.button('Gather by').click();
  await w.page.keyboard.press('ControlOrMeta+k');
  await w.sees('binary-sample-count');
  for (const panel of [
    'Headers',
    'Graphs',
    'Spectrum',
    'Check',
    'Summary',
    'Text header',
    'Binary header',
    'History',
    'Side by side',
  ])
    await w
      .button(panel)
      .click()
      .then(() => audit(panel));
  // prettier-ignore
  const dialogs = [['File', 'Open…'], ['File', 'Open as…'], ['File', 'Batch export…'], ['File', 'Copy subset or convert…'], ['Edit', 'Bulk edit…'], ['Edit', 'Text header…'], ['Edit', 'Binary header…'], ['Edit', 'Custom fields…'], ['Edit', 'Inline and crossline bytes…'], ['Help', 'Manual'], ['Help', 'Keyboard shortcuts']];
  for (const [menu, item] of dialogs) {
    await w.menu(menu, item);
    await w.dialog.waitFor();
    await audit(item);
    await w.page.keyboard.press('Escape');
    await w.dialog.waitFor({ state: 'detached' });
  }
});
