// Drives the unpacked Linux app that electron-builder has put in release/.
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { numbers } from '../../support/cli.js';
import { SANDBOX_FLAGS } from '../../support/electron.js';
import { projectRoot, scratch } from '../../support/scratch.js';
import { readField, segyFile, times, usualHeader } from '../../support/segy.js';
import { windowOf } from '../../support/window.js';

// A copy outside the checkout cannot borrow a file that the package lacks.
const folder = scratch('app');
fs.cpSync(path.join(projectRoot, 'release/linux-unpacked'), folder, { recursive: true });
const binary = path.join(folder, 'segysmith-desktop');

it('has its fuses set', async () => {
  const wire = await getCurrentFuseWire(binary);
  const names = [
    'RunAsNode',
    'EnableNodeOptionsEnvironmentVariable',
    'EnableNodeCliInspectArguments',
    'EnableEmbeddedAsarIntegrityValidation',
    'OnlyLoadAppFromAsar',
  ];
  expect(names.map((name) => String.fromCharCode(wire[FuseV1Options[name]])).join('')).toBe('00011');
});

it('opens, exports on worker threads, edits and saves, with the mapped backend', async () => {
  const file = segyFile();
  // The fuses shut out the inspector, so the page is driven over DevTools and the system's dialog by real keys.
  const app = spawn(binary, [...SANDBOX_FLAGS, '--disable-gpu', '--remote-debugging-port=0', file], { detached: true });
  const closed = once(app, 'close');
  onTestFinished(() => (process.kill(-app.pid, 'SIGKILL'), closed));
  let log = '';
  app.stderr.on('data', (text) => (log += text));
  await expect.poll(() => log).toMatch(/ws:\/\/\S+\n/);
  const [context] = (await chromium.connectOverCDP(/ws:\/\/\S+/.exec(log)[0], { noDefaults: true })).contexts();
  const w = windowOf(context.pages()[0] ?? (await context.waitForEvent('page')));
  await w.drawn('line.sgy');
  await w.page.getByTitle(/1 window mapped/).waitFor();
  expect(fs.readFileSync(`/proc/${app.pid}/maps`, 'utf8')).toContain(file);

  await w.type(2, 'cdp', '5');
  await w.button('Export').click();
  await w.button('Export…').click();
  const xdotool = (...args) => execFileSync('xdotool', args, { encoding: 'utf8', timeout: 20_000 }).trim();
  const dialog = xdotool('search', '--sync', '--onlyvisible', '--name', '^Export to$');
  const table = file.replace('.sgy', '.csv');
  const pressEnter = () =>
    xdotool('search', '--name', '^Export to$') === dialog ? xdotool('windowfocus', dialog, 'key', 'Return') : '';
  await expect.poll(() => fs.existsSync(table) || pressEnter(), { interval: 1500 }).toBe(true);
  expect(numbers(fs.readFileSync(table, 'utf8')).map((row) => row[4])).toEqual(
    times(12, (index) => (index === 1 ? 5 : usualHeader(index).cdp)),
  );

  await w.button('Save').click();
  await w.sees(/Saved line\.sgy/);
  expect(readField(file, 'cdp')[1]).toBe(5);
});
