// Runs the command through the real npm, in a package with the same start script that builds nothing.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { CLI } from '../../support/cli.js';
import { readDoc } from '../../support/manual.js';
import { scratch } from '../../support/scratch.js';
import { readField, segyBytes } from '../../support/segy.js';

const { start } = JSON.parse(readDoc('package.json')).scripts;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));

function npmStart(words, npmrc = '') {
  const cwd = scratch();
  fs.mkdirSync(path.join(cwd, 'scripts'));
  const files = {
    'package.json': JSON.stringify({ scripts: { start } }),
    'scripts/start.mjs': `import '${pathToFileURL(CLI)}';`,
    '.npmrc': `cache=npm-cache\nupdate-notifier=false\n${npmrc}`,
    'a.sgy': segyBytes(),
    't.csv': 'trace,tracf,cdp\n1,2,5\n',
  };
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(cwd, name), content);
  const { status, stderr } = spawnSync(`npm start -s ${words}`, { cwd, env, shell: true, encoding: 'utf8' });
  return { status, stderr, written: readField(path.join(cwd, 'a.sgy'), 'cdp').includes(5) };
}

const refusal = (flag) => ({ status: 2, stderr: expect.stringContaining(`npm took ${flag}`), written: false });

it.each(['--dry-run', '--scaled', '--force', '--json', '-o', '--no-timing-lines', '--traces=1'])(
  'refuses when npm takes %s, even with no log',
  (flag) => expect(npmStart(`set a.sgy cdp=5 ${flag}`, 'logs-max=0')).toEqual(refusal(flag.split('=')[0])),
);

it.each([
  ['import a.sgy t.csv --on tracf', '--on'],
  ['gathers a.sgy --key cdp', '--key'],
  ['set a.sgy cdp=5 --format=1', '--format'],
  ['set a.sgy cdp=5 --dryrun', '--dryrun'],
  ['undo a.sgy --dry-run', '--dry-run'],
  ['--dry-run -- set a.sgy cdp=5', '--dry-run'],
])('refuses "%s"', (words, flag) => expect(npmStart(words)).toEqual(refusal(flag)));

it('runs when the flags arrive, or there are none', () => {
  expect(npmStart('-- set a.sgy cdp=5 --dry-run')).toMatchObject({ status: 0, written: false });
  expect(npmStart('-- set a.sgy cdp=5 --force')).toMatchObject({ status: 0, written: true });
  expect(npmStart('set a.sgy cdp=5 -s')).toMatchObject({ status: 0, written: true });
});

it('tells the settings of an .npmrc from flags', () => {
  const npmrc = 'force = true\njson\ndepth="2" ; deep\ndry-run=true\n';
  expect(npmStart('-- set a.sgy cdp=5', npmrc)).toMatchObject({ status: 0, written: true });
  expect(npmStart('set a.sgy cdp=5 --dry-run', npmrc)).toEqual(refusal('--dry-run'));
});
