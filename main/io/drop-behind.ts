// A long output reuses its own pages of the system's cache. That is quicker, and leaves other files theirs.
import { ADVICE, loadAddon } from './addon';
import { HUGE_PAGE_BYTES } from './memory';

/** How much of an output stays cached. It is more than a drive's queue holds, so what lies behind is written. */
const CACHED_BYTES = 256 << 20;

/** Call it for each stretch that is handed to the drive. The system keeps any page that it has yet to write. */
export function dropBehind(fd: number, offset: number, length: number): void {
  const end = offset + length - CACHED_BYTES;
  // The system drops only whole pages, so the huge one shared with the stretch before goes now.
  const start = Math.max(0, end - length - HUGE_PAGE_BYTES);
  if (end > 0) loadAddon()?.adviseFile(fd, start, end - start, ADVICE.dontNeed);
}
