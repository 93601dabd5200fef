// Finds a gather, or some bins, in the cheapest way that will do: from the index, by seeking, or by a scan.
import { UserError } from '../../../shared/errors';
import type { GatherChoice } from '../../../shared/expression/selection';
import { mergeRanges, type TraceRange } from '../../../shared/ranges';
import type { Dataset } from '../../edit/dataset';
import type { Job } from '../../threads/job';
import { allTraces, trackedChunks } from '../select/chunks';
import { NO_TRACE } from './bins';
import type { SoughtGather } from './gather';
import type { Bins } from './seek-tasks';

/** A smaller file is scanned in a few seconds, even on a share, and nothing need be assumed of it. */
export const SCANNED_BYTES = 256e6;
/** A picture of more traces than this is sooner sought than read from the index. */
const PICTURED_TRACES = 5e6;

export interface Located<T> {
  found: T;
  /** Whether it was found by seeking, which can miss a trace that is out of place. */
  assumed: boolean;
}

/** `beforeScan` is called before the whole file is read. A value that no trace has is an error that names the nearest. */
export async function locateGather(
  job: Job,
  dataset: Dataset,
  { field, value, scaled }: GatherChoice & { scaled: boolean },
  beforeScan: () => Promise<void> = () => Promise.resolve(),
): Promise<Located<TraceRange[]>> {
  const { layout, stamp, store } = dataset.source;
  const input = { dataset, field, value, scaled };
  const sought = store || stamp.size < SCANNED_BYTES ? undefined : await job.run('seek.gather', input);
  const parts: SoughtGather[] = sought ? [sought] : [];
  if (!sought) {
    await beforeScan();
    const chunks = trackedChunks(job, 'Finding the gather', layout, allTraces(layout));
    for await (const part of job.map('seek.gatherAmong', chunks, (traces) => ({ ...input, traces }))) parts.push(part);
  }
  const ranges = mergeRanges(parts.flatMap((part) => part.ranges));
  if (ranges.length > 0) return { found: ranges, assumed: sought !== undefined };
  const seen = parts.flatMap(({ below, above }) => [below ?? [], above ?? []].flat()).sort((a, b) => a - b);
  const nearest = [seen.findLast((other) => other < value), seen.find((other) => other > value)].filter(
    (one) => one !== undefined,
  );
  const named =
    nearest.length === 0 ? '' : ` The nearest ${nearest.length > 1 ? 'are' : 'is'} ${nearest.join(' and ')}.`;
  throw new UserError(`no trace has ${field} ${value}${sought ? ", going by the file's order" : ''}.${named}`);
}

/** The first trace of each bin, a row an inline, with `NO_TRACE` for an empty one. */
export async function locateBins(
  job: Job,
  dataset: Dataset,
  bins: Bins,
  beforeScan: () => Promise<void> = () => Promise.resolve(),
): Promise<Located<Float64Array>> {
  const { layout, stamp, store } = dataset.source;
  const scans = stamp.size < SCANNED_BYTES || (store && layout.traceCount <= PICTURED_TRACES);
  const sought = scans ? undefined : await job.run('seek.bins', { dataset, ...bins });
  if (sought) return { found: sought, assumed: true };
  await beforeScan();
  const found = new Float64Array(bins.inlines.length * bins.crosslines.length).fill(NO_TRACE);
  const chunks = trackedChunks(job, 'Finding the bins', layout, allTraces(layout));
  for await (const part of job.map('seek.binsAmong', chunks, (traces) => ({ dataset, traces, ...bins })))
    for (const [cell, traceIndex] of part) if (found[cell] === NO_TRACE) found[cell] = traceIndex;
  return { found, assumed: false };
}
