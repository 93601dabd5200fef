import type { Source } from '../segy/source';
import type { Job } from './job';

/** Finds every trace of a variable-length file. Any other file is complete as it is. */
export async function completeSource(job: Job, source: Source): Promise<Source> {
  if (source.complete) return source;
  const indexed = await job.watch('Finding traces', 1, 'open.index', source);
  await (await import('../io/cache-folder')).trimCache().catch(() => undefined);
  return indexed;
}
