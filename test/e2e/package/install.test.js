// Installs the command outside the checkout, as users do, from what is committed.
import { decode } from 'fast-png';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, it } from 'vitest';
import { startServer } from '../../support/cli.js';
import { IN_ZONE_32, reprojected } from '../../support/reprojected.js';
import { projectRoot, scratch } from '../../support/scratch.js';
import { readField, segyFile } from '../../support/segy.js';

const SLOW = 600_000;
// What npm sets for a script would leak this checkout into the installs.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|command|config_local_prefix)|INIT_CWD|NODE_ENV|ELECTRON_)/.test(name),
  ),
);
const npm = (cwd, args, more) =>
  execFileSync('npm', [...args, '--prefer-offline', '--loglevel=error'], {
    cwd,
    encoding: 'utf8',
    env: { ...env, ...more },
  });
const clone = scratch('clone');
let tarball;

beforeAll(() => {
  execFileSync('git', ['clone', '--quiet', projectRoot, clone]);
}, SLOW);

it(
  'starts from a fresh clone with npm start, and with no display serves the window and says so',
  { timeout: SLOW },
  async () => {
    const server = await startServer(['start', '--silent', '--', segyFile()], ['npm', '--prefix', clone], {
      ...env,
      DISPLAY: '',
      WAYLAND_DISPLAY: '',
    });
    expect((await fetch(server.url)).status).toBe(200);
    await expect.poll(server.stderr).toMatch(/There is no display, so the same window is being served/);
    await server.stop();
    await expect
      .poll(() =>
        fetch(server.url).then(
          () => 'up',
          () => 'down',
        ),
      )
      .toBe('down');
  },
);

it('packs a tarball with no tests, sources or build tools', { timeout: SLOW }, () => {
  const [{ filename, files }] = JSON.parse(npm(clone, ['pack', '--json']));
  tarball = path.join(clone, filename);
  const expected =
    /^(dist\/(main|preload|renderer|assets)\/|docs\/[\w-]+\.md$|main\/io\/native\/\w+\.(cc|h|gyp)$|scripts\/(install|addon|code-cache|fetch-electron)\.mjs$|(README\.md|LICENSE|package\.json)$)/;
  expect(files.map((file) => file.path).filter((name) => !expected.test(name))).toEqual([]);
});

it.each([
  ['the tarball', () => tarball, {}, 'mapped'],
  ['a git URL', () => `git+${pathToFileURL(clone)}`, {}, 'mapped'],
  ['the tarball with no compiler', () => tarball, { CC: '/nonexistent', CXX: '/nonexistent' }, 'read'],
])('installs from %s, and runs', { timeout: SLOW }, async (_, source, more, backend) => {
  const folder = scratch();
  fs.writeFileSync(path.join(folder, 'package.json'), '{}');
  npm(folder, ['install', source()], more);
  expect(fs.readdirSync(path.join(folder, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
    'node-addon-api',
    'segysmith',
  ]);
  expect(fs.readdirSync(path.join(folder, 'node_modules/segysmith/dist/code-cache'))).toHaveLength(1);
  const command = path.join(folder, 'node_modules/.bin/segysmith');
  const run = (...args) => spawnSync(command, args, { cwd: folder, encoding: 'utf8', env }).stdout;
  const file = segyFile();
  expect(JSON.parse(run('info', file, '--json')).backend).toBe(backend);
  run('set', file, 'cdp = 5');
  expect([readField(file, 'cdp')[0], run('headers', file, '--fields', 'cdp', '--traces', '1')]).toEqual([
    5,
    'trace,cdp\n1,5\n',
  ]);
  expect(reprojected(run)).toEqual(IN_ZONE_32);
  run('plot', file, '-o', 'a.png');
  expect(decode(fs.readFileSync(path.join(folder, 'a.png'))).width).toBe(1600);
  const server = await startServer(['serve', file], [command], env);
  expect(await (await fetch(server.url)).text()).toContain('<title>Segysmith</title>');
  await expect.poll(server.stderr).toMatch(/Open that address/);
  expect(/addon is not in use/.test(server.stderr())).toBe(backend === 'read');
  await server.stop();
});
