import type { Runner } from '../threads/runner';
import type { JobBoard } from './job-board';

/** What an open file needs of the workspace. */
export interface Surroundings {
  /** One thread for the window's reads, which never wait behind a job. */
  reader: Runner;
  /** One for probing and seeking, which neither hold up the picture nor wait behind a scan. */
  prober: Runner;
  jobs: JobBoard;
  changed(): void;
}
