import { spawnSync } from 'node:child_process';
import { root } from './addon.mjs';
import { setUp } from './setup.mjs';

setUp();
const asked = process.argv.slice(2);
const projects = asked.some((argument) => argument.startsWith('--project'))
  ? []
  : ['--project=unit', '--project=browser'];
process.exitCode =
  spawnSync(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...projects, ...asked], {
    cwd: root,
    stdio: 'inherit',
  }).status ?? 1;
