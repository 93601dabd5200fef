import fs from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { cubeHeaders, fileOfHeaders } from '../../support/cubes.js';
import { readField, segyBytes } from '../../support/segy.js';
import { TALL_TABLE, useServedWindow } from '../../support/served.js';

const serve = useServedWindow({ ...TALL_TABLE, side: 'summary' });
afterEach(() => vi.unstubAllEnvs());

/** On a drive that is said to be so slow that any scan is long. */
function serveSlowly(files, options) {
  vi.stubEnv('SEGYSMITH_DRIVE_MB_PER_S', '0.001');
  return serve(files, options);
}

// Inlines 100 to 139 without 112 to 118; crosslines falling from 208 to 10 in twos.
const HEADERS = cubeHeaders({
  slow: { first: 100, step: 1, count: 40 },
  fast: { first: 10, step: -2, count: 100 },
  outline: 'missing lines',
});
const cube = fileOfHeaders(HEADERS);
const mark = (w) => w.page.locator('[data-gather]').innerText();
const offer = (w) => w.page.locator('footer').getByRole('button', { name: /^Index \(/ });
const stores = (w) => fs.readdirSync(w.home, { recursive: true }).filter((name) => /store1.*\.data$/.test(name));

async function showFromStart(w) {
  await w.button('All traces').click();
  await w.enter('Go to trace', 1);
  await w.page.getByRole('heading', { name: 'Trace 1', exact: true }).waitFor();
}

async function gatherBy(w, key, value) {
  const name = { iline: 'Inline', xline: 'Crossline' }[key];
  await w.button(name).click();
  await w.drawn(`${name} `);
  await w.enter('Gather value', value);
  await w.drawn(`${name} ${value}`);
}

it('shows the survey from probes, opens on an inline, and scans nothing unasked', async () => {
  const w = await serveSlowly({ 'a.sgy': cube });
  await w.sees('probes, not every header');
  expect(await w.page.locator('[data-survey]').innerText()).toMatch(
    /3D, stacked[^]*100 to 139, step 1[^]*10 to 208, step 2/,
  );
  await w.drawn('Inline 123');
  expect(await offer(w).innerText()).toMatch(/^Index \(845 kB, about 14 min\)$/);
  expect(stores(w)).toEqual([]);
  await offer(w).click();
  await w.page.getByText('probes, not every header').waitFor({ state: 'detached' });
});

it('seeks inlines across a gap, adds up quick steps, and names the nearest to an absent one', async () => {
  const w = await serveSlowly({ 'a.sgy': cube });
  await gatherBy(w, 'iline', 111);
  expect(await mark(w)).toBe('100 traces, found by search');
  await w.button('Next gather').click();
  await w.drawn('Inline 119');
  await w.page.evaluate(() => {
    for (let step = 0; step < 5; step++) window.dispatchEvent(new KeyboardEvent('keydown', { key: ',' }));
  });
  await w.drawn('Inline 107');
  await w.enter('Gather value', 117);
  await w.sees("No gather has iline 117, going by the file's order. The nearest is 119.");
  await w.label('Gather').press('End');
  await w.drawn('Inline 139');
  await w.label('Gather').press('ArrowLeft');
  await w.drawn('Inline 138');
});

it('seeks crosslines, which fall within each inline', async () => {
  const w = await serveSlowly({ 'a.sgy': cube });
  await gatherBy(w, 'xline', 50);
  await w.button('Next gather').click();
  await w.drawn('Crossline 52');
  const wanted = HEADERS.flatMap(({ xline }, index) => (xline === 52 ? index + 1 : []));
  expect(await mark(w)).toBe(`${wanted.length} traces, found by search`);
  await expect.poll(async () => wanted.join().includes((await w.shownTraces()).join() || 'none')).toBe(true);
});

const misplaced = fileOfHeaders(HEADERS.with(2050, { ...HEADERS[2050], iline: 105 }));

it('replaces a sought gather with the indexed one, which has the trace that was out of place', async () => {
  const w = await serveSlowly({ 'a.sgy': misplaced });
  await gatherBy(w, 'iline', 105);
  await w.enter('Go to trace', 503);
  await w.page.getByRole('heading', { name: 'Trace 503' }).waitFor();
  expect(await mark(w)).toBe('100 traces, found by search');
  await offer(w).click();
  await expect.poll(() => mark(w)).toBe('6 of 33, 101 traces');
  await w.page.getByRole('heading', { name: 'Trace 503' }).waitFor();
  expect(await offer(w).count()).toBe(0);
});

it('stops seeking by a key once a header denies its gather', async () => {
  const w = await serveSlowly({ 'a.sgy': misplaced });
  await gatherBy(w, 'iline', 105);
  await w.enter('Gather value', HEADERS[2050].iline);
  await w.sees(/Trace 2,051 has iline 105 among those with 127/);
  await w.sees('50 adjacent traces, not yet indexed');
  await w.drawn('Inline 127');
});

it('asks before a long scan, does nothing if declined, and never asks for headers again', async () => {
  const w = await serveSlowly({ 'a.sgy': cube });
  await showFromStart(w);
  await w.enter('Filter expression', 'xline == 50');
  await w.sees(/Filtering reads 845 kB, which takes about 14 min/);
  expect(await w.page.getByText('matching traces').count()).toBe(0);
  await w.page.keyboard.press('Escape');
  await w.menu('Tools', 'Check file');
  await w.sees(/Checking reads 848 kB/);
  await w.page.keyboard.press('Escape');
  expect([stores(w), (await w.shownTraces())[1]]).toEqual([[], 2]);
  await w.enter('Filter expression', 'xline == 50');
  await w.button('Start').click();
  await w.sees('33 matching traces');
  await w.enter('Filter expression', 'iline == 100');
  await w.sees('100 matching traces');

  await w.enter('Go to trace', 80);
  await w.type(80, 'tracl', '77777');
  await w.button('Save').click();
  await w.sees(/Saved a\.sgy/);
  expect(readField(w.at('a.sgy'), 'tracl', 4)[79]).toBe(77_777);
  await w.enter('Filter expression', 'tracl == 77777');
  await w.sees('1 matching trace');
});

it('finds a near match without a question, and asks before searching on', async () => {
  const w = await serveSlowly({ 'a.sgy': cube });
  await showFromStart(w);
  await w.label('Filter expression').fill('xline == 204');
  await w.button('Find next').click();
  await w.page.getByRole('heading', { name: 'Trace 3', exact: true }).waitFor();
  await w.button('Find next').click();
  await w.button('Start').click();
  await w.page.getByRole('heading', { name: 'Trace 103' }).waitFor();
});

it('leaves the long walk of a variable-length file until it is asked for', async () => {
  const w = await serveSlowly({ 'a.sgy': segyBytes({ traces: 20_000, samples: (index) => 200 + (index % 7) }) });
  await w.sees('the rest have not been found yet');
  await w.page.getByRole('button', { name: /^Find all traces \(21 MB, about 5\.8 h\)/ }).click();
  await w.sees('20,000');
});

it('follows a change by another program that puts the modification time back', async () => {
  const w = await serve({ 'a.sgy': segyBytes() });
  fs.utimesSync(w.at('a.sgy'), 1e9, 1e9);
  await w.sees(/it has been read again/);
  await w.button('Gather by').click();
  await w.sees('1 of 2');
  const fd = fs.openSync(w.at('a.sgy'), 'r+');
  fs.writeSync(fd, Buffer.from([0, 0, 0, 9]), 0, 4, 3600 + 20);
  fs.futimesSync(fd, 1e9, 1e9);
  fs.closeSync(fd);
  await expect.poll(() => w.text(1, 'cdp'), { timeout: 10_000 }).toBe('9');
});

it('draws a slice coarse and then fine, steps in time, and reads out the bin under the pointer', async () => {
  const w = await serveSlowly({ 'a.sgy': cube });
  await offer(w).click();
  await offer(w).waitFor({ state: 'detached' });
  await w.page.evaluate(() => {
    const { send } = WebSocket.prototype;
    WebSocket.prototype.send = function (bytes) {
      // Each picture stays for some frames.
      setTimeout(() => send.call(this, bytes), 60);
    };
    window.bins = new Set();
    new MutationObserver((changes) => changes.forEach(({ target }) => window.bins.add(target.dataset.bins))).observe(
      document.body,
      { subtree: true, attributeFilter: ['data-bins'] },
    );
  });
  await w.button('Slice').click();
  await w.drawn('slice at 4 ms');
  expect(await w.page.evaluate(() => [...window.bins])).toEqual(['2000', '4000']);
  await w.enter('Slice time', 0.4);
  await w.sees('No sample is at 0.4 ms. The nearest is at 0 ms.');
  await w.drawn('slice at 0 ms');

  const { x, y, width, height } = await w.page.getByRole('img', { name: 'Time slice' }).boundingBox();
  const readout = async (iline, xline) => {
    await w.page.mouse.move(x + (width * (xline - 9)) / 200, y + (height * (139.5 - iline)) / 40);
    return (await w.page.locator('[data-readout]').innerText()).replace(/\s+/g, ' ').trim();
  };
  const index = HEADERS.findIndex(({ iline, xline }) => iline === 130 && xline === 60);
  await expect.poll(() => readout(130, 60)).toBe(`Inline 130 · Crossline 60 · 0 ms · ${index}`);
  await expect.poll(() => readout(115, 60)).toBe('Inline 115 · Crossline 60 · no trace');

  const { hash } = await w.pixels();
  await w.button('Next slice').focus();
  await w.page.keyboard.press('[');
  await expect.poll(async () => (await w.pixels()).hash).not.toBe(hash);
  await w.button('Next slice').click();
  await w.drawn('slice at 2 ms');
  await w.button('Inline').click();
  await w.drawn('Inline 123');
});
