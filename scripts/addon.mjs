// Compiles the addon.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = path.resolve(path.dirname(fileURLToPath(import.meta.url)), '..');
const sources = path.join(root, 'main/io/native');
const target = path.join(root, 'dist/addon/segysmith.node');

/** The newest change under the given files and folders; 0 if there are none. */
export function newestChange(...paths) {
  const times = paths.map((entry) => {
    const stat = fs.statSync(entry, { throwIfNoEntry: false });
    if (!stat?.isDirectory()) return stat?.mtimeMs ?? 0;
    const names = fs.readdirSync(entry).filter((name) => name !== 'build');
    return newestChange(...names.map((name) => path.join(entry, name)));
  });
  return Math.max(0, ...times);
}

function nodeGyp() {
  const bin = path.dirname(process.execPath);
  const besideNpm = 'node_modules/npm/node_modules/node-gyp/bin/node-gyp.js';
  return [process.env.npm_config_node_gyp, path.join(bin, besideNpm), path.join(bin, '../lib', besideNpm)].find(
    (candidate) => candidate && fs.existsSync(candidate),
  );
}

/** Without a compiler Segysmith still works, so a failure is reported and not thrown. */
export function buildAddon() {
  if (newestChange(target) > newestChange(sources)) return;
  const gyp = nodeGyp();
  // Node's own headers, where they are installed, save a download.
  const prefix = path.resolve(process.execPath, '../..');
  const headers = fs.existsSync(path.join(prefix, 'include/node/node_api.h')) ? [`--nodedir=${prefix}`] : [];
  const run =
    gyp &&
    spawnSync(process.execPath, [gyp, 'rebuild', '--jobs=max', '--loglevel=error', ...headers], {
      cwd: sources,
      encoding: 'utf8',
    });
  fs.rmSync(target, { force: true });
  if (run?.status === 0) {
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.copyFileSync(path.join(sources, 'build/Release/segysmith.node'), target);
  } else {
    console.error(
      run
        ? run.stderr
            .split('\n')
            .filter((line) => !line.startsWith('gyp ERR!'))
            .slice(0, 30)
            .join('\n')
        : 'node-gyp was not found.',
    );
    console.error(
      'Segysmith: the memory-mapping addon was not compiled, so the slower positional-read backend will be used.',
    );
  }
  fs.rmSync(path.join(sources, 'build'), { recursive: true, force: true });
}
