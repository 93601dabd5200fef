import path from 'node:path';
import fs from './fs';

const UNPACKED_FOLDER = 'app.asar.unpacked';

function findPackageRoot(folder: string): string {
  // A packaged app's threads run from here, while its package.json is inside the archive.
  if (path.basename(folder) === UNPACKED_FOLDER) return folder;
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
  return builtPath(relativePath).replace(/\bapp\.asar(?=[\\/])/, UNPACKED_FOLDER);
}

export function version(): string {
  return (JSON.parse(fs.readFileSync(path.join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string }).version;
}
