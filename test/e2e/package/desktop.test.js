// Drives the unpacked Linux app that electron-builder has put in release/.
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { numbers, startServer } from '../../support/cli.js';
import { SANDBOX_FLAGS } from '../../support/electron.js';
import { IN_ZONE_32, inZone31, reprojected, sourceOf } from '../../support/reprojected.js';
import { projectRoot, scratch } from '../../support/scratch.js';
import { readField, segyFile, sparseFile, times, usualHeader } from '../../support/segy.js';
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

/** The fuses shut out the inspector, so the page is driven over DevTools and the system's dialog by real keys. */
async function openApp(file) {
  const app = spawn(binary, [...SANDBOX_FLAGS, '--disable-gpu', '--remote-debugging-port=0', file], {
    detached: true,
    env: { ...process.env, SEGYSMITH_HOME: scratch() },
  });
  const closed = once(app, 'close');
  onTestFinished(() => (process.kill(-app.pid, 'SIGKILL'), closed));
  let log = '';
  app.stderr.on('data', (text) => (log += text));
  await expect.poll(() => log).toMatch(/ws:\/\/\S+\n/);
  const [context] = (await chromium.connectOverCDP(/ws:\/\/\S+/.exec(log)[0], { noDefaults: true })).contexts();
  const w = windowOf(context.pages()[0] ?? (await context.waitForEvent('page')));
  return { app, w };
}

it('opens, exports on worker threads, edits and saves, with the mapped backend', async () => {
  const file = segyFile();
  const { app, w } = await openApp(file);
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

it('reprojects in the window, between systems from its EPSG data', async () => {
  const file = inZone31();
  const { w } = await openApp(path.dirname(file));
  await w.page.getByRole('rowheader').getByText('line.sgy').click();
  await w.button('Reproject…').click();
  await w.label('From').fill('EPSG:23031');
  await w.label('To').fill('EPSG:23032');
  await w.button('Preview').click();
  await w.button('Write 1 file').click();
  await w.button('Done').click();
  expect(sourceOf(file)).toEqual(IN_ZONE_32);
});

describe('the command', () => {
  // Neither a display nor a Node of the user's own.
  const tools = scratch();
  for (const tool of ['dirname', 'basename', 'readlink']) fs.symlinkSync(`/usr/bin/${tool}`, path.join(tools, tool));
  const env = { PATH: tools, SEGYSMITH_HOME: scratch() };
  const command = path.join(scratch(), 'segysmith');
  fs.symlinkSync(path.join(folder, 'resources/bin/segysmith'), command);
  const run = (...args) => execFileSync(command, args, { encoding: 'utf8', env });

  it('reads on threads, edits, undoes, plots and reprojects, through a link', () => {
    const file = segyFile({}, 'a line.sgy');
    expect(JSON.parse(run('info', file, '--json')).backend).toBe('mapped');
    run('set', file, 'cdp = 5');
    expect(readField(file, 'cdp')[0]).toBe(5);
    run('undo', file);
    expect(readField(file, 'cdp')[0]).toBe(usualHeader(0).cdp);
    run('plot', file, '-o', `${file}.png`);
    expect(fs.readFileSync(`${file}.png`, 'latin1')).toMatch(/^.PNG/);
    expect(reprojected(run)).toEqual(IN_ZONE_32);
    const large = sparseFile(20_000, 1000);
    expect(numbers(run('headers', large, '--fields', 'cdp')).at(-1)).toEqual([20_000, 777_777]);
    expect(spawnSync(command, ['info', '--nonsense'], { env }).status).toBe(2);
  });

  it('serves the window where there is no display', async () => {
    const server = await startServer([segyFile()], [command], env);
    onTestFinished(() => server.stop());
    expect(await (await fetch(server.url)).text()).toContain('<title>Segysmith</title>');
  });

  it('opens the desktop window where there is one', async () => {
    const child = spawn(command, [segyFile({}, 'opened.sgy')], { detached: true, stdio: 'ignore' });
    const closed = once(child, 'close');
    onTestFinished(() => (process.kill(-child.pid, 'SIGKILL'), closed));
    const titled = () => spawnSync('xdotool', ['search', '--name', 'opened.sgy']).status;
    await expect.poll(titled, { interval: 500, timeout: 60_000 }).toBe(0);
  });

  it("is what the AppImage's script runs under the name segysmith", () => {
    const options = { encoding: 'utf8', env: { ...env, ARGV0: '/home/ann/bin/segysmith' } };
    expect(execFileSync(path.join(folder, 'AppRun'), ['--help'], options)).toContain('Usage: segysmith');
  });
});

it.each([
  ['keeps the sandbox', 0, ['a b.sgy'], { status: 0, stdout: '<a b.sgy>' }],
  ['says why it cannot have one', 1, [], { status: 1, stdout: '', stderr: expect.stringMatching(/AppArmor.*deb/) }],
  ['goes without when asked to', 1, ['--no-sandbox'], { status: 0, stdout: '<--no-sandbox>' }],
])("the AppImage's script %s", (_, unshareStatus, args, expected) => {
  const image = scratch();
  fs.copyFileSync(path.join(folder, 'AppRun'), path.join(image, 'AppRun'));
  const standIns = { unshare: `exit ${unshareStatus}`, zenity: '', 'segysmith-desktop': `printf '<%s>' "$@"` };
  for (const [name, text] of Object.entries(standIns))
    fs.writeFileSync(path.join(image, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  const env = { PATH: `${image}:${process.env.PATH}` };
  expect(spawnSync(path.join(image, 'AppRun'), args, { encoding: 'utf8', env })).toMatchObject(expected);
});
