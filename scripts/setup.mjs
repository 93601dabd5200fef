// Brings a checkout up to date: installs what is missing and builds what has changed.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { buildAddon, newestChange, root } from './addon.mjs';

const changed = (...entries) => newestChange(...entries.map((entry) => path.join(root, entry)));

/** Ends this process too if the command fails. Its output goes to stderr, which leaves stdout to the app. */
function run(command, args, shell = false) {
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

export function setUp() {
  if (changed('node_modules/.package-lock.json') < changed('package-lock.json')) {
    console.error('Installing dependencies…');
    // On Windows npm is a batch file, which needs a shell, and Node 24 warns of a shell that is given a list.
    run('npm ci --include=dev --ignore-scripts --loglevel=error', [], true);
  }
  buildAddon({ retry: false });
  // The notices are the last file that a build writes.
  if (
    changed('dist/assets/third-party-licences.txt') <
    changed('shared', 'main', 'preload', 'renderer', 'docs', 'scripts', 'package-lock.json')
  ) {
    console.error('Building…');
    run(process.execPath, ['scripts/build.mjs', '--bundles']);
  }
}
