import type { Progress } from '../../shared/protocol/progress';
import { Control } from './control';
import type { Runner } from './runner';
import type { TaskInput, TaskName, TaskOutput } from './tasks';

const POLL_MS = 100;
/** While the steering thread does a task it hands out none, so it keeps this many more in reserve. */
const RESERVE_TASKS = 4;

/** Whole-file work: steered from the calling thread, done in tasks, and cancelled as one. */
export class Job {
  readonly control = new Control();

  constructor(
    readonly runner: Runner,
    readonly report: (progress: Progress) => void = () => undefined,
  ) {}

  cancel(): void {
    this.control.cancel();
  }

  /** For a rollback, which must finish whatever the user presses. */
  uncancellable(): Job {
    return new Job(this.runner, this.report);
  }

  run<N extends TaskName>(name: N, input: TaskInput<N>): Promise<TaskOutput<N>> {
    return this.runner.run(name, input, this.control);
  }

  /** Runs a task of a few probes. A command's own thread takes it, rather than wait for a worker to start. */
  probe<N extends TaskName>(name: N, input: TaskInput<N>): Promise<TaskOutput<N>> {
    return (this.runner.own ?? this.runner).run(name, input, this.control);
  }

  /** Runs one long task, and relays the progress that it posts. */
  async watch<N extends TaskName>(
    phase: string,
    unitBytes: number,
    name: N,
    input: TaskInput<N>,
  ): Promise<TaskOutput<N>> {
    this.control.reached(0, 0);
    const poll = setInterval(() => this.report({ phase, unitBytes, ...this.control.position() }), POLL_MS);
    try {
      return await this.run(name, input);
    } finally {
      clearInterval(poll);
    }
  }

  /** Runs a task for each input, a few at a time, and yields the outputs in order. No task outlives the loop. */
  async *map<N extends TaskName, T>(
    name: N,
    items: AsyncIterable<T> | Iterable<T>,
    inputOf: (item: T) => TaskInput<N>,
  ): AsyncGenerator<TaskOutput<N>> {
    const running: Promise<TaskOutput<N>>[] = [];
    const most = 2 * this.runner.width + (this.runner.helpUntil ? RESERVE_TASKS : 0);
    try {
      for await (const item of items) {
        this.control.throwIfCancelled();
        const output = this.run(name, inputOf(item));
        // Its failure is thrown when its turn comes.
        output.catch(() => undefined);
        running.push(output);
        const oldest = running.length >= most ? running.shift() : undefined;
        if (oldest) yield await this.outputOf(oldest);
      }
      for (let oldest = running.shift(); oldest; oldest = running.shift()) yield await this.outputOf(oldest);
    } finally {
      await Promise.allSettled(running);
    }
  }

  async each<N extends TaskName, T>(
    name: N,
    items: AsyncIterable<T> | Iterable<T>,
    inputOf: (item: T) => TaskInput<N>,
  ): Promise<void> {
    const outputs = this.map(name, items, inputOf);
    while (!(await outputs.next()).done);
  }

  private async outputOf<T>(task: Promise<T>): Promise<T> {
    await this.runner.helpUntil?.(task);
    return task;
  }
}
