import type { Command } from 'commander';
import { spawn, spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { usageError } from '../../../shared/errors';
import { nearestName } from '../../../shared/format/field-set';
import fs from '../../io/fs';
import { PACKAGE_ROOT } from '../../io/installation';
import { describe } from '../options';
import { about } from '../run';
import { printNote } from '../terminal';
import { serve } from './serve';

const DOWNLOAD_MS = 10 * 60_000;
/** An Electron that fails this soon never showed a window. */
const START_MS = 5000;

/** The path of Electron's runtime, which it downloads on first use; or why there is none. */
function findElectron(): { runtime: string } | { reason: string } {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return { reason: 'There is no display' };
  let entry: string;
  try {
    entry = createRequire(path.join(PACKAGE_ROOT, 'package.json')).resolve('electron');
  } catch {
    return { reason: 'Electron is not installed' };
  }
  if (!process.env.ELECTRON_OVERRIDE_DIST_PATH && !fs.existsSync(path.join(path.dirname(entry), 'path.txt')))
    printNote("Fetching Electron's runtime…");
  // In a process of its own, because a failed download prints a stack trace.
  const { stdout } = spawnSync(process.execPath, ['-p', `require(${JSON.stringify(entry)})`], {
    encoding: 'utf8',
    timeout: DOWNLOAD_MS,
  });
  const runtime = stdout.trim().split('\n').at(-1) ?? '';
  return fs.existsSync(runtime) ? { runtime } : { reason: "Electron's runtime is missing and could not be downloaded" };
}

/** Resolves when the app ends: with why, if it could not start. */
function launch(runtime: string, files: readonly string[]): Promise<string | undefined> {
  // Chromium refuses to run as root with its sandbox.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const started = Date.now();
  const child = spawn(runtime, [...flags, PACKAGE_ROOT, ...files.map((file) => path.resolve(file))], {
    stdio: 'inherit',
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  process.on('SIGTERM', () => child.kill());
  return new Promise((resolve) => {
    child.on('error', () => resolve('Electron could not be started'));
    child.on('exit', (code) => {
      const neverStarted = code !== 0 && !child.killed && Date.now() - started < START_MS;
      if (!neverStarted) process.exitCode = code ?? 1;
      resolve(neverStarted ? 'Electron could not open a window' : undefined);
    });
  });
}

export function define(command: Command): void {
  describe(command, 'Open the desktop window (the default command).', 'line7.sgy line8.sgy', 'delivery/')
    .argument('[files...]', 'files, or folders of them')
    .action(async (files: string[]) => {
      const meant =
        files.length > 0 &&
        /^\w+$/.test(files[0]) &&
        !fs.existsSync(files[0]) &&
        nearestName(files[0], command.parent?.commands.map((other) => other.name()) ?? []);
      if (meant) throw usageError(`"${files[0]}" is neither a command nor a file. Did you mean ${meant}?`);
      for (const file of files) await about(file, () => fs.promises.access(file, fs.constants.R_OK));
      const electron = findElectron();
      const reason = 'reason' in electron ? electron.reason : await launch(electron.runtime, files);
      if (!reason) return;
      printNote(`${reason}, so the same window is being served for a browser.`);
      await serve(files, {});
    });
}
