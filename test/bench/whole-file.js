import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { projectRoot, scratch } from '../support/scratch.js';
import {
  bareRead,
  compare,
  discard,
  dropFromCache,
  generate,
  measure,
  median,
  ratio,
  segysmith,
  shown,
  table,
} from './tools.js';

const segyio = (...args) => ['/usr/bin/python3', path.join(projectRoot, 'test/bench/segyio_jobs.py'), ...args];
const READ = { SEGYSMITH_BACKEND: 'read' };
const [ours, theirs] = [scratch('ours.csv'), scratch('theirs.csv')];
let value = 0;

function jobsOn(file) {
  return {
    csv: (env) => (
      fs.rmSync(ours, { force: true }),
      measure(segysmith('headers', file, '--fields', 'fldr,tracf,cdp,offset,sx,gx', '-o', ours), env)
    ),
    stats: (env) => measure(segysmith('stats', file, '--json'), env),
    set: (env) => measure(segysmith('set', file, `gstat = ${++value}`), env),
  };
}

const cold = (file, run) => () => (dropFromCache(file), run());

export function warm() {
  const file = generate('reference.sgy', 1e6, 1000);
  const jobs = jobsOn(file);
  const contenders = (job, peer) => ({
    peer: () => measure(peer()),
    read: () => job(READ),
    mapped: () => job(),
    bare: () => measure(bareRead(file)),
  });

  const csv = compare(contenders(jobs.csv, () => segyio('csv', file, theirs)));
  assert(fs.readFileSync(ours).equals(fs.readFileSync(theirs)), 'the tables differ');
  const stats = compare(contenders(jobs.stats, () => segyio('decode', file)));
  const expected = JSON.parse(measure(segyio('stats', file)).stdout);
  for (const { stdout } of [stats.mapped, stats.read]) {
    const { min, max, rms } = JSON.parse(stdout).samples;
    assert.deepEqual([min, max, rms.toPrecision(10)], [expected.min, expected.max, expected.rms.toPrecision(10)]);
  }
  const set = compare(
    contenders(jobs.set, () => segyio('set', file, ++value)),
    3,
  );
  assert.deepEqual(JSON.parse(measure(segyio('gstat', file)).stdout), [value]);

  const row = (name, { peer, mapped, read, bare }) => [
    name,
    shown(peer),
    shown(mapped),
    ratio(peer, mapped),
    shown(read),
    ratio(peer, read),
    `${bare.seconds.toPrecision(3)} s`,
  ];
  table(
    'Warm: 1,000,000 traces of 1000 IBM samples (4.24 GB)',
    ['Job', 'segyio', 'Segysmith', 'Speed-up', 'Positional reads', 'Speed-up', 'Bare read'],
    [row('Six fields to CSV', csv), row('stats', stats), row('Set one field', set)],
  );
  const part = (key) => median(csv.peer.all.map(({ stdout }) => JSON.parse(stdout)[key])).toPrecision(3);
  console.log(`\nOf segyio's CSV time, reading takes ${part('readSeconds')} s and savetxt ${part('writeSeconds')} s.`);

  const start = compare(
    { node: () => measure([process.execPath, '-e', '']), info: () => measure(segysmith('info', file)) },
    21,
  );
  console.log(
    `info: ${shown(start.info)}, ${ratio(start.info, start.node)} an empty Node process (${shown(start.node)}).`,
  );
  discard(file);
}

export function scaling() {
  const [small, large] = [1e6, 1e7].map((count) => {
    const file = generate('short.sgy', count, 25);
    const results = compare(
      Object.fromEntries(Object.entries(jobsOn(file)).map(([name, job]) => [name, () => job()])),
      3,
    );
    discard(file);
    return results;
  });
  table(
    'Ten times the traces (25 samples each), warm',
    ['Job', '1,000,000', '10,000,000', 'Time'],
    Object.keys(small).map((job) => [job, shown(small[job]), shown(large[job]), ratio(large[job], small[job])]),
  );
}

export function coldReads() {
  const rows = [
    ['4,240-byte traces', 1e6, 1000],
    ['50 kB traces', 60_000, 12_500],
  ].flatMap(([name, count, samples]) => {
    const file = generate('cold.sgy', count, samples);
    const { csv, stats } = jobsOn(file);
    const { bare, ...jobs } = compare({
      bare: cold(file, () => measure(bareRead(file))),
      csv: cold(file, csv),
      stats: cold(file, stats),
      'csv, positional reads': cold(file, () => csv(READ)),
    });
    const { size } = fs.statSync(file);
    discard(file);
    return Object.entries(jobs).map(([job, result]) => [
      name,
      job,
      shown(result),
      `${bare.seconds.toPrecision(3)} s`,
      ratio(result, bare),
      `${Math.round((100 * result.all[0].readBytes) / size)} %`,
    ]);
  });
  table('Cold', ['File', 'Job', 'Segysmith', 'Bare read', 'Time', 'Of the file read'], rows);
}

/** A sparse file's holes fill the page cache as any data does, so this needs no disk. */
export function largerThanMemory() {
  const cachedMegabytes = (file) =>
    Math.round(Number(measure(['fincore', '--bytes', '--noheadings', '--output', 'RES', file]).stdout) / 1e6);
  const bystander = generate('bystander.sgy', 100_000, 1000);
  const memory = Number(/MemTotal:\s+(\d+)/.exec(fs.readFileSync('/proc/meminfo', 'utf8'))[1]) * 1024;
  const rows = [1.25, 2.5].map((share) => {
    // The traces are long, because each of the holes' blank headers has to be proved.
    const [file, stride] = [generate('large.sgy', 100, 50_000), 240 + 4 * 50_000];
    const bytes = 3600 + stride * Math.ceil((share * memory) / stride);
    fs.truncateSync(file, bytes);
    const before = cachedMegabytes(bystander);
    const result = jobsOn(file).stats();
    const row = [
      `${(bytes / 1e9).toFixed(1)} GB`,
      shown(result),
      `${(bytes / 1e9 / result.seconds).toFixed(2)} GB/s`,
      `${cachedMegabytes(file)} MB`,
      `${cachedMegabytes(bystander)} of ${before} MB`,
    ];
    discard(file);
    return row;
  });
  table(
    `stats on a sparse file larger than memory (${(memory / 1e9).toFixed(1)} GB)`,
    ['File', 'Segysmith', 'Rate', 'Left in the page cache', "Another file's cached pages kept"],
    rows,
  );
  discard(bystander);
}
