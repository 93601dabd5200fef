import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, it, vi } from 'vitest';
import { commandPool, commandRunner } from '../../../main/threads/command-runner';
import { Job } from '../../../main/threads/job';
import { datasetOf } from '../../support/engine.js';
import { segyFile, times } from '../../support/segy.js';

afterEach(async () => {
  await commandPool().close();
  vi.unstubAllEnvs();
});

/** Filters the traces one to a task. The command's own thread does `perform` in place of the task. */
async function filterEach(threads, perform, repeatable) {
  vi.stubEnv('SEGYSMITH_THREADS', String(threads));
  const dataset = await datasetOf(segyFile({ traces: 30 }));
  const job = new Job(commandRunner(perform, repeatable));
  const inputOf = (first) => ({ dataset, traces: { first, length: 1 }, where: 'trace > 0', scaled: false });
  const found = [];
  for await (const traces of job.map('select.filter', Array(30).keys(), inputOf)) found.push(...traces);
  return found;
}

it('hands a task that waits for the drive to a worker, and then stays free to hear Ctrl-C', async () => {
  const waitsForEver = vi.fn(async (_name, _input, control) => {
    for (; ; await sleep(20)) control.throwIfCancelled();
  });
  expect(await filterEach(2, waitsForEver, ['select.filter'])).toEqual(times(30, (index) => index));
  expect(waitsForEver).toHaveBeenCalledOnce();
});

it('sees a task through, however long it waits, unless it is known to be repeatable', async () => {
  const waits = vi.fn(async (_name, _input, control) => {
    await sleep(waits.mock.calls.length === 1 ? 1000 : 0);
    control.throwIfCancelled();
    return [-1];
  });
  const found = await filterEach(3, waits, []);
  expect(waits).toHaveBeenCalled();
  expect(found.filter((index) => index === -1)).toHaveLength(waits.mock.calls.length);
});
