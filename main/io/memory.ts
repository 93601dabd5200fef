import os from 'node:os';

/** Whether reading a file whole would push other programs' pages out of memory. */
export function exceedsMemory(fileBytes: number): boolean {
  // Older runtimes count the page cache as used, so the free figure alone can be far too low.
  const available = Math.max(os.freemem(), os.totalmem() / 4);
  return fileBytes > 0.8 * Math.min(available, process.constrainedMemory?.() || Infinity);
}
