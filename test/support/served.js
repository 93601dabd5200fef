import fs from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser } from './browser.js';
import { startServer } from './cli.js';
import { scratch } from './scratch.js';
import { windowOf } from './window.js';

/** Room for eight rows of the table. */
export const TALL_TABLE = { bottomPane: 32 };

/**
 * Gives a test file `serve(files)`, which opens the first of some files in a browser, for a user who has these
 * `preferences`. Any error in the page fails the test.
 */
export function useServedWindow(preferences) {
  let browser;
  const cleanUps = [];
  const errors = [];
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser.close());
  afterEach(async () => {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
    expect(errors.splice(0)).toEqual([]);
  });

  return async (
    files,
    {
      root = scratch(),
      home = scratch(),
      open = Object.keys(files).slice(0, 1),
      wait = open.length > 0,
      context: options,
      via = (url) => url,
    } = {},
  ) => {
    for (const [name, content] of Object.entries(files))
      if (content !== null) fs.writeFileSync(path.join(root, name), content);
    const settings = path.join(home, 'config/settings.json');
    if (preferences && !fs.existsSync(settings)) {
      fs.mkdirSync(path.dirname(settings), { recursive: true });
      fs.writeFileSync(settings, JSON.stringify({ version: 1, preferences }));
    }
    const at = (name) => path.join(root, name);
    const server = await startServer(['serve', '--root', root, ...open.map(at)], undefined, {
      ...process.env,
      SEGYSMITH_HOME: home,
    });
    const context = await browser.newContext({ viewport: { width: 1600, height: 900 }, ...options });
    cleanUps.push(server.stop, () => context.close());
    const page = await context.newPage();
    page.setDefaultTimeout(15_000);
    page.on('pageerror', (error) => errors.push(error.stack));
    page.on(
      'console',
      (message) =>
        message.type() === 'error' &&
        !/WebSocket connection|Applying inline style/.test(message.text()) &&
        errors.push(message.text()),
    );
    await page.goto(await via(server.url));
    const window = windowOf(page);
    if (wait) await window.drawn(open.at(-1));
    return { ...window, server, root, home, at };
  };
}
