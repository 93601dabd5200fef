import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CLI } from './cli.js';
import { projectRoot, scratch } from './scratch.js';

export function readDoc(name) {
  return fs.readFileSync(path.join(projectRoot, name), 'utf8');
}

export function blocksOf(name, language) {
  return [...readDoc(name).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map((match) => match[1]);
}

/** A shell in an empty folder, with `segysmith` on its path. Its output holds stdout and stderr alike. */
export function newShell() {
  const [cwd, bin] = [scratch(), scratch()];
  fs.writeFileSync(path.join(bin, 'segysmith'), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, {
    mode: 0o755,
  });
  const env = { ...process.env, PATH: bin + path.delimiter + process.env.PATH };
  return { cwd, run: (script) => spawnSync('bash', ['-c', `exec 2>&1\n${script}`], { cwd, env, encoding: 'utf8' }) };
}
