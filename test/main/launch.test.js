import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot, scratch } from '../support/scratch.js';

it('starts from the cached code, and from the source when the cache is damaged, cut short, foreign or missing', () => {
  const root = scratch();
  for (const entry of ['package.json', 'dist/main', 'dist/code-cache'])
    fs.cpSync(path.join(projectRoot, entry), path.join(root, entry), { recursive: true });
  // A change of the same length tells the source from its compiled code.
  const part = fs.readdirSync(path.join(root, 'dist/main/parts')).find((name) => name.startsWith('program-'));
  const source = path.join(root, 'dist/main/parts', part);
  fs.writeFileSync(source, fs.readFileSync(source, 'utf8').replace('View, check and edit', 'VIEW, check and edit'));
  const folder = path.join(root, 'dist/code-cache');
  const cached = path.join(folder, `${process.arch}-${process.versions.v8}`, part);
  const sound = fs.readFileSync(cached);
  const changes = [
    () => undefined,
    // V8 would take this, and print the changed word.
    () => fs.writeFileSync(cached, sound.toString('latin1').replace('View, check', 'Wiew, check'), 'latin1'),
    () => fs.writeFileSync(cached, Buffer.from(sound).fill(0xff, 4096, 8192)),
    () => fs.writeFileSync(cached, Buffer.alloc(sound.length)),
    () => fs.writeFileSync(cached, sound.subarray(0, 5000)),
    () => fs.writeFileSync(cached, 'not code'),
    () => fs.rmSync(folder, { recursive: true }),
  ];
  const firstWords = changes.map((change) => {
    change();
    const { stdout } = spawnSync(process.execPath, [path.join(root, 'dist/main/cli.js'), '--help']);
    return /(\w+), check and edit/.exec(stdout)?.[1];
  });
  expect(firstWords).toEqual(['View', ...Array(6).fill('VIEW')]);
});
