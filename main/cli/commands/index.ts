import type { Command } from 'commander';
import { isFailure, messageOf } from '../../../shared/errors';
import { counted, formatBytes } from '../../../shared/wording';
import { expandFolders } from '../../segy/find-files';
import { storeBytes } from '../../segy/store/table';
import { buildStore } from '../../survey/index/build';
import type { Job } from '../../threads/job';
import { addReadingOptions, describe, type ReadingOptions } from '../options';
import { about, openAndWarn, sizeOf, withJob, withMending } from '../run';
import { announce, clearProgress, EXIT, printError, printNote } from '../terminal';

/** The scan goes at the drive's pace, so more threads would only add to the memory. */
const INDEXING_THREADS = 3;

async function indexOne(job: Job, file: string, options: ReadingOptions): Promise<void> {
  const dataset = await openAndWarn(file, options, job);
  const { layout, store } = await about(file, () =>
    withMending(job, file, dataset, ({ source }) => buildStore(job, source)),
  );
  clearProgress();
  await announce(
    `${file}: ${counted(layout.traceCount, 'trace')} indexed in ${formatBytes(store ? storeBytes(store) : 0)}.`,
  );
}

async function index(entries: string[], options: ReadingOptions): Promise<void> {
  const files = await expandFolders(entries);
  let failed = 0;
  const work = async (job: Job): Promise<void> => {
    for (const file of files) {
      await indexOne(job, file, options).catch((error: unknown) => {
        if (files.length === 1 || isFailure(error, 'cancelled')) throw error;
        printError(messageOf(error));
        failed++;
      });
    }
  };
  await withJob(sizeOf(...files), work, INDEXING_THREADS);
  if (failed === 0) return;
  printNote(`${failed} of ${counted(files.length, 'file')} could not be indexed.`);
  process.exitCode = EXIT.failed;
}

export function define(command: Command): void {
  describe(
    command,
    'Read every trace header once, so that no later export, filter or sort reads the file.',
    'index line7.sgy',
  ).argument('<files...>', 'files, or folders of them');
  addReadingOptions(command).action(index);
}
