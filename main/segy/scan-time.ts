import { readInto, withDescriptor } from '../io/positional';
import type { Source } from './source';

const TRIAL = { reads: 2, bytes: 3 << 20 };
/** Even a slow share gives this much in the time that anyone waits without being asked. */
const SHORT_SCAN_BYTES = 100e6;

/** About how long one pass over the file takes, from timing a few megabytes of it. 0 for a small file. */
export function measureScanSeconds({ path, stamp }: Pick<Source, 'path' | 'stamp'>): number {
  if (stamp.size <= SHORT_SCAN_BYTES) return 0;
  const buffer = new Uint8Array(TRIAL.bytes).fill(1);
  return withDescriptor(path, 'r', (fd) => {
    const started = performance.now();
    // At random, since a place that was tried before would come from the cache.
    for (let read = 0; read < TRIAL.reads; read++)
      readInto(fd, buffer, Math.floor(Math.random() * (stamp.size - TRIAL.bytes)));
    return (((performance.now() - started) / 1000) * stamp.size) / (TRIAL.reads * TRIAL.bytes);
  });
}
