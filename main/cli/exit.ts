// Node's own ending waits for the engine's background compiler. Now and then that is itself waiting for this thread to
// collect garbage, and the process hangs with its work done (nodejs/node#54918).
import { setTimeout as sleep } from 'node:timers/promises';
import { loadAddon } from '../io/addon';

function isWriting(): boolean {
  return (
    [process.stdout, process.stderr].some((stream) => stream.writableLength > 0 && stream.writable) ||
    process.getActiveResourcesInfo().some((kind) => kind.includes('Req'))
  );
}

/** Leaves the heap so much room that the compiler has no need to ask. */
async function collectGarbage(): Promise<void> {
  const [v8, vm] = await Promise.all([import('node:v8'), import('node:vm')]);
  v8.setFlagsFromString('--expose-gc');
  (vm.runInNewContext('gc') as () => void)();
}

/** Ends the process with its `exitCode`, once its output has been taken and no file operation is under way. */
export async function exitWhenWritten(): Promise<void> {
  while (isWriting()) await sleep(1);
  const addon = loadAddon();
  // The last listener, so the others have cleaned up by then.
  if (addon) process.once('exit', (code) => addon.exitNow(code));
  else await collectGarbage();
  process.exit();
}
