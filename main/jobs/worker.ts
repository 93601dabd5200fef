import { parentPort } from 'node:worker_threads';
import { outcomeOf } from '../io/failures';
import { Control } from './control';
import { performTask, type TaskName } from './tasks';

export interface TaskMessage {
  name: TaskName;
  input: unknown;
  control: SharedArrayBuffer;
}

/** A task's `bytes` move to the other thread instead of being copied, if they have their buffer to themselves. */
function movable(output: unknown): ArrayBuffer[] {
  const bytes = (output as { bytes?: unknown } | null | undefined)?.bytes;
  return bytes instanceof Uint8Array && bytes.byteLength > 1 << 16 && bytes.byteLength === bytes.buffer.byteLength
    ? [bytes.buffer as ArrayBuffer]
    : [];
}

let last = Promise.resolve();

parentPort?.on('message', ({ name, input, control }: TaskMessage) => {
  // One after another, since the pool takes the answers to come in the order of the tasks.
  last = last.then(async () => {
    const outcome = await outcomeOf(() => performTask(name, input, new Control(control)));
    parentPort?.postMessage(outcome, 'value' in outcome ? movable(outcome.value) : []);
  });
});
