import assert from 'node:assert/strict';
import fs from 'node:fs';
import { numbers } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { sparseFile, times } from '../support/segy.js';
import { compare, discard, generate, measure, median, segysmith, shown, table } from './tools.js';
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

export function importing() {
  const count = 1e7;
  const file = generate('short.sgy', count, 1);
  const tablePath = scratch('table.csv');
  fs.writeFileSync(tablePath, 'fldr,tracf,gstat,cdpx\n');
  for (let first = 0; first < count; first += 1e5) {
    const rows = times(1e5, (row) => ((first + row) * 7919) % count).map(
      (index) => `${101 + Math.floor(index / 6)},${(index % 6) + 1},${index % 999},${index + 1}\n`,
    );
    fs.appendFileSync(tablePath, rows.join(''));
  }
  const result = measure(segysmith('import', file, tablePath, '--on', 'fldr,tracf'));
  assert.equal(
    measure(segysmith('headers', file, '--fields', 'cdpx', '--where', 'cdpx != trace')).stdout,
    'trace,cdpx\n',
  );
  console.log(`\nImporting 10,000,000 shuffled rows on two keys: ${shown(result)}.`);
  [file, tablePath].forEach(discard);
}
