// A command's own thread has nothing else to do, so it shares in the tasks. That saves starting one thread, which is
// a fifth of a short job. But only that thread hears Ctrl-C, and only between tasks.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { cancelledError } from '../../shared/errors';
import { Control } from './control';
import { threadCount, WorkerPool } from './pool';
import { inlineRunner, type Runner } from './runner';
import type { Perform, TaskName } from './tasks';

const PATIENCE_MS = 250;

/** Also stops a task that has long been waiting for the drive. One that computes gains nothing from moving. */
class ImpatientControl extends Control {
  gaveUp = false;
  private readonly startedAt = Date.now();
  private readonly usedBefore = process.cpuUsage();

  override throwIfCancelled(): void {
    super.throwIfCancelled();
    const elapsedMs = Date.now() - this.startedAt;
    if (elapsedMs < PATIENCE_MS) return;
    const { user, system } = process.cpuUsage(this.usedBefore);
    this.gaveUp ||= (user + system) / 1000 < elapsedMs / 2;
    if (this.gaveUp) throw cancelledError();
  }
}

/** By their number of threads. Each lasts as long as the command, whose end stops its threads at less cost. */
const commandPools = new Map<number, WorkerPool>();

function workerCount(mostThreads?: number): number {
  return Math.max(1, threadCount(mostThreads) - 1);
}

/** Starts the threads of a `commandRunner`. */
export function commandPool(mostThreads?: number): WorkerPool {
  const width = workerCount(mostThreads);
  // A second task each keeps the workers busy while the command's thread is at one of its own.
  const pool = commandPools.get(width) ?? new WorkerPool(width, 2);
  commandPools.set(width, pool);
  return pool.warm();
}

/**
 * While it waits for a chunk, the calling thread takes chunks that the workers have no room for. A lone task that
 * may be long still goes to a worker. On a slow drive it gives a `repeatable` task back, and leaves the rest to one
 * more worker.
 */
export function commandRunner(perform: Perform, repeatable: readonly TaskName[], mostThreads?: number): Runner {
  const pool = commandPool(mostThreads);
  const runWaiting = async (): Promise<boolean> => {
    const relieved = pool.width > workerCount(mostThreads);
    const request = relieved ? undefined : pool.takeWaiting();
    if (!request) return false;
    const { name, input, control } = request.message;
    const impatient = repeatable.includes(name) ? new ImpatientControl(control) : undefined;
    const [result] = await Promise.allSettled([perform(name, input, impatient ?? new Control(control))]);
    if (impatient?.gaveUp) pool.relieve(request);
    else if (result.status === 'fulfilled') request.resolve({ value: result.value });
    else request.reject(result.reason);
    return true;
  };
  return {
    width: threadCount(mostThreads),
    run: (...task) => pool.run(...task),
    own: inlineRunner(perform),
    async helpUntil(awaited) {
      const state = { settled: false };
      void Promise.allSettled([awaited]).then(() => (state.settled = true));
      // Each turn lets the workers' answers and a Ctrl-C in.
      do await nextTurn();
      while (!state.settled && (await runWaiting()));
    },
  };
}
