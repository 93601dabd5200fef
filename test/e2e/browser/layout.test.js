import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { projectRoot } from '../../support/scratch.js';
import { readField, segyBytes } from '../../support/segy.js';
import { useServedWindow } from '../../support/served.js';

const serve = useServedWindow();
const line = (options) => segyBytes({ traces: 120, samples: 200, ...options });
const TWO = { 'a.sgy': line(), 'b.sgy': line({ format: 5 }) };
const both = (options) => serve(TWO, { open: Object.keys(TWO), ...options });
const area = async (locator) => locator.boundingBox().then(({ width, height }) => width * height);
const tabsOf = ({ page }) => page.getByRole('navigation', { name: 'Open files' });
const activeTab = (window) => tabsOf(window).locator('[aria-current=true]').innerText();
const focusedPanel = ({ page }) =>
  page.evaluate(() => document.activeElement.closest('[data-panel]')?.getAttribute('data-panel'));

describe('the panes', () => {
  it('leave half the window to the picture, fold away, and stay folded', async () => {
    const { picture, page, button, drawn, home } = await serve({ 'a.sgy': line() });
    const usual = await area(picture);
    expect(usual).toBeGreaterThanOrEqual((1600 * 900) / 2);
    await button('Show or hide map and trace').click();
    await page.keyboard.press('l');
    await expect.poll(() => page.locator('[data-panel]').count()).toBe(1);
    await expect.poll(() => area(picture)).toBeGreaterThan(1.3 * usual);
    const stored = () => JSON.parse(fs.readFileSync(`${home}/config/settings.json`)).preferences;
    await expect.poll(stored).toMatchObject({ showRight: false, showBottom: false });
    await page.reload();
    await drawn('a.sgy');
    expect(await page.locator('[data-panel]').count()).toBe(1);
    // A command brings back the pane that it needs.
    await page.keyboard.press('Control+g');
    await expect.poll(() => focusedPanel({ page })).toBe('lower');
  });

  it('let any panel fill the window, by a click or a key', async () => {
    const window = await serve({ 'a.sgy': line() });
    const { page, button, shownTraces } = window;
    await button('Summary').first().click();
    for (const [name, what] of Object.entries({
      side: 'this pane',
      picture: 'the picture',
      lower: 'this panel',
      map: 'the map',
      trace: "the trace's header",
    })) {
      const panel = page.locator(`[data-panel=${name}]`);
      await button(`Fill the window with ${what}`).click();
      expect(await area(panel)).toBeGreaterThan(0.85 * 1600 * 900);
      await page.keyboard.press('Escape');
      expect(await area(panel)).toBeLessThan(0.7 * 1600 * 900);
    }
    await page.getByRole('grid').focus();
    await page.keyboard.press('m');
    await expect.poll(async () => (await shownTraces()).length).toBeGreaterThan(30);
    await page.keyboard.press('Escape');
    await expect.poll(() => window.picture.isVisible()).toBe(true);
    await window.picture.focus();
    await page.keyboard.press('m');
    await expect.poll(() => page.getByRole('grid').isVisible()).toBe(false);
    await page.keyboard.press('Escape');
    await expect.poll(() => page.getByRole('grid').isVisible()).toBe(true);
  });

  it('show five rows of the table and the whole of the gather key in a small window', async () => {
    const window = await serve({ 'a.sgy': line() }, { context: { viewport: { width: 1280, height: 720 } } });
    const [grid, fifth] = await Promise.all(
      [window.page.getByRole('grid'), window.cell(5, 'tracl')].map((part) => part.boundingBox()),
    );
    expect(fifth.y + fifth.height).toBeLessThanOrEqual(grid.y + grid.height);
    for (const key of ['offset', 'fldr']) {
      await window.label('Gather key').selectOption(key);
      // With that choice alone, a select is as wide as the browser needs to show it.
      const spare = (select) => {
        const alone = select.cloneNode();
        alone.append(select.selectedOptions[0].cloneNode(true));
        alone.style.width = 'auto';
        document.body.append(alone);
        const needed = alone.offsetWidth;
        alone.remove();
        return select.offsetWidth - needed;
      };
      await expect.poll(() => window.label('Gather key').evaluate(spare)).toBeGreaterThanOrEqual(0);
    }
  });

  it('show all 80 columns of the text header in a small window', async () => {
    const text = `C 1 ${'W'.repeat(73)}END`;
    const { page } = await serve({ 'a.sgy': line({ text }) }, { context: { viewport: { width: 1280, height: 720 } } });
    await page.keyboard.press('e');
    const card = page.getByText(text);
    await card.waitFor();
    await page.evaluate(() => document.fonts.ready);
    const [overflow, size] = await card.evaluate((pre) => [
      pre.scrollWidth - pre.clientWidth,
      parseFloat(getComputedStyle(pre).fontSize),
    ]);
    expect([overflow, size >= 10]).toEqual([0, true]);
  });

  it('take the focus in turn with F6, as the tabs do with Ctrl+Tab', async () => {
    const window = await both();
    const visited = [];
    for (const key of ['F6', 'F6', 'F6', 'F6', 'F6', 'Shift+F6']) {
      await window.page.keyboard.press(key);
      await expect.poll(() => focusedPanel(window)).not.toBe(visited.at(-1));
      visited.push(await focusedPanel(window));
    }
    expect(visited).toEqual(['picture', 'lower', 'map', 'trace', 'picture', 'trace']);
    await window.page.keyboard.press('Control+Tab');
    await expect.poll(() => activeTab(window)).toBe('a.sgy');
  });
});

describe('side by side', () => {
  const hashes = ({ page }) =>
    page.locator('[data-picture] canvas[data-drawn]').evaluateAll((canvases) =>
      canvases.map((canvas) => {
        const { data } = canvas.getContext('2d').getImageData(100, 100, 200, 200);
        return data.reduce((hash, byte) => (Math.imul(hash, 31) + byte) | 0, 0);
      }),
    );

  it('shows two files with one zoom, until it is unlinked', async () => {
    const window = await both();
    const { page, label, drawn } = window;
    await page.keyboard.press('d');
    await drawn('a.sgy');
    const before = await hashes(window);
    await page.keyboard.press('=');
    await expect
      .poll(async () => (await hashes(window)).map((hash, at) => hash === before[at]))
      .toEqual([false, false]);
    await label('Link zoom').uncheck();
    await window.picture.last().click();
    expect(await activeTab(window)).toBe('a.sgy');
    const zoomed = await hashes(window);
    await page.keyboard.press('=');
    await expect.poll(async () => (await hashes(window)).map((hash, at) => hash === zoomed[at])).toEqual([true, false]);
    await window.button('Close b.sgy').click();
    await expect.poll(() => window.picture.count()).toBe(1);
  });

  it('shows the whole of a longer record beside the whole of a shorter one', async () => {
    const window = await serve(
      { 'long.sgy': line({ samples: 800 }), 'a.sgy': line() },
      { open: ['long.sgy', 'a.sgy'] },
    );
    const { page, drawn } = window;
    await page.keyboard.press('d');
    await drawn('long.sgy');
    const [, whole] = await hashes(window);
    await page.keyboard.press('=');
    await expect.poll(async () => (await hashes(window))[1]).not.toBe(whole);
    await page.keyboard.press('f');
    await expect.poll(async () => (await hashes(window))[1]).toBe(whole);
  });

  it('shows two gathers of one file, of which one can be stepped far and the other still drawn', async () => {
    const window = await serve({ 'a.sgy': line({ traces: 240 }) });
    const { page, drawn, enter, button } = window;
    await page.keyboard.press('g');
    await drawn('101');
    await page.keyboard.press('d');
    await expect.poll(() => window.picture.count()).toBe(2);
    for (let shot = 102; shot <= 130; shot++) {
      await page.keyboard.press('.');
      await drawn(` ${shot}`);
    }
    await window.picture.first().click();
    await expect.poll(() => window.shownTraces()).toContain(3);
    await window.type(3, 'cdp', '777');
    await window.sees('1 unsaved edit');
    await drawn(' 130');
    await button('Show one picture').click();
    await enter('Go to trace', 100);
    await drawn(' 117');
  });
});

it('brings tabs and places back after a restart, but not a tab that was closed or a file that is gone', async () => {
  const files = { ...TWO, 'c.sgy': line(), 'd.sgy': line() };
  const first = await serve(files, { open: Object.keys(files) });
  await first.button('Close d.sgy').click();
  await first.button('a.sgy').click();
  await first.drawn('a.sgy');
  await first.page.keyboard.press('g');
  await first.enter('Go to trace', 45);
  await first.drawn(' 108');
  await first.button('Graphs').click();
  await first.button('Appearance').click();
  await first.enter('Scale maximum', 250);
  await first.page.keyboard.press('Escape');
  await first.picture.focus();
  await first.page.keyboard.press(']');
  await first.page.keyboard.press('=');
  const settings = `${first.home}/config/settings.json`;
  const placeOfA = () => JSON.parse(fs.readFileSync(settings)).places.find(({ path }) => path.endsWith('a.sgy'))?.place;
  await expect.poll(() => placeOfA()?.gainDb === 3 && placeOfA().viewport.topMs > 0).toBe(true);
  const { viewport } = placeOfA();
  await first.server.stop();
  fs.rmSync(first.at('c.sgy'));

  const second = await serve({}, { root: first.root, home: first.home });
  await second.drawn(' 108');
  await expect.poll(() => tabsOf(second).locator('[aria-current]').allInnerTexts()).toEqual(['a.sgy', 'b.sgy']);
  await second.sees('Trace 45');
  await second.sees('3 dB');
  await second.button('Appearance').click();
  expect(await second.label('Scale maximum').inputValue()).toBe('250');
  await second.page.keyboard.press('Escape');
  expect(await second.button('Graphs').getAttribute('aria-pressed')).toBe('true');
  await second.page.keyboard.press(']');
  await expect.poll(placeOfA).toMatchObject({ gainDb: 6, viewport });
});

it('saves all files, past one that fails, and closes all', async () => {
  const window = await serve({ ...TWO, 'c.sgy': line() }, { open: ['a.sgy', 'b.sgy', 'c.sgy'] });
  for (const name of ['a.sgy', 'b.sgy', 'c.sgy']) {
    await window.button(name).click();
    await window.drawn(name);
    await window.type(2, 'cdp', '777');
    await window.sees('1 unsaved edit');
  }
  fs.appendFileSync(window.at('b.sgy'), 'more');
  await window.menu('File', 'Save all');
  await window.sees('Saved 2 files. Not saved: b.sgy.');
  expect(['a.sgy', 'b.sgy', 'c.sgy'].map((name) => readField(window.at(name), 'cdp', 200)[1])).toEqual([
    777, 1001, 777,
  ]);
  await window.rightClick(window.button('a.sgy'), 'Close all');
  await window.button('Discard edits').click();
  await window.sees('Recent files');
});

it('shows one error at a time, in its own tab, and clear of the table', async () => {
  const window = await both();
  const alerts = window.page.getByRole('region', { name: 'Messages' }).getByRole('alert');
  for (const text of ['x', 'y', 'z']) await window.enter('Go to trace', text);
  await expect.poll(() => alerts.allInnerTexts()).toEqual(['"z" is not a trace number.']);
  const [error, table] = await Promise.all([alerts.boundingBox(), window.page.getByRole('grid').boundingBox()]);
  expect(error.y + error.height).toBeLessThan(table.y);
  await window.button('a.sgy').click();
  await expect.poll(() => alerts.count()).toBe(0);
  await window.button('b.sgy has an error').click();
  await alerts.waitFor();
  await window.enter('Go to trace', 5);
  await expect.poll(() => alerts.count()).toBe(0);
});

it('shows a pending interval at once, and takes it back on undo', async () => {
  const window = await serve({ 'a.sgy': line() });
  const { page, picture } = window;
  const lastTime = async () => {
    const { width, height } = await picture.boundingBox();
    await picture.hover({ position: { x: width / 2, y: height / 2 } });
    return Number(/· (\d+) ms/.exec(await page.locator('[data-readout]').innerText())?.[1]);
  };
  await expect.poll(lastTime).toBeCloseTo(200, -1);
  await page.keyboard.press('Control+b');
  await window.dialog.getByRole('textbox').or(window.dialog.getByRole('combobox')).first().fill('bin.hdt = 4000');
  await window.dialog.getByRole('button', { name: 'Apply' }).click();
  await window.sees('200 samples at 4 ms');
  await expect.poll(lastTime).toBeCloseTo(400, -1);
  await page.keyboard.press('Control+z');
  await window.sees('200 samples at 2 ms');
});

it('has the manual, with its links, and the version under Help', async () => {
  const window = await serve({});
  await window.menu('Help', 'Manual');
  const widths = () => window.dialog.getByRole('img').evaluateAll((all) => all.map((image) => image.naturalWidth));
  await expect.poll(widths).toEqual([1280, 1280, 1280, 1280]);
  await window.dialog.getByRole('button', { name: 'The command line' }).click();
  await window.dialog.getByRole('link', { name: 'Custom fields' }).first().click();
  await expect
    .poll(async () => (await window.dialog.getByRole('heading', { name: 'Custom fields' }).boundingBox()).y)
    .toBeLessThan(650);
  await window.label('Search the manual').fill('sshlogin');
  expect(await window.dialog.getByRole('navigation').getByRole('button').allInnerTexts()).toEqual(['The command line']);
  await window.button('Close').click();
  await window.menu('Help', 'About Segysmith');
  await window.sees(JSON.parse(fs.readFileSync(`${projectRoot}/package.json`)).version);
});
