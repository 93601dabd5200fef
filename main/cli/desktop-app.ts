// Finds the desktop app and starts it.
import { spawn, spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import fs from '../io/fs';
import { PACKAGE_ROOT } from '../io/installation';
import { sandboxRemedy } from './apparmor';
import { printNote } from './terminal';

/** An Electron that fails this soon never showed a window. */
const START_MS = 5000;
/** Chromium traps when it has no sandbox, and Ubuntu's crash reporter then holds the process for a while. */
const TRAP_MS = 30_000;

interface App {
  program: string;
  args: string[];
}

const MANIFEST = path.join(PACKAGE_ROOT, 'package.json');

function downloadedRuntime(folder: string): string | undefined {
  const note = path.join(folder, 'path.txt');
  const name = fs.existsSync(note) ? fs.readFileSync(note, 'utf8') : 'electron';
  const runtime = path.join(process.env.ELECTRON_OVERRIDE_DIST_PATH || path.join(folder, 'dist'), name);
  // The note is written last, so without it the runtime may be half unpacked.
  return (process.env.ELECTRON_OVERRIDE_DIST_PATH || fs.existsSync(note)) && fs.existsSync(runtime)
    ? runtime
    : undefined;
}

/** The app, or why there is none. In a checkout, Electron's runtime is downloaded on first use. */
function findApp(): App | string {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'There is no display';
  // scripts/desktop-command.mjs notes it, in the command that comes with the desktop package.
  const { desktopApp } = JSON.parse(fs.readFileSync(MANIFEST, 'utf8')) as { desktopApp?: string };
  if (desktopApp) return { program: path.resolve(PACKAGE_ROOT, desktopApp), args: [] };
  let folder: string;
  try {
    folder = path.dirname(createRequire(MANIFEST).resolve('electron'));
  } catch {
    return 'Electron is not installed';
  }
  const fetcher = path.join(PACKAGE_ROOT, 'scripts/fetch-electron.mjs');
  if (!downloadedRuntime(folder) && !process.env.ELECTRON_OVERRIDE_DIST_PATH) {
    printNote("Fetching Electron's runtime…");
    if (spawnSync(process.execPath, [fetcher, folder], { stdio: ['ignore', 2, 2] }).status !== 0)
      printNote('Behind a proxy, set HTTPS_PROXY. ELECTRON_MIRROR names another place to download from.');
  }
  const program = downloadedRuntime(folder);
  return program ? { program, args: [PACKAGE_ROOT] } : "Electron's runtime is missing and could not be downloaded";
}

/** Resolves when the app ends: with why, if it could not start. */
export async function runDesktopApp(files: readonly string[]): Promise<string | undefined> {
  const app = findApp();
  if (typeof app === 'string') return app;
  // Chromium refuses to run as root with its sandbox.
  const isRoot = process.getuid?.() === 0;
  const args = [...(isRoot ? ['--no-sandbox'] : []), ...app.args, ...files.map((file) => path.resolve(file))];
  const started = Date.now();
  const child = spawn(app.program, args, {
    stdio: 'inherit',
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  process.on('SIGTERM', () => child.kill());
  return new Promise((resolve) => {
    child.on('error', () => resolve('Electron could not be started'));
    child.on('exit', (code, signal) => {
      const limitMs = signal === 'SIGTRAP' ? TRAP_MS : START_MS;
      if (code === 0 || child.killed || Date.now() - started >= limitMs) {
        process.exitCode = code ?? 1;
        return resolve(undefined);
      }
      const remedy = isRoot ? undefined : sandboxRemedy(app.program);
      if (remedy) printNote(remedy);
      resolve('Electron could not open a window');
    });
  });
}
