import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot, scratch } from '../support/scratch.js';

it('starts from the cached code, and from the source when the cache is cut short, foreign or missing', () => {
  const root = scratch();
  for (const entry of ['package.json', 'dist/main', 'dist/code-cache'])
    fs.cpSync(path.join(projectRoot, entry), path.join(root, entry), { recursive: true });
  // A change of the same length tells the source from its compiled code.
  const source = path.join(root, 'dist/main/parts/cli.js');
  fs.writeFileSync(source, fs.readFileSync(source, 'utf8').replace('View, check and edit', 'VIEW, check and edit'));
  const folder = path.join(root, 'dist/code-cache');
  const cached = path.join(folder, fs.readdirSync(folder)[0], 'cli.js');
  const changes = [
    () => undefined,
    () => fs.truncateSync(cached, 5000),
    () => fs.writeFileSync(cached, 'not code'),
    () => fs.rmSync(folder, { recursive: true }),
  ];
  const firstWords = changes.map((change) => {
    change();
    const { stdout } = spawnSync(process.execPath, [path.join(root, 'dist/main/cli.js'), '--help']);
    return /(\w+), check and edit/.exec(stdout)?.[1];
  });
  expect(firstWords).toEqual(['View', 'VIEW', 'VIEW', 'VIEW']);
});
