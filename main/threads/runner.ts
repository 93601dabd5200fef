import { setImmediate as nextTurn } from 'node:timers/promises';
import { Control } from './control';
import type { Perform, TaskInput, TaskName, TaskOutput } from './tasks';

/** Below this much input, starting threads costs more than they save. */
export const THREADED_BYTES = 48 << 20;

export interface Runner {
  /** How many tasks it runs at once. */
  width: number;
  run<N extends TaskName>(name: N, input: TaskInput<N>, control?: Control): Promise<TaskOutput<N>>;
  /** Runs tasks on the calling thread, where that has nothing else to do. */
  own?: Runner;
  /** Lends the calling thread to waiting tasks, until `awaited` settles or none is left. */
  helpUntil?(awaited: Promise<unknown>): Promise<void>;
}

/** Runs tasks on the calling thread: for work too small to repay starting another. */
export function inlineRunner(perform: Perform): Runner {
  return {
    width: 1,
    async run<N extends TaskName>(name: N, input: TaskInput<N>, control = new Control()) {
      // Lets a Ctrl-C in between tasks.
      await nextTurn();
      return (await perform(name, input, control)) as TaskOutput<N>;
    },
  };
}
