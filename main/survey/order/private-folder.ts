// Where sort indexes go when the cache folder cannot take them.
import os from 'node:os';
import path from 'node:path';
import fs from '../../io/fs';

let folder: string | undefined;

/** Undefined until there has been need of it. */
export function privateFolderInUse(): string | undefined {
  return folder;
}

/** A temporary folder of this process's own, which goes when the process ends. */
export function privateFolder(): string {
  if (folder !== undefined) return folder;
  const made = fs.mkdtempSync(path.join(os.tmpdir(), 'segysmith-'));
  process.once('exit', () => fs.rmSync(made, { recursive: true, force: true }));
  return (folder = made);
}
