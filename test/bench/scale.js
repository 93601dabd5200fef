import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import readline from 'node:readline';
import { numbers } from '../support/cli.js';
import { projectRoot, scratch } from '../support/scratch.js';
import { sparseFile, times } from '../support/segy.js';
import { compare, discard, dropFromCache, generate, measure, median, ratio, segysmith, shown, table } from './tools.js';
import { withWindow } from './window.js';

const GATHER_TRACES = 500;

export function hugeFiles() {
  const rows = [
    ['4.24 TB', 1e9, 1000],
    ['2^32 + 1000 traces', 2 ** 32 + 1000, 10],
  ].map(([name, count, samples]) => {
    const file = sparseFile(count, samples);
    const { info, set } = compare({
      info: () => measure(segysmith('info', file)),
      set: (round) => measure(segysmith('set', file, `cdp = ${round}`, '--traces', count)),
    });
    discard(file);
    return [name, shown(info), shown(set)];
  });
  table('Sparse files', ['File', 'info', 'Save one cell of the last trace'], rows);
}

export async function index() {
  const rows = [];
  for (const count of [5e6, 5e7]) {
    const gathers = count / GATHER_TRACES;
    const file = generate('scattered.sgy', count, 1, (index) => (index * 7919) % gathers);
    const home = scratch();
    const built = measure(segysmith('gathers', file, '--key', 'cdp'), { SEGYSMITH_HOME: home });
    assert(numbers(built.stdout).every(([cdp, traces], at) => cdp === at && traces === GATHER_TRACES));
    const lookups = await withWindow(file, home, async ({ ask }) => {
      const view = async (value) => {
        const started = performance.now();
        const { id } = await ask('view', { key: 'cdp', sort: [], scaled: false, at: { value } });
        const { columns } = await ask('rows', {
          view: id,
          start: 0,
          count: 1000,
          step: 1,
          fields: ['cdp'],
          scaled: false,
        });
        assert.deepEqual(
          Object.values(columns[0]),
          times(GATHER_TRACES, () => value),
        );
        return performance.now() - started;
      };
      const all = [];
      for (let round = 0; round < 15; round++) all.push(await view((round * 997) % gathers));
      return all;
    });
    rows.push([
      count.toLocaleString('en'),
      shown(built),
      `${median(lookups).toFixed(0)} ms (first ${lookups[0].toFixed(0)} ms)`,
    ]);
    discard(file);
    fs.rmSync(home, { recursive: true });
  }
  table(
    'The gather index, by a key scattered evenly over the file',
    ['Traces', 'Building it', `Locating a ${GATHER_TRACES}-trace gather and reading its headers, in the window`],
    rows,
  );
}

/** A shuffled table with a row for each trace, and a run that imports it on two keys. */
export function keyedImport(file, count) {
  const tablePath = scratch('table.csv');
  fs.writeFileSync(tablePath, 'fldr,tracf,gstat,cdpx\n');
  for (let first = 0; first < count; first += 1e5) {
    const rows = times(1e5, (row) => ((first + row) * 7919) % count).map(
      (index) => `${101 + Math.floor(index / 6)},${(index % 6) + 1},${index % 999},${index + 1}\n`,
    );
    fs.appendFileSync(tablePath, rows.join(''));
  }
  const run = () => {
    const result = measure(segysmith('import', file, tablePath, '--on', 'fldr,tracf'));
    const { stdout } = measure(segysmith('headers', file, '--fields', 'cdpx', '--where', 'cdpx != trace'));
    assert.equal(stdout, 'trace,cdpx\n');
    return result;
  };
  return { run, tablePath };
}

/** Mounts the reference folder's model of a network share over a folder, for as long as `use` runs. */
async function withModelDrive(backing, use) {
  const tool = path.join(projectRoot, '../shared/tools/model-drive');
  const mount = spawn(tool, ['--backing', backing, 'sh', '-c', 'echo "$DRIVE"; cat'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const ended = once(mount, 'exit');
  try {
    const failed = ended.then(() => Promise.reject(new Error('The model drive could not be mounted.')));
    const [folder] = await Promise.race([once(readline.createInterface(mount.stdout), 'line'), failed]);
    return use(folder, () => JSON.parse(fs.readFileSync(path.join(folder, '.counters'), 'utf8')));
  } finally {
    mount.stdin.end();
    await ended;
  }
}

function storeOnDrive(folder, counters, name, fields) {
  const [file, env] = [path.join(folder, name), { SEGYSMITH_HOME: scratch() }];
  const cold = (...args) => {
    dropFromCache(file);
    counters();
    return { ...measure(segysmith(...args), env), ...counters() };
  };
  const first = cold('headers', file, '--fields', fields);
  const built = cold('index', file);
  const again = times(5, () => cold('headers', file, '--fields', fields));
  const second = again.sort((a, b) => a.seconds - b.seconds)[2];
  assert(first.stdout === second.stdout);
  const rows = Object.entries({ 'Export, from the file': first, '`index`': built, 'Export, from the store': second });
  table(
    `On the model drive, cold: the second export is ${ratio(first, second)} as fast`,
    ['Job', 'Time, memory', 'Requests', 'Read'],
    rows.map(([job, run]) => [job, shown(run), run.reads, `${(run.readBytes / 1e6).toFixed(1)} MB`]),
  );
}

export async function store() {
  const [count, fields] = [1e6, 'fldr,cdp,sx,sy'];
  const [file, env] = [scratch('demo.sgy'), { SEGYSMITH_HOME: scratch() }];
  const output = path.join(path.dirname(file), 'out.csv');
  const cache = path.join(env.SEGYSMITH_HOME, 'cache/index');
  measure(segysmith('demo', file, '--traces', count));
  const { built } = compare({ built: () => measure(segysmith('index', file, '--no-index'), env) });
  const bytes = fs.readdirSync(cache).reduce((sum, name) => sum + fs.statSync(path.join(cache, name)).size, 0);
  console.log(`\nIndexing the warm demo survey: ${shown(built)}, ${(bytes / count).toFixed(1)} bytes a trace.`);
  const questions = {
    'Export 4 fields': ['headers', file, '--fields', fields],
    'Export every field': ['headers', file],
    Filter: ['headers', file, '--fields', fields, '--where', 'tracf == 7'],
    'Sort and export 4 fields': ['headers', file, '--fields', fields, '--sort', 'offset,cdp'],
  };
  const rows = Object.entries(questions).map(([name, args]) => {
    const answers = new Set();
    const ask = (...more) => {
      for (const entry of fs.readdirSync(cache)) if (entry.startsWith('order')) fs.rmSync(path.join(cache, entry));
      fs.rmSync(output, { force: true });
      const result = measure(segysmith(...args, '-o', output, ...more), env);
      answers.add(createHash('sha256').update(fs.readFileSync(output)).digest('hex'));
      return result;
    };
    const { scanned, stored } = compare({ scanned: () => ask('--no-index'), stored: () => ask() });
    assert.equal(answers.size, 1);
    return [name, shown(scanned), shown(stored)];
  });
  table('Local and warm', ['Job', 'From the file', 'From the store'], rows);
  await withModelDrive(path.dirname(file), (folder, counters) => storeOnDrive(folder, counters, 'demo.sgy', fields));
  const saves = [
    ['one cell', ['--traces', 500_000]],
    ['every trace', []],
  ].map(([name, more]) => {
    const set = (home) => measure(segysmith('set', file, 'cdp = cdp + 1', ...more), home);
    const kept = compare({ set: () => set(env) }, 3).set;
    assert(JSON.parse(measure(segysmith('info', file, '--json'), env).stdout).indexed);
    const plain = compare({ set: () => set({}) }, 3).set;
    measure(segysmith('index', file), env);
    return [`Save ${name}`, shown(plain), shown(kept)];
  });
  table('Keeping the store', ['Job', 'With no store', 'With one'], saves);
  discard(file);
}
