import os from 'node:os';
import { loadAddon } from './addon';

export const HUGE_PAGE_BYTES = 2 << 20;
/** Asking the system costs more than opening a small file does. */
const ALWAYS_FITS_BYTES = 32 << 20;

/** Whether reading a file whole would push other programs' pages out of memory. */
export function exceedsMemory(fileBytes: number): boolean {
  if (fileBytes <= ALWAYS_FITS_BYTES) return false;
  // Older runtimes count the page cache as used, so the free figure alone can be far too low.
  const available = Math.max(os.freemem(), os.totalmem() / 4);
  return fileBytes > 0.8 * Math.min(available, process.constrainedMemory?.() || Infinity);
}

/** Memory that a job fills again and again. In huge pages, where there are any, it costs a fault every 2 MiB and not every 4 KiB. */
export function workingMemory(length: number, Kind: new (length: number) => ArrayBufferLike = ArrayBuffer): Uint8Array {
  const addon = length < HUGE_PAGE_BYTES ? undefined : loadAddon();
  if (!addon) return new Uint8Array(new Kind(length));
  const bytes = new Uint8Array(new Kind(length + HUGE_PAGE_BYTES));
  const start = addon.adviseMemory(bytes);
  return bytes.subarray(start, start + length);
}

let closedPort: InstanceType<typeof MessageChannel>['port1'] | undefined;

/** Frees a buffer now. A long job would otherwise pile up tens of megabytes of them between collections. */
export function discardBuffer(buffer: ArrayBufferLike): void {
  if (!closedPort) (closedPort = new MessageChannel().port1).close();
  try {
    closedPort.postMessage(undefined, [buffer as ArrayBuffer]);
  } catch {
    // One that cannot be moved is left to the collector.
  }
}
