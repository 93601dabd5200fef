// Takes stock of many files, several at a time.
import type { Stock } from '../../../shared/protocol/folder';
import { spread } from '../../../shared/ranges';
import { Job } from '../../threads/job';
import { WorkerPool } from '../../threads/pool';
import type { Reading } from './stock';

/** Fewer files than this do not repay starting threads. */
const THREADED_FILES = 24;
const FILES_IN_TASK = 4;
const TIMED_FILES = 5;
/** A drive that answers more slowly keeps a thread waiting for most of its time, so more threads than cores pay. */
const SLOW_DRIVE_MS = 1;
const WAITING_THREADS = 16;

async function poolFor(job: Job, readings: readonly Reading[]): Promise<WorkerPool | undefined> {
  if (readings.length < THREADED_FILES) return undefined;
  if (process.env.SEGYSMITH_THREADS) return new WorkerPool();
  const timed = Array.from(spread(readings.length, TIMED_FILES), (at) => readings[at].path);
  return new WorkerPool((await job.run('inventory.latencyMs', timed)) > SLOW_DRIVE_MS ? WAITING_THREADS : undefined);
}

/** Yields a stock for each file, in order. A file that cannot be read has one too, which says why. */
export async function* takeInventory<R extends Reading>(job: Job, readings: readonly R[]): AsyncGenerator<[R, Stock]> {
  const pool = await poolFor(job, readings);
  const probing = pool ? new Job(pool) : job;
  const size = pool ? FILES_IN_TASK : 1;
  const starts = Array.from({ length: Math.ceil(readings.length / size) }, (_, task) => task * size);
  let done = 0;
  try {
    for await (const stocks of probing.map('inventory.take', starts, (start) => readings.slice(start, start + size))) {
      job.control.throwIfCancelled();
      for (const stock of stocks) yield [readings[done++], stock];
      job.report({ phase: 'Probing files', done, total: readings.length, unitBytes: 0 });
    }
  } finally {
    await pool?.close();
  }
}
