// Each whole-file job beside the least that such a job could take.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { projectRoot, scratch } from '../support/scratch.js';
import { keyedImport } from './scale.js';
import { bareRead, compare, discard, generate, measure, median, segysmith, shown, table } from './tools.js';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);
/** For the jobs that take less than a second, whose times scatter more. */
const SHORT_ROUNDS = 5 * ROUNDS;

/** The ratio is taken within each round: its median, then its range. */
function row(job, floorName, target, own, floor, rounds = ROUNDS) {
  const results = compare({ floor, own }, rounds);
  const ratios = results.own.all.map(({ seconds }, round) => seconds / results.floor.all[round].seconds);
  const [middle, least, most] = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map((one) => one.toFixed(2));
  const floorSeconds = `${results.floor.seconds.toPrecision(3)} s`;
  return [job, shown(results.own), floorName, floorSeconds, `${middle}× (${least} to ${most})`, target];
}

export function floors() {
  const file = scratch('demo.sgy');
  measure(segysmith('demo', file, '--traces', 1e6));
  const [converted, twin, csv] = ['ieee.sgy', 'twin.sgy', 'out.csv'].map((name) => path.join(path.dirname(file), name));
  const into = (output, command) => () => (fs.rmSync(output, { force: true }), measure(['sync']), measure(command));
  const convert = into(converted, segysmith('copy', file, converted, '--to-format', 5));
  const script = ['/usr/bin/python3', path.join(projectRoot, 'test/bench/segyio_jobs.py'), 'convert', file, twin];
  const copy = into(twin, ['sh', '-c', 'cp --reflink=never "$0" "$1" && sync "$1"', file, twin]);
  const exporting = (...more) =>
    into(csv, segysmith('headers', file, '--fields', 'fldr,tracf,cdp,offset,sx,gx', '-o', csv, ...more));
  const stats = () => measure(segysmith('stats', file));
  const readAndStart = () => {
    const [read, start] = [measure(bareRead(file)), measure([process.execPath, '-e', ''])];
    return { ...read, seconds: read.seconds + start.seconds };
  };
  const diff = () => measure(segysmith('diff', file, converted));

  const rows = [row('`copy --to-format 5`', 'A segyio script', '0.25×', convert, into(twin, script))];
  assert.match(measure(segysmith('diff', converted, twin)).stdout, /No differences/);
  rows.push(row('`copy --to-format 5`', '`cp` and `sync`', '1.5×', convert, copy));
  for (const one of [file, converted, twin]) measure(bareRead(one));
  rows.push(row('`diff` with that copy', '`cmp` of equal files', '1×', diff, () => measure(['cmp', file, twin])));
  for (const one of [converted, twin]) fs.rmSync(one);
  const shortJobs = [
    ['Export with `--sort offset`', 'The same, unsorted', '2.5×', exporting('--sort', 'offset'), exporting()],
    ['`check`', '`stats`', '2×', () => measure(segysmith('check', file)), stats],
    ['Six fields to CSV', '`dd`, and an empty Node', '1.5×', exporting(), readAndStart],
    ['`stats`', '`dd`, and an empty Node', '1.5×', stats, readAndStart],
  ];
  rows.push(...shortJobs.map((job) => row(...job, SHORT_ROUNDS)));
  discard(file);

  const short = generate('short.sgy', 1e7, 1);
  const set = (round) => measure(segysmith('set', short, `gstat = ${1000 + round}`, `cdpx = -trace - ${round}`));
  const { run, tablePath } = keyedImport(short, 1e7);
  rows.push(row('Keyed import, ten million rows', '`set` on that file', '3×', run, set));
  [short, tablePath].forEach(discard);
  table('Beside the floor', ['Job', 'Time, memory', 'Against', 'Its time', 'Ratio', 'Target'], rows);
}
