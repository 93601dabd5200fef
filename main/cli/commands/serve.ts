import type { Command } from 'commander';
import { chooseBackend } from '../../io/mapped-backend';
import { describe, numberIn } from '../options';
import { print, printError, printNote } from '../terminal';

export async function serve(
  files: string[],
  { port = 0, root = '.' }: { port?: number; root?: string },
): Promise<void> {
  const { startServer } = await import('../../server/server');
  const server = await startServer({ files, port, root });
  const stopped = new Promise((resolve) =>
    ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.once(signal, resolve)),
  );
  try {
    await print(server.url);
    for (const { message } of server.workspace.unseenFailures) printError(message);
    if (chooseBackend().name === 'read')
      printNote('The memory-mapping addon is not in use, so files are read with positional reads.');
    printNote('Open that address in a browser. Ctrl-C stops the server; unsaved edits are kept for next time.');
    await stopped;
  } finally {
    await server.close();
  }
}

export function define(command: Command): void {
  describe(
    command,
    'Serve the window to a browser, on loopback. Prints its URL first.',
    'serve --port 8765 --root /data',
  )
    .argument('[files...]', 'files, or folders inside the root')
    .option('--port <number>', 'the port (default: any free one)', numberIn(0, 65_535))
    .option('--root <folder>', 'the folder that the window may read and write (default: the current one)')
    .action(serve);
}
