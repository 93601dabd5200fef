// The page starts in any locale, and says why when it cannot start.
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { launchBrowser } from '../../support/browser.js';
import { output, startServer } from '../../support/cli.js';
import { segyFile } from '../../support/segy.js';
import { windowOf } from '../../support/window.js';

let browser;
let server;
beforeAll(async () => {
  const file = segyFile();
  output('set', file, 'cdp = 5');
  [browser, server] = await Promise.all([launchBrowser(), startServer(['serve', file])]);
});
afterAll(() => Promise.all([browser.close(), server.stop()]));

async function visit(prepare) {
  const page = await browser.newPage({ viewport: { width: 1600, height: 900 } });
  onTestFinished(() => page.close());
  page.setDefaultTimeout(15_000);
  await prepare(page);
  await page.goto(server.url);
  return windowOf(page);
}

it.each([
  ['en-US@posix', /^\d+\/\d+\/\d{4}, .*12 traces/],
  ['de_DE.UTF-8@euro', /^\d+\.\d+\.\d{4}, .*12 traces/],
  ['c', /^\d+\/\d+\/\d{4}, .*12 traces/],
])('draws, and dates the history, where the language is %s', async (language, dated) => {
  const w = await visit((page) =>
    page.addInitScript((value) => Object.defineProperty(Navigator.prototype, 'language', { value }), language),
  );
  await w.drawn('line.sgy');
  if (!(await w.page.getByRole('list', { name: 'Edits' }).count())) await w.button('History').click();
  await expect.poll(() => w.page.getByRole('list', { name: 'Edits' }).locator('.muted').innerText()).toMatch(dated);
  expect(await w.page.getByText(/not start/).count()).toBe(0);
});

const breaking = (name) => (page) =>
  page.addInitScript((broken) => {
    const owner = broken in Intl ? Intl : window;
    owner[broken] = function () {
      throw new RangeError(`no ${broken} here`);
    };
  }, name);

it.each([
  ['a library throws as it loads', breaking('NumberFormat'), /RangeError: no NumberFormat here/],
  ['the window throws as it is set up', breaking('WebSocket'), /RangeError: no WebSocket here/],
  ['a script is missing', (page) => page.route('**/mount-*.js', (route) => route.abort()), /mount-.*\.js/],
  ['a style sheet is missing', (page) => page.route('**/mount-*.css', (route) => route.abort()), /mount-.*\.css/],
])('says why when %s', async (_, prepare, reason) => {
  const alert = (await visit(prepare)).page.getByRole('alert');
  await alert.waitFor();
  expect(await alert.innerText()).toMatch(/^Segysmith could not start/);
  expect(await alert.innerText()).toMatch(reason);
});

it('is not blank when no script loads at all', async () => {
  const w = await visit((page) => page.route('**/*.js', (route) => route.abort()));
  await expect.poll(() => w.page.getByText('its script could not be loaded or run').isVisible()).toBe(true);
});
