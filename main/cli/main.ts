// The command's first lines. A thread takes as long to start as the rest takes to load, so the two overlap.
import fs from '../io/fs';
import { THREADED_BYTES } from '../threads/runner';

/** Those that read a whole file on every core, and are over so soon that starting counts. */
const SCANS = ['headers', 'stats', 'check', 'gathers'];

function isLarge(file: string): boolean {
  try {
    return fs.statSync(file).size >= THREADED_BYTES;
  } catch {
    // It is an option, or the command will say what is wrong with it.
    return false;
  }
}

async function main(): Promise<void> {
  const [command = '', file = ''] = process.argv.slice(2);
  if (SCANS.includes(command) && isLarge(file)) (await import('../threads/command-runner')).commandPool();
  await (await import('./program')).runCommand();
}

void main();
