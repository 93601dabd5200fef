import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const projectRoot = path.resolve(path.dirname(fileURLToPath(import.meta.url)), '../..');
export const scratchRoot = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'segysmith-test-')));

/** A new folder, or a path in a new folder. */
export function scratch(name = '') {
  return path.join(fs.mkdtempSync(path.join(scratchRoot, 'case-')), name);
}

export function scratchFile(name, content) {
  const file = scratch(name);
  fs.writeFileSync(file, content);
  return file;
}
