import { isFailure } from '../../../shared/errors';
import type { Source } from '../../segy/source';
import type { Job } from '../../threads/job';

/** Each break that comes to light costs the work its progress, so after this many every header is followed first. */
const MOST_RESTARTS = 2;

/** Finds every trace of a file of which only the first have been found. Any other file is complete as it is. */
export async function completeSource(job: Job, source: Source): Promise<Source> {
  if (source.complete) return source;
  const indexed = await job.watch('Finding traces', 1, 'open.findAll', source);
  await (await import('../../io/cache-folder')).trimCache().catch(() => undefined);
  return indexed;
}

/** Where the chain of this source's headers breaks, if that is what an error says. */
function breakIn(source: Source, error: unknown): number | undefined {
  return isFailure(error, 'broken-chain') && error.place?.path === source.path ? error.place.byteOffset : undefined;
}

/** Does work that reads traces. Where it meets a break in the chain, the traces are found anew and it starts again. */
export async function mending<T>(
  job: Job,
  guess: Source,
  work: (source: Source) => Promise<T>,
  mended: (source: Source, before: Source) => void = () => undefined,
): Promise<T> {
  for (let source = guess, restarts = 0; ; restarts++) {
    try {
      return await work(source);
    } catch (error) {
      const byteOffset = breakIn(source, error);
      if (byteOffset === undefined || source.proved) throw error;
      const before = source;
      const around =
        restarts < MOST_RESTARTS
          ? await job.run('open.findAround', { source, byteOffset })
          : { ...source, complete: false };
      source = await completeSource(job, around);
      mended(source, before);
    }
  }
}
