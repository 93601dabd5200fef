import { UserError } from '../../shared/errors';
import type { Write } from './output-file';

const KEPT_BYTES = 256;

/**
 * For an output that cannot be taken back, such as a pipe, when the work that fills it starts again. Each attempt
 * passes over the bytes that are out already, and stops if the end of any earlier write would now be different.
 */
export function replayable(output: Write): <T>(fill: (write: Write) => Promise<T>) => Promise<T> {
  const ends: { position: number; bytes: Uint8Array }[] = [];
  let written = 0;
  const renumbered = (): UserError =>
    new UserError(
      'the traces were found to be numbered otherwise than in the rows written so far. Discard those, and run this again.',
    );
  return async (fill) => {
    let position = 0;
    const result = await fill((bytes) => {
      const start = position;
      position += bytes.length;
      for (const kept of start < written ? ends : []) {
        const [from, to] = [Math.max(start, kept.position), Math.min(position, kept.position + kept.bytes.length)];
        const again = bytes.subarray(from - start, to - start);
        if (from < to && Buffer.compare(again, kept.bytes.subarray(from - kept.position, to - kept.position)) !== 0)
          return Promise.reject(renumbered());
      }
      if (position <= written) return Promise.resolve();
      const fresh = bytes.subarray(written - start);
      const last = new Uint8Array(fresh.subarray(-KEPT_BYTES));
      ends.push({ position: position - last.length, bytes: last });
      written = position;
      return output(fresh);
    });
    if (position < written) throw renumbered();
    return result;
  };
}
