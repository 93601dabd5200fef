import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import http from 'node:http';
import { afterEach, expect, it } from 'vitest';
import { numbers } from '../../support/cli.js';
import { electronPath, launchDesktop, SANDBOX_FLAGS } from '../../support/electron.js';
import { projectRoot, scratch } from '../../support/scratch.js';
import { differingOffsets, readField, segyBytes, segyFile, times, usualHeader } from '../../support/segy.js';
import { windowOf } from '../../support/window.js';

const launched = [];

async function launch(...args) {
  const desktop = await launchDesktop(...args);
  launched.push(desktop);
  return { ...windowOf(desktop.page), desktop, inMain: desktop.inMain };
}

afterEach(() => Promise.all(launched.splice(0).map(({ kill }) => kill())));

/** Sends a request as the page could, and returns the answer; undefined if none comes. */
function rawRequest(page, method, params) {
  return page.evaluate(
    (a) =>
      new Promise((resolve) => {
        const i = String(Math.random());
        window.segysmith.receive((message) => message.i === i && resolve(message.r));
        window.segysmith.send({ t: 'q', i, m: 'request', a });
        setTimeout(resolve, 1500);
      }),
    [method, params],
  );
}

it('does the main job: opens a file, shows it, edits a header, saves it and exports CSV', async () => {
  const file = segyFile();
  const w = await launch([file]);
  await w.drawn('line.sgy');
  await w.page.getByTitle(/1 window mapped/).waitFor();
  await w.type(3, 'cdp', '5');
  await w.sees('1 unsaved edit');
  await w.page.keyboard.press('ControlOrMeta+s');
  await w.sees(/Saved line\.sgy/);
  expect(differingOffsets(segyBytes(), fs.readFileSync(file))).toEqual([22, 23].map((byte) => 3600 + 880 + byte));
  const table = scratch('line.csv');
  await w.desktop.answerDialogs(table);
  await w.desktop.menu('exportHeaders');
  await w.button('Export…').click();
  await w.sees('Exported 12 rows to line.csv.');
  expect(numbers(fs.readFileSync(table, 'utf8')).map((row) => row[4])).toEqual(
    times(12, (index) => (index === 2 ? 5 : usualHeader(index).cdp)),
  );
});

it('opens files by menu, by drop, by a second launch, by the open-file event and from the recent list', async () => {
  const [chosen, dropped, second, evented] = ['chosen', 'dropped', 'second', 'evented'].map((name) =>
    segyFile({}, `${name}.sgy`),
  );
  const w = await launch();
  await w.sees('Open the demo survey');
  await w.desktop.answerDialogs(chosen);
  await w.desktop.menu('open');
  await w.drawn('chosen.sgy');
  const devTools = await w.page.context().newCDPSession(w.page);
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await devTools.send('Input.dispatchDragEvent', {
      type,
      x: 600,
      y: 400,
      data: { items: [], files: [dropped], dragOperationsMask: 1 },
    });
  await w.drawn('dropped.sgy');
  const again = spawnSync(electronPath, [...SANDBOX_FLAGS, projectRoot, second], {
    env: { ...process.env, SEGYSMITH_HOME: w.desktop.home },
    timeout: 30_000,
  });
  expect(again.status).toBe(0);
  await w.drawn('second.sgy');
  await w.inMain(({ app }, file) => app.emit('open-file', { preventDefault() {} }, file), evented);
  await w.drawn('evented.sgy');
  await w.button('Close chosen.sgy').click();
  await w.button('chosen.sgy').waitFor({ state: 'detached' });
  await w.inMain(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('recent').submenu.items.at(-1).click());
  await w.drawn('chosen.sgy');
});

it('copies and pastes cells through the system clipboard', async () => {
  const w = await launch([segyFile()]);
  await w.cell(1, 'cdp').click();
  await w.page.keyboard.press('Shift+ArrowDown');
  await w.page.keyboard.press('ControlOrMeta+c');
  await expect.poll(() => w.inMain(({ clipboard }) => clipboard.readText())).toBe('1000\n1001\n');
  await w.cell(3, 'tracf').click();
  await w.page.keyboard.press('ControlOrMeta+v');
  await expect.poll(() => w.text(4, 'tracf')).toBe('1001');
});

it('asks before quitting with unsaved edits, and has the tab again at the next start', async () => {
  const file = segyFile();
  const w = await launch([file]);
  const closeWindow = () => w.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await w.type(1, 'cdp', '5');
  await w.sees('1 unsaved edit');
  await closeWindow();
  await w.button('Cancel').click();
  await closeWindow();
  await w.dialog.getByRole('button', { name: 'Save' }).click();
  expect(await w.desktop.exited).toEqual([0, null]);
  expect(readField(file, 'cdp')[0]).toBe(5);
  await (await launch([], w.desktop.home)).drawn('line.sgy');
});

it('loses no edit when the renderer or the whole app crashes', async () => {
  const file = segyFile();
  const w = await launch([file]);
  await w.type(1, 'cdp', '5');
  await w.sees('1 unsaved edit');
  const textAfterCrash = await w.inMain(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await new Promise((resolve) => webContents.once('did-finish-load', resolve));
    return webContents.executeJavaScript(
      `new Promise((resolve) => setInterval(() => document.querySelector('footer .warning') && resolve(document.body.innerText), 50))`,
    );
  });
  expect(textAfterCrash).toContain('1 unsaved edit');
  await w.desktop.kill();
  const next = await launch([], w.desktop.home);
  await next.sees('Restored 1 unsaved edit from last time.');
  await expect.poll(() => next.text(1, 'cdp')).toBe('5');
  expect(fs.existsSync(`${file}.segysmith`)).toBe(false);
});

it('runs the page isolated and sandboxed, under a strict policy, with no way out', async () => {
  let reached = 0;
  const outside = http.createServer((_, response) => response.end(String(++reached)));
  await new Promise((resolve) => outside.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${outside.address().port}/`;
  const w = await launch([segyFile()]);
  await w.drawn('line.sgy');
  expect(
    await w.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences()),
  ).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false });
  const attempts = await w.page.evaluate(async (address) => {
    document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.injected = true' }));
    return {
      node: [typeof require, typeof process],
      bridge: Object.keys(window.segysmith),
      injected: window.injected ?? false,
      fetched: await fetch(address).then(
        () => true,
        () => false,
      ),
      opened: window.open(address) !== null,
      permission: await Notification.requestPermission(),
    };
  }, url);
  expect(attempts).toEqual({
    node: ['undefined', 'undefined'],
    bridge: ['send', 'receive', 'openDropped'],
    injected: false,
    fetched: false,
    opened: false,
    permission: 'denied',
  });
  expect(
    await w.inMain(
      ({ net }, address) =>
        net.fetch(address).then(
          () => 'reached',
          () => 'blocked',
        ),
      url,
    ),
  ).toBe('blocked');
  const afterNavigation = await w.inMain(async ({ BrowserWindow }, address) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const attempted = new Promise((resolve) =>
      webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
    );
    await webContents.executeJavaScript(`location.href = ${JSON.stringify(address)}`);
    return [await attempted, webContents.getURL(), BrowserWindow.getAllWindows().length];
  }, url);
  expect(afterNavigation).toEqual([true, 'segysmith://app/', 1]);
  expect(reached).toBe(0);
  outside.close();
});

it('lets the page name no path, and answers no other window', async () => {
  const secret = segyFile({}, 'secret.sgy');
  const w = await launch();
  await w.sees('Open the demo survey');
  expect((await rawRequest(w.page, 'open', { file: secret.slice(-60) })).failure.message).toMatch(/not chosen/);
  expect((await rawRequest(w.page, 'pick', { purpose: 'seismic', path: secret })).failure.message).toMatch(
    /system's dialog/,
  );
  expect((await rawRequest(w.page, 'browse', { folder: '/' })).failure.message).toMatch(/system's dialog/);
  await w.page.evaluate(
    (path) =>
      [{ path }, Object.defineProperty(new File([], 'x'), 'path', { value: path })].forEach(
        window.segysmith.openDropped,
      ),
    secret,
  );
  await w.inMain(async ({ BrowserWindow }, root) => {
    const other = new BrowserWindow({
      show: false,
      webPreferences: { preload: `${root}/dist/preload/bridge.js`, sandbox: true },
    });
    await other.loadURL('segysmith://app/');
    await other.webContents.executeJavaScript(
      `segysmith.send({ t: 'q', i: 'x', m: 'request', a: ['quit', {}] }); new Promise((resolve) => setTimeout(resolve, 500))`,
    );
  }, projectRoot);
  expect((await rawRequest(w.page, 'start', {})).value.state.files).toEqual([]);
});
