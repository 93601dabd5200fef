import os from 'node:os';
import { SHARE_ENV, Worker } from 'node:worker_threads';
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
  resolve: (outcome: Outcome<unknown>) => void;
  reject: (error: unknown) => void;
}

export function threadCount(most = MOST_THREADS): number {
  return Math.max(1, Math.floor(Number(process.env.SEGYSMITH_THREADS)) || Math.min(most, os.availableParallelism()));
}

/** Worker threads, started on demand. One that dies fails its own tasks and is replaced. */
export class WorkerPool implements Runner {
  /** Each thread's tasks, in the order in which it answers them. */
  private readonly threads = new Map<Worker, Request[]>();
  /** Threads started ahead of need. Until they run, a task is better left where others can take it. */
  private readonly starting = new Set<Worker>();
  private readonly waiting: Request[] = [];
  private closed = false;

  constructor(
    public width = threadCount(),
    /** How many tasks a thread is given at a time. */
    private readonly depth = 1,
  ) {}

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
    while (this.threads.size < this.width) this.starting.add(this.start());
    this.dispatch();
    return this;
  }

  /** The next waiting task, for a caller that will run it itself. */
  takeWaiting(): Request | undefined {
    const request = this.waiting.shift();
    this.dispatch();
    return request;
  }

  /** Takes such a task back, and starts one more thread in its caller's place. */
  relieve(request: Request): void {
    this.width++;
    this.waiting.unshift(request);
    this.dispatch();
  }

  /** Cancels the tasks, and ends each thread once it has answered its own. */
  async close(): Promise<void> {
    this.closed = true;
    for (const request of this.waiting.splice(0)) request.reject(cancelledError());
    for (const { message } of [...this.threads.values()].flat()) new Control(message.control).cancel();
    const ended = [...this.threads.keys()].map((thread) => new Promise((resolve) => thread.once('exit', resolve)));
    this.dispatch();
    await Promise.all(ended);
  }

  private dispatch(): void {
    this.handOut();
    // An idle thread keeps no process alive.
    for (const [thread, { length }] of this.threads) {
      if (length + this.waiting.length > 0 || this.closed) thread.ref();
      else thread.unref();
      // Never a busy one: Node aborts the whole process if a thread is ended while it sets up zlib.
      if (this.closed && length === 0) void thread.terminate();
    }
  }

  private handOut(): void {
    while (this.waiting.length > 0) {
      if (this.threads.size < this.width && [...this.threads.values()].every(({ length }) => length > 0)) this.start();
      // The last task waits for whichever thread is free first.
      const room = this.waiting.length > 1 ? this.depth : 1;
      const open = [...this.threads].filter(([thread, { length }]) => length < room && !this.starting.has(thread));
      if (open.length === 0) return;
      const [[thread, requests]] = open.sort(([, a], [, b]) => a.length - b.length);
      const [request] = this.waiting.splice(0, 1);
      requests.push(request);
      thread.postMessage(request.message);
    }
  }

  private start(): Worker {
    const thread = new Worker(unpackedPath('main/worker.js'), {
      execArgv: [],
      env: SHARE_ENV,
      resourceLimits: { maxYoungGenerationSizeMb: 12 },
    });
    const requests: Request[] = [];
    let cause = 'it was stopped';
    thread.on('online', () => {
      this.starting.delete(thread);
      this.dispatch();
    });
    thread.on('message', (outcome: Outcome<unknown>) => {
      requests.shift()?.resolve(outcome);
      this.dispatch();
    });
    thread.on('error', (error) => (cause = messageOf(error)));
    thread.on('exit', () => {
      for (const request of requests)
        request.reject(new UserError(`a worker thread ended unexpectedly (${cause}). Try again.`));
      this.threads.delete(thread);
      this.starting.delete(thread);
      this.dispatch();
    });
    this.threads.set(thread, requests);
    return thread;
  }
}
