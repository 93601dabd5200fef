import os from 'node:os';
import { Worker } from 'node:worker_threads';
import { cancelledError, messageOf, unwrap, UserError, type Outcome } from '../../shared/errors';
import { unpackedPath } from '../io/installation';
import { Control } from './control';
import type { Runner } from './runner';
import type { TaskInput, TaskName, TaskOutput } from './tasks';
import type { TaskMessage } from './worker';

/** Each thread holds a block of the file, so memory grows with their number; past this, the disk is the limit anyway. */
const MOST_THREADS = 16;

interface Request {
  message: TaskMessage;
  resolve(outcome: Outcome<unknown>): void;
  reject(error: Error): void;
}

export function threadCount(): number {
  return Math.max(
    1,
    Math.floor(Number(process.env.SEGYSMITH_THREADS)) || Math.min(MOST_THREADS, os.availableParallelism()),
  );
}

/** Worker threads, started on demand. One that dies fails its own task and is replaced. */
export class WorkerPool implements Runner {
  private readonly threads = new Map<Worker, Request | undefined>();
  private readonly waiting: Request[] = [];
  private closed = false;

  constructor(readonly width = threadCount()) {}

  async run<N extends TaskName>(name: N, input: TaskInput<N>, control = new Control()): Promise<TaskOutput<N>> {
    if (this.closed) throw cancelledError();
    const outcome = await new Promise<Outcome<unknown>>((resolve, reject) => {
      this.waiting.push({ message: { name, input, control: control.memory }, resolve, reject });
      this.dispatch();
    });
    return unwrap(outcome) as TaskOutput<N>;
  }

  /** Starts every thread now, so that they load while the caller prepares their work. */
  warm(): this {
    while (this.threads.size < this.width) this.start();
    return this;
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const request of this.waiting.splice(0)) request.reject(cancelledError());
    await Promise.all([...this.threads.keys()].map((thread) => thread.terminate()));
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const idle =
        [...this.threads].find(([, request]) => !request)?.[0] ??
        (this.threads.size < this.width ? this.start() : undefined);
      const request = idle && this.waiting.shift();
      if (!idle || !request) return;
      this.threads.set(idle, request);
      idle.postMessage(request.message);
    }
  }

  private start(): Worker {
    const thread = new Worker(unpackedPath('main/worker.js'), {
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 12 },
    });
    let cause = 'it was stopped';
    thread.on('message', (outcome: Outcome<unknown>) => {
      const request = this.threads.get(thread);
      this.threads.set(thread, undefined);
      this.dispatch();
      request?.resolve(outcome);
    });
    thread.on('error', (error) => (cause = messageOf(error)));
    thread.on('exit', () => {
      this.threads.get(thread)?.reject(new UserError(`a worker thread ended unexpectedly (${cause}). Try again.`));
      this.threads.delete(thread);
      this.dispatch();
    });
    this.threads.set(thread, undefined);
    return thread;
  }
}
