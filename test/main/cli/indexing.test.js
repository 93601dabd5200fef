import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { CLI, json, output, run } from '../../support/cli.js';
import { scratch, scratchFile } from '../../support/scratch.js';
import { segyFile } from '../../support/segy.js';

const threeGathers = () => segyFile({ traces: 9000, samples: 1, header: (index) => ({ cdp: index % 3 }) });
const GATHERS = 'cdp,count\n0,3000\n1,3000\n2,3000\n';

it('indexes the demo survey in under 16 bytes a trace, and then answers as the file does', () => {
  const [file, env] = [scratch('demo.sgy'), { SEGYSMITH_HOME: scratch() }];
  output('demo', file, '--traces', 6000);
  const indexed = (...more) => JSON.parse(output('info', file, '--json', ...more, { env })).indexed;
  expect(indexed()).toBe(false);
  expect(output('index', file, { env })).toMatch(/demo\.sgy: 6,000 traces indexed in /);
  expect([indexed(), indexed('--no-index')]).toEqual([true, false]);
  const cache = `${env.SEGYSMITH_HOME}/cache/index`;
  const sizes = fs.readdirSync(cache).map((name) => fs.statSync(path.join(cache, name)).size);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(16 * 6000);
  for (const [command, ...more] of [
    ['headers', '--scaled', '--sort', '-offset,gx'],
    ['headers', '--fields', 'v', '--define', 'v=76:int16', '--where', 'v % 7 == 0'],
    ['set', 'cdpx = sx + offset', '--scaled', '--dry-run'],
  ])
    expect(output(command, file, ...more, { env })).toBe(output(command, file, ...more, '--no-index', { env }));
});

it('goes on past a file that it cannot index', () => {
  const [bad, good] = [scratchFile('bad.sgy', 'not seismic'), segyFile()];
  const { status, stderr } = run('index', bad, good);
  expect([status, json('info', good).indexed]).toEqual([1, true]);
  expect(stderr).toMatch(/bad\.sgy: .*\n1 of 2 files could not be indexed/s);
});

it('refuses an index that passes the cap', () => {
  const { status, stderr } = run('index', threeGathers(), { env: { SEGYSMITH_CACHE_MB: '0.001' } });
  expect([status, stderr]).toEqual([1, expect.stringContaining('SEGYSMITH_CACHE_MB raises it')]);
});

it('sorts in a temporary folder, and leaves nothing there, when there can be no cache', () => {
  const env = { SEGYSMITH_HOME: scratch(), TMPDIR: scratch() };
  fs.writeFileSync(`${env.SEGYSMITH_HOME}/cache`, '');
  const file = threeGathers();
  expect(output('gathers', file, '--key', 'cdp', { env })).toBe(GATHERS);
  expect(fs.readdirSync(env.TMPDIR)).toEqual([]);
  expect(run('index', file, { env })).toMatchObject({ status: 1, stderr: expect.stringContaining('SEGYSMITH_HOME') });
});

it('says that the cache is full, and still reads the file', () => {
  const file = threeGathers();
  const limited = ['-c', 'ulimit -f 2; exec "$@"', 'sh', process.execPath, CLI, 'index', file];
  expect(spawnSync('sh', limited, { encoding: 'utf8' }).stderr).toMatch(/the cache cannot be written/);
  expect([json('info', file).indexed, output('gathers', file, '--key', 'cdp')]).toEqual([false, GATHERS]);
});
