// Compiles the addon.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = path.resolve(path.dirname(fileURLToPath(import.meta.url)), '..');
const sources = path.join(root, 'main/io/native');
const target = path.join(root, 'dist/addon/segysmith.node');
const failureNote = path.join(root, 'dist/addon-failure.json');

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

/** What decides whether compiling can work: the sources, Node, and the tools that node-gyp would find. */
function circumstances() {
  const { env } = process;
  const settings = ['CC', 'CXX', 'CXXFLAGS', 'MAKE', 'PYTHON', 'NODE_GYP_FORCE_PYTHON', 'VCINSTALLDIR']
    .concat('npm_config_python', 'npm_config_msvs_version')
    .map((name) => env[name] ?? '');
  const names = ['cc', 'c++', 'g++', 'clang++', 'make', 'python3', 'python', 'py'];
  const suffix = process.platform === 'win32' ? '.exe' : '';
  const folders = new Set((env.PATH ?? '').split(path.delimiter));
  const tools = [...folders]
    .flatMap((folder) => names.map((name) => path.join(folder, name + suffix)))
    // Apple's and Microsoft's compilers arrive without a change to the PATH.
    .concat('/Library/Developer/CommandLineTools', '/Applications/Xcode.app')
    .concat(path.join(env.ProgramData ?? '/', 'Microsoft/VisualStudio/Packages'))
    .filter((tool) => fs.existsSync(tool))
    .map((tool) => [tool, fs.statSync(tool).mtimeMs]);
  const node = [process.execPath, process.version];
  return JSON.stringify({ version: 1, sources: newestChange(sources), node, settings, tools });
}

function hasFailedAlready() {
  return fs.existsSync(failureNote) && fs.readFileSync(failureNote, 'utf8') === circumstances();
}

/**
 * Without a compiler Segysmith still works, so a failure is reported and not thrown.
 * With `retry` off, a failure is repeated only once its circumstances have changed.
 */
export function buildAddon({ retry = true } = {}) {
  if (newestChange(target) > newestChange(sources) || (!retry && hasFailedAlready())) return;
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
  fs.rmSync(failureNote, { force: true });
  fs.mkdirSync(path.dirname(target), { recursive: true });
  if (run?.status === 0) {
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
      'Segysmith: the memory-mapping addon was not compiled, so the slower positional-read backend will be used.\n' +
        'To try again, run "npm run build" in a checkout, or "npm rebuild segysmith" where it is installed.',
    );
    // A compiler that was interrupted has not failed.
    if (!run?.signal) fs.writeFileSync(failureNote, circumstances());
  }
  fs.rmSync(path.join(sources, 'build'), { recursive: true, force: true });
}
