// The real Electron window, with no GPU, at 1600×900.
import fs from 'node:fs';
import { scratch } from '../support/scratch.js';
import { sparseFile } from '../support/segy.js';
import { windowOf } from '../support/window.js';
import { discard, generate, median, table } from './tools.js';

export async function withWindow(file, home, use) {
  const desktop = await (await import('../support/electron.js')).launchDesktop([file], home);
  const w = windowOf(desktop.page);
  const send = (...a) =>
    desktop.page.evaluate(
      (call) =>
        new Promise((resolve) => {
          if (!window.answers) window.segysmith.receive(({ i, r }) => window.answers.get(i)?.(r));
          const i = String(Math.random());
          (window.answers ??= new Map()).set(i, resolve);
          window.segysmith.send({ t: 'q', i, m: 'request', a: call });
        }),
      a,
    );
  try {
    await desktop.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setContentSize(1600, 900));
    await w.drawn('.sgy');
    const { id } = (await send('start', {})).value.state.files[0];
    return await use({
      ...w,
      desktop,
      ask: async (method, params) => (await send(method, { file: id, ...params })).value,
    });
  } finally {
    await desktop.kill();
  }
}

/** Runs in the page. The script time from an input to the end of the frame that paints it, the wait for that frame left out. */
async function frameCosts(keys) {
  const picture = document.querySelector('[role=application]');
  const schedule = window.requestAnimationFrame;
  const costs = [];
  let cost = 0;
  window.requestAnimationFrame = (paint) =>
    schedule((time) => {
      const started = performance.now();
      paint(time);
      // Reading a pixel makes the canvas finish its drawing.
      document.querySelector('canvas[data-drawn]').getContext('2d').getImageData(0, 0, 1, 1);
      cost += performance.now() - started;
    });
  for (let frame = 0; frame < 60; frame++) {
    const started = performance.now();
    picture.dispatchEvent(new KeyboardEvent('keydown', { key: keys[frame % 2], bubbles: true, cancelable: true }));
    for (let turn = 0; turn < 5; turn++) await Promise.resolve();
    cost = performance.now() - started;
    await new Promise((resolve) => schedule(() => schedule(resolve)));
    costs.push(cost);
  }
  window.requestAnimationFrame = schedule;
  return costs;
}

/** Runs in the page. From the key to the complete picture of the next gather. */
async function stepTimes(pauseMs) {
  const canvas = document.querySelector('canvas[data-drawn]');
  const all = [];
  for (let step = 0; step < 19; step++) {
    await new Promise((resolve) => setTimeout(resolve, pauseMs));
    const [before, started] = [canvas.dataset.drawn, performance.now()];
    window.dispatchEvent(new KeyboardEvent('keydown', { key: '.' }));
    await new Promise((resolve) =>
      new MutationObserver(() => canvas.dataset.drawn && canvas.dataset.drawn !== before && resolve()).observe(canvas, {
        attributes: true,
      }),
    );
    all.push(performance.now() - started);
  }
  return all;
}

const spread = (values) => `${median(values).toFixed(1)} ms (slowest ${Math.max(...values).toFixed(0)})`;

export async function display() {
  const file = generate('gathers.sgy', 80_000, 2000, (index) => Math.floor(index / 500));
  const rows = await withWindow(file, scratch(), async (w) => {
    await w.label('Gather key').selectOption('cdp');
    await w.sees('1 of 160');
    const all = [];
    for (const mode of ['density', 'wiggle', 'area', 'overlay']) {
      await w.label('Display mode').selectOption(mode);
      await w.button('Fit').click();
      const steps = [spread(await w.page.evaluate(stepTimes, 400)), spread(await w.page.evaluate(stepTimes, 0))];
      const gain = await w.page.evaluate(frameCosts, [']', '[']);
      await w.picture.press('Shift+ArrowDown');
      await w.page.waitForTimeout(300);
      all.push([mode, spread(gain), spread(await w.page.evaluate(frameCosts, ['ArrowDown', 'ArrowUp'])), ...steps]);
    }
    return all;
  });
  table(
    'A 500 × 2000 gather: medians',
    ['Mode', 'Gain frame', 'Pan frame', 'Next gather, after a 0.4 s look', 'Next gather, at once'],
    rows,
  );
  discard(file);
}

export async function duringJobs() {
  const file = sparseFile(1e9, 1000);
  const output = scratch('all.csv');
  const rows = await withWindow(file, scratch(), async (w) => {
    await w.desktop.answerDialogs(output);
    const starts = {
      Export: () =>
        w
          .button('Export')
          .click()
          .then(() => w.button('Export…').click())
          .then(() => w.button('Start').click()),
      Check: () => w.desktop.menu('check').then(() => w.button('Start').click()),
      Index: () => w.page.getByRole('button', { name: /^(Resume i|I)ndex \(/ }).click(),
    };
    const all = [];
    for (const [job, start] of Object.entries(starts)) {
      await start();
      await w.sees(/B\/s, .* left/);
      await w.page.waitForTimeout(600);
      const answers = [];
      for (let round = 0; round < 30; round++) {
        const started = performance.now();
        await w.ask('rows', { view: 0, start: round * 3e7, count: 40, step: 1, fields: ['cdp'], scaled: false });
        answers.push(performance.now() - started);
      }
      const cancel = w.page.locator('footer').getByRole('button', { name: /^Cancel/ });
      const cancelMs = await cancel.evaluate((button) => {
        const started = performance.now();
        button.click();
        return new Promise((resolve) =>
          new MutationObserver(() => button.isConnected || resolve(performance.now() - started)).observe(
            document.body,
            { childList: true, subtree: true },
          ),
        );
      });
      all.push([job, spread(answers), `${cancelMs.toFixed(0)} ms`]);
    }
    return all;
  });
  table('While a job reads a sparse 4.24 TB file', ['Job', 'Headers from elsewhere in the file', 'Cancel'], rows);
  discard(file);
  fs.rmSync(output, { force: true });
}
