import fs from 'node:fs';
import path from 'node:path';

function findPackageRoot(folder: string): string {
  if (fs.existsSync(path.join(folder, 'package.json')) || folder === path.dirname(folder)) return folder;
  return findPackageRoot(path.dirname(folder));
}

export const PACKAGE_ROOT = findPackageRoot(__dirname);

/** A built file, by its path under dist/. */
export function builtPath(relativePath: string): string {
  return path.join(PACKAGE_ROOT, 'dist', relativePath);
}

/** Threads and the system's loader cannot read inside a packaged app's archive, so what they load lies beside it. */
export function unpackedPath(relativePath: string): string {
  return builtPath(relativePath).replace(/\bapp\.asar(?=[\\/])/, 'app.asar.unpacked');
}

export function version(): string {
  return (JSON.parse(fs.readFileSync(path.join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string }).version;
}
