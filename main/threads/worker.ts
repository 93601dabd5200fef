import { parentPort } from 'node:worker_threads';
import { outcomeOf } from '../io/failures';
import { Control } from './control';
import type { Perform, TaskName } from './tasks';

export interface TaskMessage {
  name: TaskName;
  input: unknown;
  control: SharedArrayBuffer;
}

/** A task's `bytes` or `values` move to the other thread instead of being copied, if they have their buffer to themselves. */
function movable(output: unknown): ArrayBuffer[] {
  const { bytes, values } = (output ?? {}) as { bytes?: unknown; values?: unknown };
  const array = bytes ?? values;
  return ArrayBuffer.isView(array) && array.byteLength > 1 << 16 && array.byteLength === array.buffer.byteLength
    ? [array.buffer as ArrayBuffer]
    : [];
}

export function serveTasks(perform: Perform): void {
  let last = Promise.resolve();
  parentPort?.on('message', ({ name, input, control }: TaskMessage) => {
    // One after another, since the pool takes the answers to come in the order of the tasks.
    last = last.then(async () => {
      const outcome = await outcomeOf(() => perform(name, input, new Control(control)));
      parentPort?.postMessage(outcome, 'value' in outcome ? movable(outcome.value) : []);
    });
  });
}
