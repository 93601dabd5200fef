// A long output reuses its own pages of the system's cache. That is quicker, and leaves other files theirs.
import { chooseBackend } from './mapped-backend';

/** How much of an output stays cached. It is more than a drive's queue holds, so what lies behind is written. */
const CACHED_BYTES = 256 << 20;

/** Call it for each stretch that is handed to the drive. The system keeps any page that it has yet to write. */
export function dropBehind(fd: number, offset: number, length: number): void {
  const end = offset + length - CACHED_BYTES;
  const start = Math.max(0, end - length);
  if (end > 0) chooseBackend().evict(fd, start, end - start);
}
