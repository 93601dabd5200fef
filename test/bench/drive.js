// Terabyte surveys behind the model of a gigabit share, at its defaults. Each run mounts it afresh, and so is cold.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { projectRoot, scratch } from '../support/scratch.js';
import { measure, median, segysmith, table } from './tools.js';
import { withWindow } from './window.js';

const MODEL_DRIVE = process.env.MODEL_DRIVE ?? path.join(projectRoot, '../shared/tools/model-drive');
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);

async function withDrive(use) {
  if (!fs.existsSync(MODEL_DRIVE)) throw new Error(`There is no ${MODEL_DRIVE}. Set MODEL_DRIVE to the program.`);
  // The drive stays mounted until `cat` has no more input.
  const child = spawn(MODEL_DRIVE, ['sh', '-c', 'echo "$DRIVE"; cat'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  try {
    const [line] = await Promise.race([once(child.stdout, 'data'), exited]);
    assert(Buffer.isBuffer(line), 'the model drive could not be mounted');
    const at = (name) => path.join(String(line).trim(), name);
    const counters = () => JSON.parse(fs.readFileSync(at('.counters'), 'utf8'));
    return await use({ at, counters });
  } finally {
    child.stdin.end();
    await exited;
  }
}

function command(name, file, ...args) {
  return () =>
    withDrive(({ at, counters }) => {
      const { seconds } = measure(segysmith(name, at(file), ...args));
      return { seconds, ...counters() };
    });
}

/** The clock starts once the file is open, its map is on show and `prepare` is done. */
function inWindow(file, act, prepare = () => undefined) {
  return () =>
    withDrive(({ at, counters }) =>
      withWindow(at(file), scratch(), async (w) => {
        w.page.setDefaultTimeout(120_000);
        await w.page.locator('[data-base-map][aria-busy=false] [data-scale]').waitFor();
        await prepare(w);
        // By then the window has finished timing the drive.
        await w.page.waitForTimeout(4000);
        counters();
        const started = performance.now();
        await act(w);
        return { seconds: (performance.now() - started) / 1000, ...counters() };
      }),
    );
}

/** Playwright's own waiting backs off to half a second. */
const appears = (w, selector) =>
  w.page.waitForFunction((wanted) => document.querySelector(wanted), selector, { polling: 10 });
const NAMES = { fldr: 'Field record', iline: 'Inline', xline: 'Crossline' };
const gatherBy = (key) => (w) =>
  w
    .label('Gather key')
    .selectOption(key)
    .then(() => w.drawn(`${NAMES[key]} `));
const typed = (key, value) => (w) =>
  w.enter('Gather value', value).then(() => appears(w, `canvas[data-drawn*="${NAMES[key]} ${value}"]`));
const clicked = (name, selector) => (w) =>
  w
    .button(name)
    .click()
    .then(() => appears(w, selector));

/** The window starts with the map folded away, so that nothing has been read for it. */
function coldMap() {
  const home = scratch();
  fs.mkdirSync(path.join(home, 'config'));
  fs.writeFileSync(
    path.join(home, 'config/settings.json'),
    JSON.stringify({ version: 1, preferences: { showRight: false } }),
  );
  return withDrive(({ at, counters }) =>
    withWindow(at('cube.sgy'), home, async (w) => {
      await w.page.waitForTimeout(4000);
      assert.equal(await w.page.locator('[data-base-map]').count(), 0);
      counters();
      const started = performance.now();
      await w.page.keyboard.press('r');
      await appears(w, '[data-base-map][aria-busy=false] [data-scale]');
      return { seconds: (performance.now() - started) / 1000, ...counters() };
    }),
  );
}

async function indexing(w) {
  await gatherBy('iline')(w);
  await w.page.getByRole('button', { name: /^Index \(/ }).click();
  await w.sees(/B\/s, .* left/);
}

export async function drive() {
  const png = ['-o', scratch('picture.png'), '--force'];
  const rows = [
    ['Command: a shot by number', '1 s, 16 MB', command('headers', 'shots.sgy', '--gather', 'fldr=150000')],
    ['Command: a crossline as a picture', '3 s', command('plot', 'cube.sgy', '--gather', 'xline=12000', ...png)],
    [
      'Command: a 500 × 500 slice',
      '15 s',
      command('plot', 'cube.sgy', '--slice', 4000, '--width', 610, '--height', 537, ...png),
    ],
    ['Command: `survey`', '2 s', command('survey', 'cube.sgy')],
    ['Window: a shot by number', '1 s, 16 MB', inWindow('shots.sgy', typed('fldr', 150_000), gatherBy('fldr'))],
    ['Window: an inline', '1.5 s', inWindow('cube.sgy', typed('iline', 5000), gatherBy('iline'))],
    ['Window: a crossline', '3 s', inWindow('cube.sgy', typed('xline', 12_000), gatherBy('xline'))],
    ['Window: a slice, coarse', '2 s', inWindow('cube.sgy', clicked('Slice', 'canvas[data-bins]'))],
    ['Window: a slice, refined', '', inWindow('cube.sgy', clicked('Slice', 'canvas[data-drawn*="slice at"]'))],
    ['Window: the map', '2 s', coldMap],
    ['Window: an inline, while indexing', '', inWindow('cube.sgy', typed('iline', 5000), indexing)],
  ];
  const results = [];
  for (const [name, target, run] of rows) {
    const runs = [];
    for (let round = 0; round < ROUNDS; round++) runs.push(await run());
    const [seconds, bytes, requests] = ['seconds', 'readBytes', 'reads'].map((key) =>
      median(runs.map((one) => one[key])),
    );
    results.push([
      name,
      target,
      `${seconds.toFixed(2)} s`,
      `${(bytes / 1e6).toFixed(1)} MB`,
      requests.toLocaleString('en'),
    ]);
  }
  table('Cold, on the model drive: medians', ['What', 'Target', 'Time', 'Read', 'Requests'], results);
}
