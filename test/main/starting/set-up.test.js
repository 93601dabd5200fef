// The set-up runs in a copy of the scripts, with stand-ins for npm, node-gyp and the build.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot, scratch } from '../../support/scratch.js';

function checkout() {
  const root = scratch();
  const write = (name, text = '') => {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text, { mode: 0o755 });
  };
  fs.cpSync(path.join(projectRoot, 'scripts'), path.join(root, 'scripts'), { recursive: true });
  write('scripts/build.mjs');
  write('main/io/native/addon.cc');
  write('gyp.cjs', "console.error('no compiler here'); process.exit(1);");
  write('set-up.mjs', "import { setUp } from './scripts/setup.mjs'; setUp();");
  const run = (script, more) => {
    const env = { ...process.env, PATH: path.join(root, 'bin'), npm_config_node_gyp: path.join(root, 'gyp.cjs') };
    const { status, stderr } = spawnSync(process.execPath, ['--pending-deprecation', path.join(root, script)], {
      encoding: 'utf8',
      env: { ...env, ...more },
    });
    expect(status, stderr).toBe(0);
    return stderr;
  };
  return { root, write, run };
}

it('tries a failing compiler once, and again when something has changed or the user asks', () => {
  const { root, write, run } = checkout();
  const tries = (script = 'set-up.mjs', env) => run(script, env).includes('no compiler here');
  expect([tries(), tries()]).toEqual([true, false]);
  write(process.platform === 'win32' ? 'bin/python.exe' : 'bin/g++');
  expect([tries(), tries()]).toEqual([true, false]);
  fs.utimesSync(path.join(root, 'main/io/native/addon.cc'), 1000, 1000);
  expect([tries(), tries()]).toEqual([true, false]);
  expect([tries('scripts/install.mjs'), tries()]).toEqual([true, false]);
  expect(tries('set-up.mjs', { CXX: 'another' })).toBe(true);
});

it('runs npm without a deprecation warning', () => {
  const { write, run } = checkout();
  write('package-lock.json');
  write('bin/npm', '#!/bin/sh\necho npm "$@"\n');
  write('bin/npm.cmd', '@echo npm %*\r\n');
  const stderr = run('set-up.mjs');
  expect(stderr).toContain('npm ci --include=dev');
  expect(stderr).not.toContain('Warning');
});
