// From 48 MiB on, a command shares its work with other threads, and starts them before it has read its options.
import fs from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { json, numbers, output, run } from '../../support/cli.js';
import { scratch } from '../../support/scratch.js';
import { segyBytes } from '../../support/segy.js';

const TRACES = 210_000;
const STRIDE = 244;
const file = scratch('large.sgy');
const env = { SEGYSMITH_THREADS: '2' };

beforeAll(() => {
  const one = segyBytes({ traces: 1, samples: 1, format: 5, sample: () => 2 });
  const traces = Buffer.alloc(TRACES * STRIDE, one.subarray(3600));
  for (let index = 0; index < TRACES; index++) traces.writeInt32BE(100_000 - index, index * STRIDE + 20);
  fs.writeFileSync(file, Buffer.concat([one.subarray(0, 3600), traces]));
});

it('counts every trace once, and prints the rows in order', () => {
  const { samples, fields } = JSON.parse(output('stats', file, '--json', { env }));
  expect(samples).toEqual({ count: TRACES, min: 2, max: 2, rms: 2, nonFinite: 0 });
  expect(fields.cdp).toEqual({ min: 100_001 - TRACES, max: 100_000 });
  const rows = numbers(output('headers', file, '--fields', 'cdp', { env }));
  expect(rows).toHaveLength(TRACES);
  expect(rows.findIndex(([trace, cdp], index) => trace !== index + 1 || cdp !== 100_000 - index)).toBe(-1);
});

it('gives the same statistics without the addon', () => {
  const plain = output('stats', file, '--json', { env: { SEGYSMITH_BACKEND: 'read' } });
  expect(json('stats', file)).toEqual(JSON.parse(plain));
});

it.each([
  ['--help', 0],
  ['--no-such-option', 2],
])('ends after %s, which leaves the threads unused', (option, status) => {
  expect(run('stats', file, option, { env, timeout: 20_000 })).toMatchObject({ status, signal: null });
});
