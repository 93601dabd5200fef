// An edit as the user asks for it, which becomes operations for each file that it is given.
import type { Operation } from '../../../shared/protocol/operations';
import type { Dataset } from '../../edit/dataset';
import { cachePath, scratchPath } from '../../io/cache-folder';
import fsp from '../../io/fs-promises';
import type { Job } from '../../threads/job';

export interface Prepared {
  operations: Operation[];
  /** What was matched, in sentences. */
  report?: string[];
  /** Lines that start with `note:` or `warning:`. */
  asides?: string[];
}

export interface Recipe {
  /** Plain data that is equal for two runs of one edit, and for no others. */
  asked: unknown;
  /** The files that it reads, such as a table. */
  inputs: string[];
  force: boolean;
  prepare(job: Job, dataset: Dataset, newPatchPath: () => string): Promise<Prepared>;
}

/** The patches last until the work ends. */
export async function withPatches<T>(work: (newPatchPath: () => string) => Promise<T>): Promise<T> {
  const paths: string[] = [];
  try {
    return await work(() => paths[paths.push(scratchPath(cachePath('import', paths.length))) - 1]);
  } finally {
    // The cache clears out what stays.
    for (const patchPath of paths) await fsp.rm(patchPath, { force: true }).catch(() => undefined);
  }
}
