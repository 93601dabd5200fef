// Opens files and runs jobs for the commands.
import { UserError } from '../../shared/errors';
import { FieldSet } from '../../shared/format/field-set';
import type { Warning } from '../../shared/format/layout';
import type { Dataset } from '../edit/dataset';
import { aboutFile, errorCode } from '../io/failures';
import fs from '../io/fs';
import { Job } from '../threads/job';
import { inlineRunner, THREADED_BYTES } from '../threads/runner';
import type { Source } from '../segy/source';
import { performTask, REPEATABLE_TASKS } from '../tasks';
import type { ReadingOptions } from './options';
import { clearProgress, isStandardOutput, printNote, printWarning, progressLine } from './terminal';

/** An edit goes at the drive's pace, and each thread that writes holds a mapped window. */
const EDITING_THREADS = 4;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export function sizeOf(...files: string[]): number {
  return files.reduce((sum, file) => sum + (fs.existsSync(file) ? fs.statSync(file).size : 0), 0);
}

/** Ctrl-C cancels the job, which then cleans up; a second one ends the process at once. */
export async function withJob<T>(inputBytes: number, work: (job: Job) => Promise<T>, mostThreads?: number): Promise<T> {
  const runner =
    inputBytes < THREADED_BYTES
      ? inlineRunner(performTask)
      : (await import('../threads/command-runner')).commandRunner(performTask, REPEATABLE_TASKS, mostThreads);
  const job = new Job(runner, progressLine());
  const stopListening = (): void => SIGNALS.forEach((signal) => process.off(signal, cancel));
  const cancel = (): void => {
    stopListening();
    printNote('Cancelling…');
    job.cancel();
  };
  for (const signal of SIGNALS) process.on(signal, cancel);
  try {
    return await work(job);
  } finally {
    stopListening();
    clearProgress();
  }
}

export function withEditingJob<T>(inputBytes: number, work: (job: Job) => Promise<T>): Promise<T> {
  return withJob(inputBytes, work, EDITING_THREADS);
}

/** Puts the file's name before any error's message. */
export async function about<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw errorCode(error) === 'EPIPE' ? error : aboutFile(file, error);
  }
}

/** Without a job, an irregular file may be left with only its first traces found. */
export function openDataset(file: string, options: ReadingOptions, job?: Job): Promise<Dataset> {
  return about(file, async () => {
    const { format, byteOrder, sampleByteOrder, samples, textEncoding, interval, layout, define = [] } = options;
    // Loaded only now, so that a worker thread has been started first and loads meanwhile.
    const [{ openSource }, { unfinishedWriteWarning }] = await Promise.all([
      import('../segy/open'),
      import('../edit/write-state'),
    ]);
    const opened = await openSource(file, { format, byteOrder, sampleByteOrder, samples, textEncoding, interval });
    const found = options.index === false ? { ...opened, store: undefined, noIndex: true } : opened;
    if (isStandardOutput(file))
      throw new UserError('the output is redirected into this same file, which would damage it.');
    const source =
      job && !found.complete ? await (await import('../jobs/open/complete-source')).completeSource(job, found) : found;
    const definitions = [
      ...(layout === undefined ? [] : await (await import('../segy/layout-file')).readLayoutFile(layout)),
      ...define,
    ];
    if (definitions.length > 0) new FieldSet(source.fields).withDefinitions(definitions, source.layout.headerBytes);
    const unfinished = await unfinishedWriteWarning(source.path);
    return {
      source: unfinished ? { ...source, warnings: [unfinished, ...source.warnings] } : source,
      definitions,
      operations: [],
    };
  });
}

export async function openAndWarn(file: string, options: ReadingOptions, job?: Job): Promise<Dataset> {
  const dataset = await openDataset(file, options, job);
  for (const warning of dataset.source.warnings) printWarning(file, warning);
  return dataset;
}

/** Prints the warnings that mending a source has brought. */
export function warnOfMending(file: string): (source: Source, before: Source) => void {
  return ({ warnings }, before) => {
    const isNew = ({ message }: Warning): boolean => !before.warnings.some((other) => other.message === message);
    for (const warning of warnings.filter(isNew)) printWarning(file, warning);
  };
}

/** Starts the work again if it finds the traces elsewhere than they were guessed to be. */
export async function withMending<T>(
  job: Job,
  file: string,
  dataset: Dataset,
  work: (dataset: Dataset) => Promise<T>,
): Promise<T> {
  const { mending } = await import('../jobs/open/complete-source');
  return mending(job, dataset.source, (source) => work({ ...dataset, source }), warnOfMending(file));
}

/** The usual shape of a command: one file, one job. */
export function withDataset<T>(
  file: string,
  options: ReadingOptions,
  work: (job: Job, dataset: Dataset) => Promise<T>,
  run = withJob,
): Promise<T> {
  return run(sizeOf(file), async (job) => {
    const dataset = await openAndWarn(file, options, job);
    return about(file, () => withMending(job, file, dataset, (mended) => work(job, mended)));
  });
}
