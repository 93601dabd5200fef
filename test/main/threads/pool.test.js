import { once } from 'node:events';
import { expect, it, vi } from 'vitest';
import { Control } from '../../../main/threads/control';
import { WorkerPool } from '../../../main/threads/pool';
import { segyFile } from '../../support/segy.js';

// Node aborts the whole process if a thread is ended at the wrong moment of a task.
it('cancels a running task on closing, and ends its thread only when it has answered', async () => {
  const pool = new WorkerPool(1);
  const control = new Control();
  const input = { path: segyFile(), overrides: {} };
  const tasks = Promise.allSettled([pool.run('open.open', input, control), pool.run('open.open', input)]);
  const [thread] = pool.threads.keys();
  const events = [];
  thread.prependListener('message', () => events.push('answered'));
  const terminate = thread.terminate.bind(thread);
  vi.spyOn(thread, 'terminate').mockImplementation(() => (events.push('ended'), terminate()));
  await pool.close();
  expect(events.slice(0, 2)).toEqual(['answered', 'ended']);
  expect(() => control.throwIfCancelled()).toThrow(/cancel/i);
  expect((await tasks)[1].reason).toMatchObject({ kind: 'cancelled' });
  expect(pool.threads.size).toBe(0);
});

it('closes with a thread that is idle, and one that is still starting', async () => {
  const pool = new WorkerPool(2);
  await pool.run('open.open', { path: segyFile(), overrides: {} });
  const exits = [...pool.warm().threads.keys()].map((thread) => once(thread, 'exit'));
  await pool.close();
  expect(await Promise.all(exits)).toHaveLength(2);
  await expect(pool.run('open.open', {})).rejects.toMatchObject({ kind: 'cancelled' });
});
