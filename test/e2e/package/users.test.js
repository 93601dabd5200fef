// Several users share a file and its history. Becoming them needs root.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { projectRoot } from '../../support/scratch.js';
import { segyBytes } from '../../support/segy.js';

const TEAM = 61_000;
const [ANN, BOB, OUTSIDER] = [61_001, 61_002, 61_003];

// The checkout and the usual scratch folder may be closed to other users.
const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'segysmith-users-')));
for (const part of ['dist/main', 'package.json'])
  fs.cpSync(path.join(projectRoot, part), path.join(root, part), { recursive: true });
spawnSync('chmod', ['-R', 'a+rX', root]);
afterAll(() => fs.rmSync(root, { recursive: true }));

function sharedFile(mode) {
  const folder = fs.mkdtempSync(path.join(root, 'case-'));
  const file = path.join(folder, 'line.sgy');
  fs.writeFileSync(file, segyBytes());
  fs.chmodSync(folder, 0o777);
  fs.chownSync(file, ANN, TEAM);
  fs.chmodSync(file, mode);
  return file;
}

function as(user, command, file, ...more) {
  const identity = [`--reuid=${user}`, `--regid=${user}`, user === OUTSIDER ? '--clear-groups' : `--groups=${TEAM}`];
  const program = [process.execPath, path.join(root, 'dist/main/cli.js'), command, file, ...more];
  return spawnSync('setpriv', [...identity, 'sh', '-c', 'umask 077; exec "$@"', 'sh', ...program], {
    cwd: root,
    encoding: 'utf8',
    env: { ...process.env, SEGYSMITH_HOME: path.join(path.dirname(file), `home-${user}`) },
  });
}

const succeeds = (...args) => expect(as(...args)).toMatchObject({ status: 0 });
const entriesOf = (file) =>
  ['', ...fs.readdirSync(`${file}.segysmith`)].map((name) => path.join(`${file}.segysmith`, name));
const modesOf = (file) => [...new Set(entriesOf(file).map((entry) => (fs.statSync(entry).mode & 0o777).toString(8)))];

it.each([
  ['660', BOB, ['770', '660']],
  ['666', OUTSIDER, ['777', '666']],
])("lets whoever may write a file of mode %s edit it, and undo the other's edit", (mode, second, modes) => {
  const file = sharedFile(parseInt(mode, 8));
  succeeds(ANN, 'set', file, 'cdp = 1');
  succeeds(second, 'set', file, 'cdp = 2');
  expect(modesOf(file)).toEqual(modes);
  succeeds(ANN, 'undo', file);
  succeeds(second, 'undo', file);
  expect(fs.readFileSync(file)).toEqual(segyBytes());
});

it("leaves the superuser's history to the file's owner", () => {
  const file = sharedFile(0o600);
  succeeds(0, 'set', file, 'cdp = 1');
  expect(modesOf(file)).toEqual(['700', '600']);
  succeeds(ANN, 'undo', file);
});

it('closes the history when the file is closed', () => {
  const file = sharedFile(0o666);
  succeeds(ANN, 'set', file, 'cdp = 1');
  fs.chmodSync(file, 0o640);
  succeeds(ANN, 'set', file, 'cdp = 2');
  expect(modesOf(file)).toEqual(['750', '640']);
});

it.each([
  ['755', ['set', 'cdp = 3']],
  ['700', ['recover']],
])('refuses a second user at a folder of mode %s, until its owner runs %j', (mode, [command, ...more]) => {
  const file = sharedFile(0o664);
  succeeds(ANN, 'set', file, 'cdp = 1');
  for (const entry of entriesOf(file)) {
    fs.chownSync(entry, ANN, ANN);
    fs.chmodSync(entry, parseInt(mode, 8) & (fs.statSync(entry).isFile() ? 0o666 : 0o777));
  }
  expect(as(BOB, 'set', file, 'cdp = 2').stderr).toMatch(/may not write to its history.*segysmith recover/);
  succeeds(ANN, command, file, ...more);
  expect(modesOf(file)).toEqual(['775', '664']);
  succeeds(BOB, 'undo', file);
});

it("passes another user's dead lock and half-written journal", () => {
  const file = sharedFile(0o660);
  succeeds(ANN, 'set', file, 'cdp = 1');
  for (const name of ['lock.1.1.a.elsewhere', '000002.journal']) {
    fs.writeFileSync(`${file}.segysmith/${name}`, '', { mode: 0o600 });
    fs.utimesSync(`${file}.segysmith/${name}`, 0, 0);
  }
  succeeds(BOB, 'set', file, 'cdp = 2');
  succeeds(ANN, 'undo', file);
});
