// The built command on Windows: `node checks.mjs CLI EMPTY_FOLDER`. It needs no test runner, since none runs under Wine.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

assert.equal(process.platform, 'win32');
const [cli, folder] = process.argv.slice(2).map((entry) => path.resolve(entry));
process.chdir(folder);
const home = path.join(folder, 'home');

/** Three windows of the file handler, the last one short. */
const TRACES = 12_000;
const SAMPLES = 60;
const STRIDE = 240 + 4 * SAMPLES;
const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** Trace n has cdp 10n and offset -n, and its sample k is the IBM float k. */
function segyBytes(traces = TRACES, cdpOf = (number) => 10 * number) {
  const bytes = Buffer.alloc(3600 + traces * STRIDE).fill(0x40, 0, 3200);
  bytes.writeInt16BE(4000, 3216);
  bytes.writeInt16BE(SAMPLES, 3220);
  bytes.writeInt16BE(1, 3224);
  for (const number of numbers(traces)) {
    const at = 3600 + (number - 1) * STRIDE;
    bytes.writeInt32BE(number, at);
    bytes.writeInt32BE(cdpOf(number), at + 20);
    bytes.writeInt32BE(-number, at + 36);
    bytes.writeInt16BE(SAMPLES, at + 114);
    bytes.writeInt16BE(4000, at + 116);
    for (const k of numbers(SAMPLES))
      bytes.writeUInt32BE(k < 16 ? 0x41000000 + (k << 20) : 0x42000000 + (k << 16), at + 236 + 4 * k);
  }
  return bytes;
}

const ORIGINAL = segyBytes();
const EDIT = 'cdp = cdp + 1';
const EDITED = segyBytes(TRACES, (number) => 10 * number + 1);
const holds = (file, bytes) => assert.ok(fs.readFileSync(file).equals(bytes), `${file} holds other bytes`);

let runs = 0;
/** Output goes through files, because pipes do not work under Wine. */
async function run(words, { preload, status = 0 } = {}) {
  const outputs = [`${++runs}.out`, `${runs}.err`];
  const streams = outputs.map((name) => fs.openSync(name, 'w'));
  const flags = preload ? ['--require', path.join(import.meta.dirname, `${preload}.cjs`)] : [];
  const child = spawn(process.execPath, [...flags, cli, ...words], {
    stdio: ['ignore', ...streams],
    env: { ...process.env, SEGYSMITH_HOME: home, SEGYSMITH_THREADS: '2' },
  });
  const [code] = await once(child, 'exit');
  for (const fd of streams) fs.closeSync(fd);
  const [out, err] = outputs.map((name) => fs.readFileSync(name, 'utf8'));
  assert.equal(code, status, `"${words.join(' ')}" ended with ${code}: ${err}`);
  return { out, err };
}

const json = async (...words) => JSON.parse((await run([...words, '--json'])).out);
const cdpTable = (rows, added = 0) => `trace,cdp\n${rows.map((row) => `${row},${10 * row + added}\n`).join('')}`;

const waiting = [];
/** Each check has a new file of the name that it gives. */
const check = (title, file, work) => waiting.push({ title, file, work });

let failures = 0;
async function perform({ title, file, work }) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, ORIGINAL);
  try {
    await work(file);
    console.log(`ok      ${title}`);
  } catch (error) {
    failures++;
    console.log(`FAILED  ${title}\n${error.stack.slice(0, 1500)}`);
  }
}

check('reads with the mapped backend, and moves no time', 'Blåbær 1.sgy', async (file) => {
  const times = () => [fs.statSync(file).mtimeMs, fs.statSync(file).ctimeMs];
  const before = times();
  const { backend, traceCount } = await json('info', file);
  assert.deepEqual([backend, traceCount], ['mapped', TRACES]);
  assert.equal((await run(['samples', file, '--traces', '11000'])).out.trim(), numbers(SAMPLES).join());
  const { samples, fields } = await json('stats', file);
  assert.deepEqual([samples.count, samples.min, samples.max], [TRACES * SAMPLES, 1, SAMPLES]);
  assert.deepEqual(fields.offset, { min: -TRACES, max: -1 });
  assert.deepEqual(times(), before);
});

check('exports, sorts and converts', 'export.sgy', async (file) => {
  await run(['headers', file, '--fields', 'cdp', '-o', 'plain.csv']);
  assert.equal(fs.readFileSync('plain.csv', 'utf8'), cdpTable(numbers(TRACES)));
  const sorted = await run(['headers', file, '--fields', 'cdp', '--sort', 'offset']);
  assert.equal(sorted.out, cdpTable(numbers(TRACES).reverse()));
  await run(['copy', file, 'ieee.sgy', '--to-format', '5']);
  const copy = fs.readFileSync('ieee.sgy');
  assert.deepEqual([copy.length, copy.readFloatBE(copy.length - 4)], [ORIGINAL.length, SAMPLES]);
  assert.match((await run(['diff', file, 'ieee.sgy'])).out, /No differences/);
});

check('edits, undoes and redoes', 'edit.sgy', async (file) => {
  await run(['set', file, EDIT]);
  holds(file, EDITED);
  await run(['undo', file]);
  holds(file, ORIGINAL);
  await run(['redo', file]);
  holds(file, EDITED);
});

check('recovers from a kill', 'killed.sgy', async (file) => {
  await run(['set', file, EDIT], { preload: 'die-before-commit', status: 1 });
  holds(file, EDITED);
  assert.ok((await json('info', file)).warnings.some(({ code }) => code === 'interrupted-save'));
  await run(['recover', file]);
  holds(file, ORIGINAL);
  assert.ok(!fs.existsSync(`${file}.segysmith`), 'the dead lock or the journal is still there');
});

check('keeps the index through an edit, and drops it when the file is replaced', 'index.sgy', async (file) => {
  await run(['index', file]);
  await run(['set', file, EDIT]);
  assert.equal((await json('info', file)).indexed, true);
  assert.equal((await run(['headers', file, '--fields', 'cdp'])).out, cdpTable(numbers(TRACES), 1));
  fs.writeFileSync('other', ORIGINAL);
  fs.renameSync('other', file);
  assert.equal((await json('info', file)).indexed, false);
});

check('edits a folder by wildcard', 'survey\\a1.sgy', async (file) => {
  for (const name of ['A2.SGY', 'b.sgy']) fs.writeFileSync(`survey\\${name}`, ORIGINAL);
  await run(['set', 'survey\\a*.sgy', EDIT]);
  for (const name of [file, 'survey\\A2.SGY']) holds(name, EDITED);
  holds('survey\\b.sgy', ORIGINAL);
  await run(['undo', 'survey\\a*.sgy']);
  for (const name of [file, 'survey\\A2.SGY']) holds(name, ORIGINAL);
});

/** With the name beside the file taken, the history is kept under a digest of the path, where case matters. */
const keepHistoryApart = (file) => fs.writeFileSync(`${file}.segysmith`, '');
const historyUnder = (key) =>
  path.join(home, 'data', 'journals', createHash('sha256').update(JSON.stringify(key)).digest('hex').slice(0, 32));

check('keeps one history for case.sgy and Case.sgy, also without the native realpath', 'Case.sgy', async (file) => {
  keepHistoryApart(file);
  await run(['set', 'case.sgy', EDIT]);
  holds(file, EDITED);
  await run(['undo', file]);
  holds(file, ORIGINAL);
  await run(['redo', 'CASE.SGY'], { preload: 'no-native-realpath' });
  holds(file, EDITED);
});

check('finds a history that version 0.1 kept under the name as typed', 'Former.sgy', async (file) => {
  keepHistoryApart(file);
  await run(['set', file, EDIT]);
  fs.renameSync(historyUnder(fs.realpathSync.native(file)), historyUnder(fs.realpathSync('former.sgy')));
  await run(['undo', file], { status: 1 });
  await run(['undo', 'former.sgy']);
  holds(file, ORIGINAL);
  await run(['redo', file]);
  holds(file, EDITED);
});

check('finishes a save while a scanner holds the history', 'scanned.sgy', async (file) => {
  await run(['set', file, 'cdp = 0']);
  await run(['undo', file]);
  const scanner = fs.openSync(`${file}.segysmith\\history.json`, 'r');
  let ended = false;
  const saving = run(['set', file, EDIT]).finally(() => (ended = true));
  saving.catch(() => undefined);
  while (!ended && !fs.readdirSync(`${file}.segysmith`).some((name) => name.startsWith('.history'))) await sleep(20);
  await sleep(1000);
  const waited = !ended;
  fs.closeSync(scanner);
  await saving;
  assert.ok(waited, 'the open file did not hold up the rename');
  holds(file, EDITED);
});

check('names the cause when an output stays held', 'held.sgy', async (file) => {
  fs.writeFileSync('held.csv', 'old');
  const viewer = fs.openSync('held.csv', 'r');
  const { err } = await run(['headers', file, '--fields', 'cdp', '-o', 'held.csv', '--force'], { status: 1 });
  fs.closeSync(viewer);
  assert.match(err, /held\.csv: another program is using the file/);
  assert.equal(fs.readFileSync('held.csv', 'utf8'), 'old');
  assert.ok(!fs.readdirSync('.').some((name) => name.startsWith('.held.csv')));
});

check('refuses a read-only file', 'locked.sgy', async (file) => {
  fs.chmodSync(file, 0o444);
  assert.match((await run(['set', file, EDIT], { status: 1 })).err, /the file is read-only/);
  holds(file, ORIGINAL);
});

// Most of a check is spent waiting for Wine, so several run at once.
await Promise.all(
  numbers(4).map(async () => {
    while (waiting.length > 0) await perform(waiting.shift());
  }),
);
if (failures === 0) console.log(`All checks passed on ${process.platform}.`);
process.exitCode = failures === 0 ? 0 : 1;
