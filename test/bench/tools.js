import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CLI } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { segyBytes, usualHeader } from '../support/segy.js';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);

/** Fast enough for millions of traces: the samples repeat every 1200 traces, and only the headers go on counting. */
export function generate(name, traceCount, samples, cdpOf = (index) => usualHeader(index).cdp) {
  const file = scratch(name);
  const stride = 240 + 4 * samples;
  const pattern = segyBytes({
    traces: Math.min(1200, Math.ceil(8e6 / stride)),
    samples,
    sample: (index, at) => 900 * Math.sin(0.37 * at + 0.11 * index) * Math.cos(0.013 * at * index),
  });
  const block = Buffer.concat(Array(Math.ceil(8e6 / pattern.length)).fill(pattern.subarray(3600)));
  const fd = fs.openSync(file, 'w');
  fs.writeSync(fd, pattern, 0, 3600);
  for (let first = 0; first < traceCount; first += block.length / stride) {
    const count = Math.min(block.length / stride, traceCount - first);
    for (let row = 0, at = 0; row < count; row++, at += stride) {
      const { tracl, fldr, tracf, offset, sx, gx } = usualHeader(first + row);
      [
        [0, tracl],
        [8, fldr],
        [12, tracf],
        [20, cdpOf(first + row)],
        [36, offset],
        [72, sx],
        [80, gx],
      ].forEach(([byte, value]) => block.writeInt32BE(value, at + byte));
    }
    fs.writeSync(fd, block, 0, count * stride);
  }
  fs.fsyncSync(fd);
  fs.closeSync(fd);
  return file;
}

export function discard(file) {
  fs.rmSync(path.dirname(file), { recursive: true });
}

/** Times a whole process, with an empty index cache. */
export function measure([command, ...args], env = {}) {
  const home = scratch();
  const usage = path.join(home, 'usage');
  const started = performance.now();
  // Extra certificates would add the same tens of milliseconds to every Node process, and flatter the start-up ratio.
  const { status, stdout, stderr, error } = spawnSync(
    '/usr/bin/time',
    ['-f', '%M %I', '-o', usage, command, ...args.map(String)],
    {
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, SEGYSMITH_HOME: home, ...env },
    },
  );
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}: ${error ?? stderr}`);
  const [peakKiB, blocks] = fs.readFileSync(usage, 'utf8').split(' ').map(Number);
  fs.rmSync(home, { recursive: true });
  return { seconds, megabytes: (peakKiB * 1024) / 1e6, readBytes: 512 * blocks, stdout };
}

export const segysmith = (...args) => [process.execPath, CLI, ...args];
export const bareRead = (file) => ['dd', `if=${file}`, 'of=/dev/null', 'bs=1M'];

export function dropFromCache(file) {
  measure(['dd', `if=${file}`, 'iflag=nocache', 'count=0']);
}

export function median(values) {
  return [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** Runs the contenders in turn, round after round, and gives each one's median time and highest memory. */
export function compare(contenders, rounds = ROUNDS) {
  const runs = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++)
    for (const [name, run] of Object.entries(contenders)) runs[name].push(run(round));
  const summarise = (all) => ({
    all,
    seconds: median(all.map(({ seconds }) => seconds)),
    megabytes: Math.max(...all.map(({ megabytes }) => megabytes)),
    stdout: all.at(-1).stdout,
  });
  return Object.fromEntries(Object.entries(runs).map(([name, all]) => [name, summarise(all)]));
}

export const shown = ({ seconds, megabytes }) => `${seconds.toPrecision(3)} s, ${Math.round(megabytes)} MB`;
export const ratio = (a, b) => `${(a.seconds / b.seconds).toFixed(2)}×`;

export function table(title, head, rows) {
  console.log(
    [`\n${title}\n`, ...[head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`)].join('\n'),
  );
}
